//! The mathematical functions of every format, against values worked out to 45 digits.

use fortran_rt::number::Real;
use fortran_rt::number::decimal::{self, Range};
use fortran_rt::prelude::*;
use fortran_rt::{ibm360, multics, vax};

use crate::table::for_each_row;

fn apply<T: Real>(name: &str, x: T, y: T) -> T {
    let (name, part) = name.split_once('.').unwrap_or((name, ""));
    let z = Complex::new(x, y);
    let pick = |z: Complex<T>| if part == "re" { z.re } else { z.im };
    match name {
        "sqrt" => x.sqrt(),
        "cbrt" => x.cbrt(),
        "exp" => x.exp(),
        "exp10" => exp10(x),
        "ln" => x.ln(),
        "log10" => x.log10(),
        "sin" => x.sin(),
        "cos" => x.cos(),
        "tan" => x.tan(),
        "cotan" => cotan(x),
        "asin" => x.asin(),
        "acos" => x.acos(),
        "atan" => x.atan(),
        "sind" => sind(x),
        "cosd" => cosd(x),
        "tand" => tand(x),
        "asind" => asind(x),
        "acosd" => acosd(x),
        "atand" => atand(x),
        "sinh" => x.sinh(),
        "cosh" => x.cosh(),
        "tanh" => x.tanh(),
        "asinh" => asinh(x),
        "acosh" => acosh(x),
        "atanh" => atanh(x),
        "erf" => erf(x),
        "erfc" => erfc(x),
        "gamma" => gamma(x),
        "log_gamma" => log_gamma(x),
        "atan2" => x.atan2(y),
        "atan2d" => atan2d(x, y),
        "hypot" => x.hypot(y),
        "powf" => x.powf(y),
        "csqrt" => pick(z.sqrt()),
        "cexp" => pick(z.exp()),
        "cln" => pick(z.ln()),
        "csin" => pick(z.sin()),
        "ccos" => pick(z.cos()),
        "ctan" => pick(z.tan()),
        _ => panic!("unknown function {name}"),
    }
}

/// Checks each row whose arguments are exact in `T` and whose value is in its range.
fn check<T: Real>(applies: impl Fn(&str, f64) -> bool) {
    let mut checked = 0;
    for_each_row("functions", |row| {
        let read = |format, column: &str| match decimal::parse(format, column.as_bytes()).unwrap() {
            (bits, Range::Within) => Some(bits),
            _ => None,
        };
        let exact = |column: &str| {
            let x = T::from_parts([read(T::FORMAT, column)?, 0]);
            (x.to::<Quad>().to_bits() == read(Quad::FORMAT, column)?).then_some(x)
        };
        let (Some(x), Some(y), Some(nearest)) =
            (exact(row[1]), exact(row[2]), read(T::FORMAT, row[3]))
        else {
            return;
        };
        if applies(row[0], x.to()) {
            let got = apply(row[0], x, y).to_parts()[0];
            // Only a value within a hair of a tie may round the other way, and the table has none.
            assert_eq!(got, nearest, "{:?} {row:?}", T::FORMAT);
            checked += 1;
        }
    });
    assert!(checked > 100);
}

#[test]
fn vax_functions() {
    check::<vax::Real4>(|_, _| true);
    check::<vax::Real8>(|_, _| true);
    check::<vax::RealG>(|_, _| true);
    check::<vax::Real16>(|_, _| true);
}

#[test]
fn honeywell_functions() {
    check::<multics::Real4>(|_, _| true);
    check::<multics::Real8>(|_, _| true);
}

#[test]
fn ibm_functions() {
    let allowed = |name: &str, x: f64| match name {
        "sin" | "cos" | "tan" | "cotan" => x.abs() < 8e5,
        "gamma" | "log_gamma" => x > 0.0,
        _ => true,
    };
    check::<ibm360::Real4>(allowed);
    check::<ibm360::Real8>(allowed);
}

#[test]
fn ieee_functions() {
    check::<Quad>(|_, _| true);
    let ours =
        |name: &str, _| name.ends_with('d') || name.contains("erf") || name.contains("gamma");
    check::<f32>(ours);
    check::<f64>(ours);
}

#[test]
fn exact_cases_are_exact() {
    assert_eq!(
        [sind(30.0), cosd(-60.0), tand(225.0), sind(720.0)],
        [0.5, 0.5, 1.0, 0.0]
    );
    assert_eq!(
        [gamma(11.0), log_gamma(1.0), log_gamma(2.0), exp10(22.0)],
        [3_628_800.0, 0.0, 0.0, 1e22]
    );
    assert_eq!(vax::r8!(2.0).powf(vax::r8!(10.0)), vax::r8!(1024.0));
    assert_eq!(ibm360::r8!(1000.0).log10(), ibm360::r8!(3.0));
    assert_eq!(quad!(-27.0).cbrt(), quad!(-3.0));
}

#[test]
fn quad_has_infinities_and_nans() {
    let (zero, one) = (quad!(0.0), quad!(1.0));
    let infinity = one / zero;
    let shown = [
        -infinity,
        infinity - infinity,
        zero * infinity,
        one / -infinity,
        zero.ln(),
        (-one).sqrt(),
    ];
    assert_eq!(format!("{shown:?}"), "[-inf, NaN, NaN, -0.0, -inf, NaN]");
    let shown = [
        infinity.ln(),
        infinity.sin(),
        (-infinity).exp(),
        infinity.tanh(),
        one % infinity,
        zero.powf(zero),
    ];
    assert_eq!(format!("{shown:?}"), "[inf, NaN, 0.0, 1.0, 1.0, 1.0]");
    assert!(zero == -zero && (zero / zero).partial_cmp(&one).is_none());
    assert_eq!(
        format!(
            "{:?}",
            [gamma(0.0), gamma(-1.0), gamma(200.0), erfc(f64::INFINITY)]
        ),
        "[inf, NaN, inf, 0.0]"
    );
}
