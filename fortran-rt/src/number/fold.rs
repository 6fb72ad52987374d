//! Arithmetic on bits, so that the translator folds constants with the code that programs run.
//!
//! `None` means that the operation would fault, or give an infinity or a NaN. Honeywell results
//! are rounded as a store rounds them.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Sub};

use super::decimal::Class;
use super::indicators::trial;
use super::math::{Function, LOG10_E, ln};
use super::real::Representation;
use super::{Complex, Family, IntegerFormat, Kind, Number, Parts, Real, RealFormat, Wide};
use super::{atan2d, dim, ipow, library, modulo, sign};
use crate::{ibm360, multics, quad::Quad, vax};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

/// Evaluates `$body` with `$T` standing for the type of a format.
macro_rules! in_format {
    ($format:expr, $T:ident => $body:expr) => {
        in_format!($format, $T => $body; Ieee32 f32, Ieee64 f64, Ieee128 Quad,
            IbmShort ibm360::Real4, IbmLong ibm360::Real8,
            VaxF vax::Real4, VaxD vax::Real8, VaxG vax::RealG, VaxH vax::Real16,
            HoneywellSingle multics::Real4, HoneywellDouble multics::Real8)
    };
    ($format:expr, $T:ident => $body:expr; $($name:ident $type:ty),*) => {
        trial(|| match $format {
            $(RealFormat::$name => {
                type $T = $type;
                $body
            })*
        })
    };
}

fn real<T: Real>(parts: Parts) -> T {
    T::from_parts(parts)
}

fn complex<T: Real>([re, im]: Parts) -> Complex<T> {
    Complex::new(real([re, 0]), real([im, 0]))
}

fn stored<T: Real>(x: T) -> Option<Parts> {
    let bits = match T::FORMAT.family() {
        Family::Honeywell => library::result::<T>(x.to_wide(), 0, String::new).to_parts()[0],
        _ => x.to_parts()[0],
    };
    (T::FORMAT.decode(bits).0 == Class::Finite).then_some([bits, 0])
}

fn stored_complex<T: Real>(z: Complex<T>) -> Option<Parts> {
    Some([stored(z.re)?[0], stored(z.im)?[0]])
}

fn stored_integer(format: IntegerFormat, value: i128) -> Option<Parts> {
    let value = i64::try_from(value).ok()?;
    let bits = format.bits_of(value);
    (format.value(bits) == value).then_some([bits, 0])
}

fn operate<T>(operator: Operator, a: T, b: T) -> Option<T>
where
    T: Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>,
{
    match operator {
        Operator::Add => Some(a + b),
        Operator::Subtract => Some(a - b),
        Operator::Multiply => Some(a * b),
        Operator::Divide => Some(a / b),
        Operator::Remainder => None,
    }
}

pub fn arithmetic(kind: Kind, operator: Operator, a: Parts, b: Parts) -> Option<Parts> {
    match kind {
        Kind::Integer(format) => {
            let (a, b) = (
                i128::from(format.value(a[0])),
                i128::from(format.value(b[0])),
            );
            stored_integer(
                format,
                match operator {
                    Operator::Divide => a.checked_div(b)?,
                    Operator::Remainder => a.checked_rem(b)?,
                    _ => operate(operator, a, b)?,
                },
            )
        }
        Kind::Real(format) => in_format!(format, T => {
            let (a, b) = (real::<T>(a), real::<T>(b));
            stored(operate(operator, a, b).unwrap_or_else(|| a % b))
        }),
        Kind::Complex(format) => {
            in_format!(format, T => stored_complex::<T>(operate(operator, complex(a), complex(b))?))
        }
        Kind::Logical => None,
    }
}

pub fn negate(kind: Kind, a: Parts) -> Option<Parts> {
    match kind {
        Kind::Integer(format) => stored_integer(format, -i128::from(format.value(a[0]))),
        Kind::Real(format) => in_format!(format, T => stored(-real::<T>(a))),
        Kind::Complex(format) => in_format!(format, T => stored_complex(-complex::<T>(a))),
        Kind::Logical => None,
    }
}

