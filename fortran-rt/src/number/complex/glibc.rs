//! Functions of `Complex<f32>` and `Complex<f64>` that round as the GNU C library's do.
//!
//! gfortran calls that library, so its results depend on these formulas and thresholds.

use super::{Complex, ComplexFunction};
use crate::number::{Real, RealFormat};

/// What the formulas need of a hardware type.
pub(crate) trait Hardware: Real {
    const LARGEST: Self;
    const LEAST_NORMAL: Self;
    const PRECISION: Self;
    /// The greatest whole number whose exponential is safely finite.
    const EXP_LIMIT: Self;

    fn of(value: f64) -> Self;
    fn with_sign_of(self, other: Self) -> Self;
    fn log_of_one_plus(self) -> Self;

    fn is_bounded(self) -> bool {
        self.abs() <= Self::LARGEST
    }
}

macro_rules! hardware {
    ($type:ty, $limit:expr) => {
        impl Hardware for $type {
            const LARGEST: Self = Self::MAX;
            const LEAST_NORMAL: Self = Self::MIN_POSITIVE;
            const PRECISION: Self = Self::EPSILON;
            const EXP_LIMIT: Self = $limit;

            #[inline]
            fn of(value: f64) -> Self {
                value as Self
            }

            #[inline]
            fn with_sign_of(self, other: Self) -> Self {
                self.copysign(other)
            }

            #[inline]
            fn log_of_one_plus(self) -> Self {
                self.ln_1p()
            }
        }
    };
}

hardware!(f32, 88.0);
hardware!(f64, 709.0);

#[inline]
pub(crate) fn evaluate<T: Hardware>(function: ComplexFunction, z: Complex<T>) -> Complex<T> {
    match function {
        ComplexFunction::Sqrt => sqrt(z),
        ComplexFunction::Exp => exp(z),
        ComplexFunction::Log => Complex::new(ln_of_modulus(z), z.im.atan2(z.re)),
        ComplexFunction::Log10 => super::evaluate(function, z),
        ComplexFunction::Sin => sinh(z.swapped()).swapped(),
        ComplexFunction::Cos => cosh(Complex::new(-z.im, z.re)),
        ComplexFunction::Tan => tanh(z.swapped()).swapped(),
        ComplexFunction::Sinh => sinh(z),
        ComplexFunction::Cosh => cosh(z),
        ComplexFunction::Tanh => tanh(z),
    }
}

fn sqrt<T: Hardware>(z: Complex<T>) -> Complex<T> {
    let (half, two, four) = (T::of(0.5), T::of(2.0), T::of(4.0));
    let (x, y) = (z.re.abs(), z.im.abs());
    let tiny = two * T::LEAST_NORMAL;
    // The larger part of the root comes first.
    let (major, minor) = if y > T::LARGEST {
        (y, y)
    } else if y == T::ZERO {
        (x.sqrt(), if x.is_nan() { x } else { y })
    } else if x == T::ZERO {
        let root = if y >= tiny {
            (half * y).sqrt()
        } else {
            half * (two * y).sqrt()
        };
        (root, root)
    } else {
        let scale = if x.max(y) > T::LARGEST / four {
            two
        } else if x < tiny && y < tiny {
            T::of(0.5_f64.powi(T::FORMAT.precision().div_ceil(2) as i32))
        } else {
            T::ONE
        };
        let (x, y) = (x / (scale * scale), y / (scale * scale));
        let root = (half * (x.hypot(y) + x)).sqrt();
        let minor = if scale == two {
            y / root
        } else {
            half * (y / root) * scale
        };
        (root * scale, minor)
    };
    // Scaling down takes a real part next to underflow for zero.
    let vanishes = y > T::LARGEST / four && x < two * tiny;
    let (re, im) = if z.re < T::ZERO || vanishes {
        (minor, major)
    } else {
        (major, minor)
    };
    Complex::new(re, im.with_sign_of(z.im))
}

/// `factor` (cos `y`, sin `y`) e^`x`, in steps so that only a result that is too large overflows.
fn scaled_exp<T: Hardware>(mut x: T, y: T, mut factor: T) -> Complex<T> {
    let (mut cos, mut sin) = (y.cos(), y.sin());
    for _ in 0..2 {
        if x > T::EXP_LIMIT {
            let step = T::EXP_LIMIT.exp() * factor;
            (x, cos, sin, factor) = (x - T::EXP_LIMIT, cos * step, sin * step, T::ONE);
        }
    }
    let rest = if x > T::EXP_LIMIT {
        T::LARGEST
    } else {
        x.exp()
    };
    Complex::new(rest * cos, if y == T::ZERO { y } else { rest * sin })
}

