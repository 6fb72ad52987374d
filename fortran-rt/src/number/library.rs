//! Each machine's mathematical library: which arguments it refuses, and what it gives instead.

use super::encoding::Range;
use super::indicators::{Fault, raise};
use super::math::{self, Function, HARDWARE_BITS, HUGE, PI, SQRT_HALF};
use super::{Number, Real, RealFormat, Wide};
use crate::machine::Machine;

/// What sets one library apart from the others.
pub(super) struct Library {
    /// Errors give infinities and NaNs, and are not reported.
    pub(super) is_ieee: bool,
    /// Angles must be small enough to mean something, and GAMMA's argument positive.
    limits_arguments: bool,
    /// A negative number may be raised to a real power that is whole.
    takes_negative_base: bool,
}

impl Library {
    #[inline]
    pub(super) const fn of(machine: Machine) -> Self {
        Self {
            is_ieee: matches!(machine, Machine::Native),
            limits_arguments: matches!(machine, Machine::Ibm360 | Machine::Os3),
            takes_negative_base: matches!(machine, Machine::Native | Machine::Multics),
        }
    }
}

/// How many bits of a result to work out, so that rounding it errs by little over half a unit.
#[inline]
pub(super) const fn working_bits(format: RealFormat) -> u32 {
    format.precision() + 12
}

/// The number of an error in IBM's monitor, given that for single precision.
pub(super) fn error_number(single: i32, format: RealFormat) -> i32 {
    let step = if single < 250 { 1 } else { 10 };
    single + step * i32::from(format.size() > 4)
}

impl Function {
    pub(super) fn error_number(self, format: RealFormat) -> i32 {
        let single = match self {
            Self::Sqrt => 251,
            Self::Exp | Self::Exp10 => 252,
            Self::Log | Self::Log10 => 253,
            Self::Sin | Self::Cos => 254,
            Self::Sinh | Self::Cosh => 256,
            Self::Tan | Self::Cotan | Self::Tand => 259,
            Self::Gamma => 290,
            Self::LogGamma => 291,
            _ => 257,
        };
        error_number(single, format)
    }
}

/// Rounds a result. One that is too large is the library's error, and one too small is zero.
#[inline]
#[track_caller]
pub(super) fn result<T: Real>(value: Wide, number: i32, name: impl Fn() -> String) -> T {
    let (bits, range) = T::FORMAT.encode(value);
    if range == Range::Overflow && !Library::of(T::MACHINE).is_ieee {
        complain(
            T::MACHINE,
            number,
            format!("floating-point overflow in {}", name()),
        );
    }
    T::from_parts([bits, 0])
}

/// Reports a bad argument and gives `substitute`; or NaN, unless that is [`HUGE`], in IEEE formats.
#[cold]
#[track_caller]
pub(super) fn refuse<T: Real>(substitute: Wide, number: i32, message: impl Fn() -> String) -> T {
    let bits = match T::FORMAT.not_a_number() {
        Some(nan) if substitute.abs() < HUGE => nan,
        Some(_) => T::FORMAT.encode(substitute).0,
        None => {
            complain(T::MACHINE, number, message());
            T::FORMAT.encode(substitute).0
        }
    };
    T::from_parts([bits, 0])
}

#[cold]
#[track_caller]
pub(super) fn complain(machine: Machine, number: i32, message: String) {
    raise(machine, Fault::Library(number), format_args!("{message}"));
}

/// A function of one real, to within a unit in the last place.
#[inline]
#[track_caller]
pub(super) fn evaluate<T: Real>(function: Function, argument: T) -> T {
    if let Some(value) = function.quickly_at(argument.to_wide(), working_bits(T::FORMAT))
        && let (bits, Range::Within) = T::FORMAT.encode(value)
        && !argument.is_nan()
    {
        return T::from_parts([bits, 0]);
    }
    evaluate_checked(function, argument)
}

