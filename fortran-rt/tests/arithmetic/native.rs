//! Native numbers, against what gfortran computes.

use fortran_rt::number::{Real, Scalar};
use fortran_rt::prelude::*;

use crate::table::{for_each_row, number};

fn check<T: Real>(row: &[&str]) {
    let [a, b, c, d, re, im] = [2, 3, 4, 5, 6, 7].map(|i| T::from_parts([number(row[i], 16), 0]));
    let (z, w, n) = (Complex::new(a, b), Complex::new(c, d), c.to::<i32>());
    let got = match row[1] {
        "add" => (a + c).into(),
        "subtract" => (a - c).into(),
        "multiply" => (a * c).into(),
        "divide" => (a / c).into(),
        "mod" => (a % c).into(),
        "anint" => a.round().into(),
        "sign" => sign(a, c).into(),
        "dim" => dim(a, c).into(),
        "pow" => a.pow(n).into(),
        "pow8" => a.pow(i64::from(n)).into(),
        "cmultiply" => z * w,
        "cdivide" => z / w,
        "cpow" => z.pow(n),
        "cabs" => z.abs().into(),
        "csqrt" => z.sqrt(),
        "cexp" => z.exp(),
        "clog" => z.ln(),
        "csin" => z.sin(),
        "ccos" => z.cos(),
        "ctan" => z.tan(),
        "cpowc" => z.powc(w),
        op => panic!("unknown operation {op}"),
    };
    let same = |x: T, y: T| x.to_parts() == y.to_parts() || x.is_nan() && y.is_nan();
    assert!(
        same(got.re, re) && same(got.im, im),
        "{row:?}: {z} {w} gave {got}, not ({re}, {im})"
    );
}

fn check_table(name: &str) {
    for_each_row(name, |row| match row[0] {
        "4" => check::<f32>(row),
        "8" => check::<f64>(row),
        #[cfg(feature = "quad")]
        "16" => check::<Quad>(row),
        size => assert_eq!(size, "16"),
    });
}

#[test]
fn arithmetic_is_gfortrans() {
    check_table("gfortran-arithmetic");
}

/// The rows rest on the real functions of the C library that made them.
#[cfg(all(target_arch = "x86_64", target_os = "linux", target_env = "gnu"))]
#[test]
fn complex_functions_are_gfortrans() {
    check_table("gfortran-complex");
}

#[test]
fn integer_powers_wrap() {
    assert_eq!(
        [ipow(3, 4), ipow(3, 21), ipow(0, 0)],
        [81, 1_870_418_611, 1]
    );
    assert_eq!(
        [ipow(2, -1), ipow(1, -5), ipow(-1, -5), ipow(-1, -4)],
        [0, 1, -1, 1]
    );
}

#[test]
fn signs_and_remainders() {
    assert_eq!(
        [sign(-3, 0), sign(3, -1), dim(2, 5), dim(5, 2)],
        [3, -3, 0, 3]
    );
    assert_eq!([modulo(-7, 3), modulo(7, -3), modulo(6, -3)], [2, -2, 0]);
    assert_eq!(sign(2.0, -0.0), 2.0);
    assert_eq!([2.5, -2.5, 0.499_999_97_f32].map(nint::<i32>), [3, -3, 0]);
}

#[test]
fn bit_functions() {
    assert_eq!(
        [ishft(-1_i16, -12), ishft(1, 15), ishft(1, 16)],
        [15, i16::MIN, 0]
    );
    assert_eq!([ishftc(0x135, 4, 8), ishftc(1, -1, 32)], [0x153, i32::MIN]);
    assert_eq!(
        [ibits(-1_i64, 0, 64), ibits(14, 1, 3), ibits(14, 1, 0)],
        [-1, 7, 0]
    );
    assert_eq!(
        [ibset(12, 1), ibclr(14, 1), shifta(-8, 1), shiftr(-8, 28)],
        [14, 12, -4, 15]
    );
    assert!(btest(i8::MIN, 7) && !btest(i8::MIN, 8));
    assert_eq!(mvbits(13, 2, 2, 6, 0), 7);
}

#[test]
fn conversions_reach_complex() {
    let z = Complex::new(2.75_f64, -1.0);
    assert_eq!((z.to::<i16>(), z.to::<f32>()), (2, 2.75));
    assert_eq!(z.to::<Complex<f32>>(), cmplx(2.75, -1.0));
    assert_eq!(3.to::<Complex<f32>>().to_parts(), [0x4040_0000, 0]);
    assert_eq!(format!("{z:.1}"), "(2.8, -1.0)");
}
