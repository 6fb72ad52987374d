//! Mathematical functions of [`Wide`] numbers, from which every format rounds its own.
//!
//! Each takes the number of `bits` to which its series are summed. No machine is known here.

mod circular;
mod constants;
mod exponential;
mod root;
mod series;
mod special;
mod tabulated;
mod two_over_pi;

pub(crate) use circular::{Angle, atan2};
pub(crate) use constants::{DEGREE, HALF, HUGE, LOG10_E, PI, SQRT_HALF};
pub(crate) use exponential::{cosh, exp, ln, ln_1p, power, sinh};

use super::Wide;

/// A function of one real argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sqrt,
    Cbrt,
    Exp,
    Exp10,
    Log,
    Log10,
    Sin,
    Cos,
    Tan,
    Cotan,
    Asin,
    Acos,
    Atan,
    Sind,
    Cosd,
    Tand,
    Asind,
    Acosd,
    Atand,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Erf,
    Erfc,
    Gamma,
    LogGamma,
}

impl Function {
    /// The value at `x`. Outside the domain, the error holds a value to go on with: [`HUGE`] at a
    /// pole, and otherwise what IBM's library substitutes.
    pub(crate) fn at(self, x: Wide, bits: u32) -> Result<Wide, Wide> {
        use Function::*;
        const ONE: Wide = Wide::ONE;
        let at_pole = || x.is_zero() || x.negative && x.is_whole();
        match self {
            Log | Log10 if x.is_zero() => return Err(-HUGE),
            Sqrt | Log | Log10 if x.is_below_zero() => return Err(self.at(-x, bits)?),
            Asin | Acos | Asind | Acosd | Atanh if x.abs() > ONE => return Err(Wide::ZERO),
            Acosh if x < ONE => return Err(Wide::ZERO),
            Atanh if x.abs() == ONE => return Err(HUGE.with_sign(x.negative)),
            Gamma if x.is_zero() => return Err(HUGE.with_sign(x.negative)),
            Gamma if at_pole() => return Err(Wide::ZERO),
            LogGamma if at_pole() => return Err(HUGE),
            _ => {}
        }
        if let Some(hardware) = self.in_hardware().filter(|_| bits <= HARDWARE_BITS) {
            return Ok(Wide::from_f64(hardware(x.to_f64())));
        }
        let degrees = || Angle::in_units(x, Wide::integer(90));
        Ok(match self {
            Sqrt => x.sqrt(),
            Cbrt => exponential::cbrt(x, bits),
            Exp => exp(x, bits),
            Exp10 => exponential::exp10(x, bits),
            Log => ln(x, bits),
            Log10 => ln(x, bits) * LOG10_E,
            Sin => Angle::radians(x).sin(bits),
            Cos => Angle::radians(x).cos(bits),
            Tan | Cotan | Tand => {
                let angle = if self == Tand {
                    degrees()
                } else {
                    Angle::radians(x)
                };
                let (sin, cos) = (angle.sin(bits), angle.cos(bits));
                let (rise, run) = if self == Cotan {
                    (cos, sin)
                } else {
                    (sin, cos)
                };
                if run.is_zero() {
                    return Err(HUGE.with_sign(rise.negative != run.negative));
                }
                rise / run
            }
            Asin => circular::asin(x, bits),
            Acos => circular::acos(x, bits),
            Atan => atan2(x, ONE, bits),
            Sind => degrees().sin(bits),
            Cosd => degrees().cos(bits),
            Asind => circular::asin(x, bits) / DEGREE,
            Acosd => circular::acos(x, bits) / DEGREE,
            Atand => atan2(x, ONE, bits) / DEGREE,
            Sinh => sinh(x, bits),
            Cosh => cosh(x, bits),
            Tanh => exponential::tanh(x, bits),
            Asinh => exponential::asinh(x, bits),
            Acosh => exponential::acosh(x, bits),
            Atanh => exponential::atanh(x, bits),
            Erf => special::erf(x, bits),
            Erfc => special::erfc(x, bits),
            Gamma => special::gamma(x, bits),
            LogGamma => special::log_gamma(x, bits),
        })
    }

    /// The value at an ordinary argument, if there is a way to it that is quicker than [`Self::at`].
    ///
    /// No library refuses an argument for which this gives a value.
    #[inline(always)]
    pub(crate) fn quickly_at(self, x: Wide, bits: u32) -> Option<Wide> {
        if let Some(hardware) = self.in_hardware().filter(|_| bits <= HARDWARE_BITS) {
            let value = hardware(x.to_f64());
            let moderate = x.exponent < 20 || self == Self::Sqrt;
            return (moderate && value.is_normal()).then(|| Wide::from_f64(value));
        }
        match self {
            Self::Sqrt if bits < 100 && !x.negative => Some(x.rough_sqrt()),
            _ if bits > tabulated::BITS => None,
            Self::Exp => tabulated::exp(x),
            Self::Log | Self::Log10 if x.negative || x.is_zero() => None,
            Self::Log => tabulated::ln(x),
            Self::Log10 => tabulated::ln(x).map(|ln| ln * LOG10_E),
            Self::Sin => tabulated::sin(x, 0),
            Self::Cos => tabulated::sin(x, 1),
            _ => None,
        }
    }

    #[inline]
    fn in_hardware(self) -> Option<fn(f64) -> f64> {
        Some(match self {
            Self::Sqrt => f64::sqrt,
            Self::Exp => f64::exp,
            Self::Log => f64::ln,
            Self::Log10 => f64::log10,
            Self::Sin => f64::sin,
            Self::Cos => f64::cos,
            Self::Tan => f64::tan,
            Self::Asin => f64::asin,
            Self::Acos => f64::acos,
            Self::Atan => f64::atan,
            Self::Sinh => f64::sinh,
            Self::Cosh => f64::cosh,
            Self::Tanh => f64::tanh,
            _ => return None,
        })
    }

    /// FORTRAN's generic name.
    pub(crate) fn name(self) -> String {
        match self {
            Self::LogGamma => "LOG_GAMMA".to_owned(),
            _ => format!("{self:?}").to_uppercase(),
        }
    }
}

/// The most bits for which an `f64` function will do. Formats that need no more fit its range.
pub(crate) const HARDWARE_BITS: u32 = 44;
