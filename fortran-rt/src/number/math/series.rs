//! Power series, summed in fixed point.

use crate::number::Wide;
use crate::number::wide::full_product;

/// Coefficients have 127 bits after the point.
const ONE: u128 = 1 << 127;

/// 1/k!
pub(super) static EXPONENTIAL: [u128; 30] = inverse_factorials(0, 1);
/// 1/(2k + 1)!
pub(super) static SINE: [u128; 17] = inverse_factorials(1, 2);
/// 1/(2k)!
pub(super) static COSINE: [u128; 17] = inverse_factorials(0, 2);
/// 1/(2k + 1)
pub(super) static ARCTANGENT: [u128; 27] = {
    let mut coefficients = [0; 27];
    let mut k = 0;
    while k < coefficients.len() {
        coefficients[k] = ONE / (2 * k as u128 + 1);
        k += 1;
    }
    coefficients
};

const fn inverse_factorials<const N: usize>(first: usize, step: usize) -> [u128; N] {
    let mut coefficients = [0; N];
    let (mut n, mut inverse) = (first, ONE);
    while n < first + N * step {
        if (n - first).is_multiple_of(step) {
            coefficients[n / step] = inverse;
        }
        n += 1;
        inverse /= n as u128;
    }
    coefficients
}

/// The sum of each coefficient times its power of `x`, to `bits` places.
///
/// The terms must decrease, `x` be less than 1 in magnitude and the sum less than 2.
#[inline]
pub(super) fn sum(coefficients: &[u128], x: Wide, bits: u32) -> Wide {
    let fraction = x.fixed(128);
    let gain = fraction.leading_zeros();
    let matters = |&k: &usize| coefficients[k].leading_zeros() + k as u32 * gain < bits;
    let count = (0..coefficients.len()).take_while(matters).count();
    let total = coefficients[..count].iter().rfold(0, |total, coefficient| {
        let rest = full_product(total, fraction).0;
        if x.negative {
            coefficient - rest
        } else {
            coefficient + rest
        }
    });
    Wide::new(false, total, -127)
}