#[inline(never)]
#[track_caller]
fn evaluate_checked<T: Real>(function: Function, argument: T) -> T {
    use Function::*;
    let library = Library::of(T::MACHINE);
    let x = argument.to_wide();
    let mut number = function.error_number(T::FORMAT);
    let too_many_turns = || x.abs() >= PI.scaled(T::FORMAT.precision() as i32 - 6);
    let infinite = library.is_ieee && x.exponent == HUGE.exponent;
    let value = match function {
        _ if argument.is_nan() => return argument,
        Sin | Cos | Tan | Cotan | Sind | Cosd | Tand if infinite => Err(Wide::ZERO),
        Log | Log10 | Acosh if infinite && x.negative => Err(Wide::ZERO),
        Log | Log10 | Acosh | Asinh if infinite => return argument,
        Sin | Cos if library.limits_arguments && too_many_turns() => Err(SQRT_HALF),
        Tan | Cotan if library.limits_arguments && too_many_turns() => {
            number = error_number(258, T::FORMAT);
            Err(Wide::ONE)
        }
        Gamma | LogGamma if library.limits_arguments && x <= Wide::ZERO => Err(HUGE),
        _ => function.at(x, working_bits(T::FORMAT)),
    };
    match value {
        Ok(value) => result(value, number, || function.name()),
        Err(substitute) => refuse(substitute, number, || {
            format!("invalid argument in {}({argument})", function.name())
        }),
    }
}

/// The angle of the point (`x`, `y`), in radians or in degrees.
#[track_caller]
pub(super) fn atan2<T: Real>(y: T, x: T, in_degrees: bool) -> T {
    let number = error_number(255, T::FORMAT);
    let bits = working_bits(T::FORMAT);
    let (mut rise, mut run) = (y.to_wide(), x.to_wide());
    if y.is_nan() || x.is_nan() {
        return y + x;
    }
    if !Library::of(T::MACHINE).is_ieee {
        if rise.is_zero() && run.is_zero() {
            return refuse(Wide::ZERO, number, || {
                "invalid argument in ATAN2(0.0, 0.0)".into()
            });
        }
        rise.negative = rise.is_below_zero();
        run.negative = run.is_below_zero();
    }
    let angle = if bits <= HARDWARE_BITS {
        Wide::from_f64(rise.to_f64().atan2(run.to_f64()))
    } else {
        math::atan2(rise, run, bits)
    };
    let angle = if in_degrees {
        angle / math::DEGREE
    } else {
        angle
    };
    result(angle, number, || "ATAN2".into())
}

#[track_caller]
pub(super) fn hypot<T: Real>(x: T, y: T) -> T {
    if x.is_nan() || y.is_nan() {
        return x + y;
    }
    let (x, y) = (x.to_wide(), y.to_wide());
    result(
        (x * x + y * y).sqrt(),
        Function::Sqrt.error_number(T::FORMAT),
        || "ABS".into(),
    )
}

/// A real to a real power.
#[track_caller]
pub(super) fn power<T: Real>(base: T, exponent: T) -> T {
    let library = Library::of(T::MACHINE);
    let bits = working_bits(T::FORMAT);
    let (x, y) = (base.to_wide(), exponent.to_wide());
    let number = error_number(244, T::FORMAT);
    let message = || format!("undefined exponentiation: {base} ** {exponent}");
    if library.is_ieee && (x.is_zero() || x.abs() == HUGE || exponent.is_nan()) {
        return base.to::<f64>().powf(exponent.to()).to();
    }
    if x.is_zero() {
        return if y > Wide::ZERO {
            T::ZERO
        } else {
            refuse(Wide::ZERO, number, message)
        };
    }
    let magnitude = if bits <= HARDWARE_BITS {
        Wide::from_f64(x.abs().to_f64().powf(y.to_f64()))
    } else {
        math::power(x.abs(), y, bits)
    };
    if x.negative && !(library.takes_negative_base && y.is_whole()) {
        let substitute = if library.is_ieee {
            Wide::ZERO
        } else {
            magnitude
        };
        return refuse(substitute, Function::Log.error_number(T::FORMAT), message);
    }
    let value = magnitude.with_sign(x.negative && y.fixed(0) & 1 == 1);
    result(value, Function::Exp.error_number(T::FORMAT), || {
        "exponentiation".into()
    })
}
