//! Power series, summed in fixed point.

use std::hint;

use crate::number::Wide;
use crate::number::wide::full_product;

/// Coefficients have 127 bits after the point.
const ONE: u128 = 1 << 127;

/// A coefficient, and how many zeros it starts with.
type Term = (u128, u32);

/// 1/k!
pub(super) static EXPONENTIAL: [Term; 30] = inverse_factorials(0, 1);
/// 1/(2k + 1)!
pub(super) static SINE: [Term; 17] = inverse_factorials(1, 2);
/// 1/(2k)!
pub(super) static COSINE: [Term; 17] = inverse_factorials(0, 2);
/// 1/(2k + 1)
pub(super) static ARCTANGENT: [Term; 27] = {
    let mut terms = [term(0); 27];
    let mut k = 0;
    while k < terms.len() {
        terms[k] = term(ONE / (2 * k as u128 + 1));
        k += 1;
    }
    terms
};

const fn term(coefficient: u128) -> Term {
    (coefficient, coefficient.leading_zeros())
}

const fn inverse_factorials<const N: usize>(first: usize, step: usize) -> [Term; N] {
    let mut terms = [term(0); N];
    let (mut n, mut inverse) = (first, ONE);
    while n < first + N * step {
        if (n - first).is_multiple_of(step) {
            terms[n / step] = term(inverse);
        }
        n += 1;
        inverse /= n as u128;
    }
    terms
}

/// The sum of each coefficient times its power of `x`, to `bits` places.
///
/// The terms must decrease, `x` be less than 1 in magnitude and the sum less than 2.
#[inline]
pub(super) fn sum(terms: &[Term], x: Wide, bits: u32) -> Wide {
    sum_at_fraction(terms, x.negative, x.fixed(128), bits)
}

/// [`sum`], where the magnitude of `x` is a `fraction` of 128 bits.
pub(super) fn sum_at_fraction(terms: &[Term], negative: bool, fraction: u128, bits: u32) -> Wide {
    // Each term is at least this many bits smaller than the last, besides its coefficient.
    let gain = ((fraction >> 96) as u32).leading_zeros();
    let matters = |&k: &usize| terms[k].1 + k as u32 * gain < bits;
    let count = (0..terms.len()).take_while(matters).count();
    let long = (0..count)
        .take_while(|&k| k as u32 * gain + 64 < bits)
        .count();
    // The late terms need only 64 bits.
    let flip = u64::from(negative).wrapping_neg();
    let tail = terms[long..count].iter().rfold(0, |total: u64, term| {
        let rest = ((u128::from(total) * (fraction >> 64)) >> 64) as u64;
        ((term.0 >> 64) as u64)
            .wrapping_sub(flip)
            .wrapping_add(rest ^ flip)
    });
    let total = terms[..long]
        .iter()
        .rfold(u128::from(tail) << 64, |total, term| {
            let rest = full_product(total, fraction).0;
            hint::select_unpredictable(
                negative,
                term.0.wrapping_sub(rest),
                term.0.wrapping_add(rest),
            )
        });
    Wide::new(false, total, -127)
}