/// Complex numbers are ordered by their real parts first.
pub fn compare(kind: Kind, a: Parts, b: Parts) -> Option<Ordering> {
    match kind {
        Kind::Integer(format) => Some(format.value(a[0]).cmp(&format.value(b[0]))),
        Kind::Real(format) => in_format!(format, T => real::<T>(a).partial_cmp(&real(b))),
        Kind::Complex(format) => {
            let part = |i: usize| compare(Kind::Real(format), [a[i], 0], [b[i], 0]);
            Some(part(0)?.then(part(1)?))
        }
        Kind::Logical => Some(a.cmp(&b)),
    }
}

pub fn convert(from: Kind, a: Parts, to: Kind) -> Option<Parts> {
    match (from, to) {
        _ if from == to => Some(a),
        (Kind::Logical, _) | (_, Kind::Logical) => None,
        (_, Kind::Complex(to)) => {
            let im = match from {
                Kind::Complex(from) => convert(Kind::Real(from), [a[1], 0], Kind::Real(to))?[0],
                _ => to.zero(false),
            };
            Some([convert(from, a, Kind::Real(to))?[0], im])
        }
        (Kind::Complex(from), _) => convert(Kind::Real(from), [a[0], 0], to),
        (Kind::Integer(from), Kind::Integer(to)) => stored_integer(to, from.value(a[0]).into()),
        (Kind::Integer(from), Kind::Real(to)) => {
            in_format!(to, T => stored(from.value(a[0]).to::<T>()))
        }
        (Kind::Real(from), Kind::Integer(to)) => {
            stored_integer(to, finite(from, a)?.to_integer()?.into())
        }
        (Kind::Real(from), Kind::Real(to)) => {
            let value = finite(from, a)?;
            in_format!(to, T => stored(T::from_wide(value)))
        }
    }
}

fn finite(format: RealFormat, [bits, _]: Parts) -> Option<Wide> {
    let (class, value) = format.decode(bits);
    (class == Class::Finite).then_some(value)
}

/// `a` to an integer power.
pub fn power(kind: Kind, a: Parts, n: i64) -> Option<Parts> {
    let short = || i32::try_from(n).ok();
    match kind {
        Kind::Integer(format) => stored_integer(
            format,
            match format.value(a[0]) {
                0 if n <= 0 => return None,
                base if n < 0 || base.unsigned_abs() <= 1 => ipow(base, n).into(),
                base => base.checked_pow(n.try_into().ok()?)?.into(),
            },
        ),
        Kind::Real(format) => in_format!(format, T => stored(real::<T>(a).pow(short()?))),
        Kind::Complex(format) => in_format!(format, T => stored_complex(complex::<T>(a).pow(n))),
        Kind::Logical => None,
    }
}

/// An intrinsic function, by its Rust name, whose arguments are all of one kind.
pub fn function(kind: Kind, name: &str, arguments: &[Parts]) -> Option<Parts> {
    match kind {
        Kind::Integer(format) => {
            let values: Vec<_> = arguments.iter().map(|a| format.value(a[0])).collect();
            stored_integer(format, integer_function(name, &values)?)
        }
        Kind::Real(format) => in_format!(format, T => stored(match *arguments {
            [x] => unary::<T>(name, real(x))?,
            [x, y] => binary::<T>(name, real(x), real(y))?,
            _ => return None,
        })),
        Kind::Complex(format) => in_format!(format, T => complex_function::<T>(name, arguments)),
        Kind::Logical => None,
    }
}

fn integer_function(name: &str, arguments: &[i64]) -> Option<i128> {
    let wide = i128::from;
    Some(match (name, arguments) {
        ("abs", &[a]) => wide(a).abs(),
        ("max", &[a, b]) => wide(a.max(b)),
        ("min", &[a, b]) => wide(a.min(b)),
        ("sign", &[a, b]) => wide(a).abs() * if b < 0 { -1 } else { 1 },
        ("dim", &[a, b]) => (wide(a) - wide(b)).max(0),
        ("modulo", &[a, b]) => a.checked_rem(b).map(|_| wide(modulo(a, b)))?,
        _ => return None,
    })
}

