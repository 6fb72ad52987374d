//! Complex functions for the emulated formats, worked out in [`Wide`] and rounded once.

use super::{Complex, ComplexFunction};
use crate::number::library::{self, Library, error_number, working_bits};
use crate::number::math::{self, Angle, Function, HALF, HUGE, LOG10_E};
use crate::number::{Number, Real, Wide};

type Exact = Complex<Wide>;

#[track_caller]
pub(crate) fn evaluate<T: Real>(function: ComplexFunction, z: Complex<T>) -> Complex<T> {
    let bits = working_bits(T::FORMAT);
    let real = function.counterpart();
    let number = real.error_number(T::FORMAT);
    let Some(x) = widen(z) else {
        return in_hardware(z, |z| match function {
            ComplexFunction::Log10 => {
                let (ln, scale) = (z.ln(), std::f64::consts::LOG10_E);
                Complex::new(ln.re * scale, ln.im * scale)
            }
            _ => super::glibc::evaluate(function, z),
        });
    };
    if is_zero(x) && matches!(real, Function::Log | Function::Log10) {
        let message = || format!("invalid argument in {}({z})", real.name());
        return library::refuse::<T>(-HUGE, number, message).into();
    }
    let value = function.at(x, bits);
    let name = || real.name();
    Complex::new(
        library::result(value.re, number, name),
        library::result(value.im, number, name),
    )
}

#[track_caller]
pub(crate) fn power<T: Real>(base: Complex<T>, exponent: Complex<T>) -> Complex<T> {
    let (x, y) = match (widen(base), widen(exponent)) {
        (Some(x), Some(y)) if !is_zero(x) => (x, y),
        (Some(_), Some(y)) if y.re > Wide::ZERO => return T::ZERO.into(),
        _ if Library::of(T::MACHINE).is_ieee => {
            return in_hardware(base, |base| base.powc(Number::from_complex(exponent)));
        }
        _ => {
            let message = || format!("undefined exponentiation: {base} ** {exponent}");
            return library::refuse::<T>(Wide::ZERO, error_number(246, T::FORMAT), message).into();
        }
    };
    let bits = working_bits(T::FORMAT) + 15;
    let ln = ComplexFunction::Log.at(x, bits);
    let product = Complex::new(y.re * ln.re - y.im * ln.im, y.re * ln.im + y.im * ln.re);
    let value = ComplexFunction::Exp.at(product, bits);
    let (number, name) = (Function::Exp.error_number(T::FORMAT), || {
        "exponentiation".into()
    });
    Complex::new(
        library::result(value.re, number, name),
        library::result(value.im, number, name),
    )
}

/// The exact value, if both parts are finite. Only IEEE zeros keep their signs.
#[track_caller]
fn widen<T: Real>(z: Complex<T>) -> Option<Exact> {
    let (mut re, mut im) = (z.re.to_wide(), z.im.to_wide());
    if !Library::of(T::MACHINE).is_ieee {
        re.negative = re.is_below_zero();
        im.negative = im.is_below_zero();
    }
    let finite = !z.re.is_nan() && !z.im.is_nan() && re.abs() < HUGE && im.abs() < HUGE;
    finite.then_some(Complex::new(re, im))
}

/// Leaves infinities and NaNs to `f64`.
fn in_hardware<T: Real>(
    z: Complex<T>,
    function: impl Fn(Complex<f64>) -> Complex<f64>,
) -> Complex<T> {
    let value = function(Number::from_complex(z));
    Complex::new(value.re.to(), value.im.to())
}

fn is_zero(z: Exact) -> bool {
    z.re.is_zero() && z.im.is_zero()
}

impl ComplexFunction {
    fn counterpart(self) -> Function {
        match self {
            Self::Sqrt => Function::Sqrt,
            Self::Exp => Function::Exp,
            Self::Log => Function::Log,
            Self::Log10 => Function::Log10,
            Self::Sin => Function::Sin,
            Self::Cos => Function::Cos,
            Self::Tan => Function::Tan,
            Self::Sinh => Function::Sinh,
            Self::Cosh => Function::Cosh,
            Self::Tanh => Function::Tanh,
        }
    }

    fn at(self, z: Exact, bits: u32) -> Exact {
        let circular = || {
            let angle = Angle::radians(z.im);
            (angle.cos(bits), angle.sin(bits))
        };
        match self {
            Self::Sqrt => sqrt(z),
            Self::Log => Complex::new(ln_of_modulus(z, bits), math::atan2(z.im, z.re, bits)),
            Self::Log10 => {
                let ln = Self::Log.at(z, bits);
                Complex::new(ln.re * LOG10_E, ln.im * LOG10_E)
            }
            Self::Exp => {
                let ((cos, sin), modulus) = (circular(), math::exp(z.re, bits));
                Complex::new(modulus * cos, modulus * sin)
            }
            Self::Sin => Self::Sinh.at(z.swapped(), bits).swapped(),
            Self::Cos => Self::Cosh.at(Complex::new(-z.im, z.re), bits),
            Self::Tan => Self::Tanh.at(z.swapped(), bits).swapped(),
            Self::Sinh | Self::Cosh | Self::Tanh => {
                let (cos, sin) = circular();
                let (cosh, sinh) = (math::cosh(z.re, bits), math::sinh(z.re, bits));
                match self {
                    Self::Sinh => Complex::new(sinh * cos, cosh * sin),
                    Self::Cosh => Complex::new(cosh * cos, sinh * sin),
                    _ => {
                        let scale = sinh * sinh + cos * cos;
                        Complex::new(sinh * cosh / scale, sin * cos / scale)
                    }
                }
            }
        }
    }
}

fn sqrt(z: Exact) -> Exact {
    if is_zero(z) {
        return Complex::new(Wide::ZERO, z.im);
    }
    let major = (((z.re * z.re + z.im * z.im).sqrt() + z.re.abs()) * HALF).sqrt();
    let minor = z.im.abs() * HALF / major;
    let (re, im) = if z.re.negative {
        (minor, major)
    } else {
        (major, minor)
    };
    Complex::new(re, im.with_sign(z.im.negative))
}

fn ln_of_modulus(z: Exact, bits: u32) -> Wide {
    let (x, y) = if z.re.abs() < z.im.abs() {
        (z.im, z.re)
    } else {
        (z.re, z.im)
    };
    if !(0..=1).contains(&x.exponent) {
        return math::ln(x * x + y * y, bits) * HALF;
    }
    let ((xx, xx_rest), (yy, yy_rest)) = (x.long_product(x), y.long_product(y));
    math::ln_1p((xx - Wide::ONE + yy) + (xx_rest + yy_rest), bits) * HALF
}