fn exp<T: Hardware>(z: Complex<T>) -> Complex<T> {
    match z.re {
        _ if z.im.is_bounded() => scaled_exp(z.re, z.im, T::ONE),
        x if x < -T::LARGEST => Complex::new(T::ZERO, T::ZERO.with_sign_of(z.im)),
        x if x > T::LARGEST => Complex::new(x, z.im.sin()),
        _ => Complex::new(z.im.sin(), z.im.sin()),
    }
}

fn ln_of_modulus<T: Hardware>(z: Complex<T>) -> T {
    let (one, half, two) = (T::ONE, T::of(0.5), T::of(2.0));
    let (x, y) = (z.re.abs(), z.im.abs());
    let (x, y) = if x < y { (y, x) } else { (x, y) };
    let ln_2 = T::of(std::f64::consts::LN_2);
    // Near the unit circle, work with the amount by which the squared modulus exceeds 1.
    let excess = if x > T::LARGEST / two {
        return (half * x).hypot(half * y).ln() + ln_2;
    } else if x < T::LEAST_NORMAL {
        let places = T::FORMAT.precision();
        let scale = T::of(2_f64.powi(places as i32));
        return (x * scale).hypot(y * scale).ln() - T::of(places.into()) * ln_2;
    } else if x == one {
        y * y
    } else if x > one && x < two && y < one {
        (x - one) * (x + one) + if y >= T::PRECISION { y * y } else { T::ZERO }
    } else if x < one && x >= half && y < T::PRECISION / two {
        (x - one) * (x + one)
    } else if x < one && x >= half && x * x + y * y >= half {
        let (x, y) = (x.to::<f64>(), y.to::<f64>());
        T::of(match T::FORMAT {
            RealFormat::Ieee32 => (x - 1.0) * (x + 1.0) + y * y,
            _ => squares_less_one(x, y),
        })
    } else {
        return x.hypot(y).ln();
    };
    excess.log_of_one_plus() / two
}

/// x² + y² - 1, summed from the smallest term up with each rounding error carried along.
fn squares_less_one(x: f64, y: f64) -> f64 {
    let (xx, yy) = (x * x, y * y);
    let mut terms = [x.mul_add(x, -xx), xx, y.mul_add(y, -yy), yy, -1.0];
    for i in 0..terms.len() - 1 {
        terms[i..].sort_by(|a, b| a.abs().total_cmp(&b.abs()));
        let sum = terms[i + 1] + terms[i];
        (terms[i], terms[i + 1]) = (terms[i + 1] - sum + terms[i], sum);
    }
    terms.iter().rev().sum()
}

fn sinh<T: Hardware>(z: Complex<T>) -> Complex<T> {
    if z.re.abs() > T::EXP_LIMIT {
        let w = scaled_exp(z.re.abs(), z.im, T::of(0.5));
        return Complex::new(w.re * T::ONE.with_sign_of(z.re), w.im);
    }
    Complex::new(z.re.sinh() * z.im.cos(), z.re.cosh() * z.im.sin())
}

fn cosh<T: Hardware>(z: Complex<T>) -> Complex<T> {
    if z.re.abs() > T::EXP_LIMIT {
        let w = scaled_exp(z.re.abs(), z.im, T::of(0.5));
        return Complex::new(w.re, w.im * T::ONE.with_sign_of(z.re));
    }
    Complex::new(z.re.cosh() * z.im.cos(), z.re.sinh() * z.im.sin())
}

fn tanh<T: Hardware>(z: Complex<T>) -> Complex<T> {
    let two = T::of(2.0);
    let (sin, cos) = (z.im.sin(), z.im.cos());
    let limit = (T::EXP_LIMIT / two).trunc();
    if z.re.abs() > limit {
        let beyond = (z.re.abs() - limit).min(limit);
        let im = T::of(4.0) * sin * cos / (two * limit).exp() / (two * beyond).exp();
        return Complex::new(T::ONE.with_sign_of(z.re), im);
    }
    let (sinh, cosh) = (z.re.sinh(), z.re.cosh());
    let scale = if sinh.abs() > cos.abs() * T::PRECISION {
        sinh * sinh + cos * cos
    } else {
        cos * cos
    };
    Complex::new(sinh * cosh / scale, sin * cos / scale)
}