fn unary<T: Real>(name: &str, x: T) -> Option<T> {
    let function = match name {
        "abs" => return Some(x.abs()),
        "trunc" => return Some(x.trunc()),
        "round" => return Some(x.round()),
        "floor" => return Some(x.floor()),
        "ceil" => return Some(x.ceil()),
        "sqrt" => Function::Sqrt,
        "cbrt" => Function::Cbrt,
        "exp" => Function::Exp,
        "exp10" => Function::Exp10,
        "ln" => Function::Log,
        "log10" => Function::Log10,
        "sin" => Function::Sin,
        "cos" => Function::Cos,
        "tan" => Function::Tan,
        "cotan" => Function::Cotan,
        "asin" => Function::Asin,
        "acos" => Function::Acos,
        "atan" => Function::Atan,
        "sind" => Function::Sind,
        "cosd" => Function::Cosd,
        "tand" => Function::Tand,
        "asind" => Function::Asind,
        "acosd" => Function::Acosd,
        "atand" => Function::Atand,
        "sinh" => Function::Sinh,
        "cosh" => Function::Cosh,
        "tanh" => Function::Tanh,
        "asinh" => Function::Asinh,
        "acosh" => Function::Acosh,
        "atanh" => Function::Atanh,
        "erf" => Function::Erf,
        "erfc" => Function::Erfc,
        "gamma" => Function::Gamma,
        "log_gamma" => Function::LogGamma,
        _ => return None,
    };
    // gfortran rounds a folded function correctly, whatever the system's library would give.
    if library::Library::of(T::MACHINE).is_ieee {
        let value = function.at(finite(T::FORMAT, x.to_parts())?, ALL_BITS);
        return value.ok().map(T::from_wide);
    }
    Some(library::evaluate(function, x))
}

const ALL_BITS: u32 = library::working_bits(RealFormat::Ieee128);

fn binary<T: Real>(name: &str, x: T, y: T) -> Option<T> {
    Some(match name {
        "max" => x.max(y),
        "min" => x.min(y),
        "sign" => sign(x, y),
        "dim" => dim(x, y),
        "modulo" => modulo(x, y),
        "powf" => library::power(x, y),
        "hypot" => library::hypot(x, y),
        "atan2" => library::atan2(x, y, false),
        "atan2d" => atan2d(x, y),
        _ => return None,
    })
}

fn complex_function<T: Real>(name: &str, arguments: &[Parts]) -> Option<Parts> {
    let z = complex::<T>(*arguments.first()?);
    stored_complex(match (name, &arguments[1..]) {
        ("abs", []) => return stored(z.abs()),
        ("conj", []) => z.conj(),
        ("sqrt", []) => z.sqrt(),
        ("exp", []) => z.exp(),
        ("ln", []) => z.ln(),
        ("sin", []) => z.sin(),
        ("cos", []) => z.cos(),
        ("powc", &[exponent]) => z.powc(complex(exponent)),
        _ => return None,
    })
}

/// A format as the PORT library's machine constants describe it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Model {
    /// I1MACH(10).
    pub radix: i32,
    /// I1MACH(11) or (14).
    pub digits: i32,
    /// I1MACH(12) or (15).
    pub min_exponent: i32,
    /// I1MACH(13) or (16).
    pub max_exponent: i32,
    /// R1MACH(1): the least positive normalised number.
    pub tiny: u128,
    /// R1MACH(2): the largest number.
    pub huge: u128,
    /// R1MACH(3): the least relative spacing.
    pub spacing_below_one: u128,
    /// R1MACH(4): the greatest relative spacing.
    pub epsilon: u128,
    /// R1MACH(5).
    pub log10_radix: u128,
}

pub fn model(format: RealFormat) -> Model {
    let (digit_bits, min_exponent, max_exponent) = match format.family() {
        Family::Ieee => (1, 3 - format.excess(), format.excess()),
        Family::Ibm => (4, -64, 63),
        Family::Vax => (1, 1 - format.excess(), format.excess() - 1),
        // A negative number cannot have the least exponent's least magnitude.
        Family::Honeywell => (1, -127, 127),
    };
    let digits = format.precision() as i32 / digit_bits;
    let power = |exponent: i32| Wide::ONE.scaled(digit_bits * exponent);
    let bits = |value| format.encode(value).0;
    Model {
        radix: 1 << digit_bits,
        digits,
        min_exponent,
        max_exponent,
        tiny: bits(power(min_exponent - 1)),
        huge: format.largest(false),
        spacing_below_one: bits(power(-digits)),
        epsilon: bits(power(1 - digits)),
        log10_radix: bits(ln(power(1), ALL_BITS) * LOG10_E),
    }
}
