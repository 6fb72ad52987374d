//! Exact conversion between decimal and every real format.

mod natural;
mod read;
mod write;

pub use super::encoding::{Class, Range, Ties};
pub use read::{from_digits, literal, parse};
pub use write::{Decimal, fixed, shortest, significant};

/// Every power of five that fits.
const POWERS_OF_FIVE: &[u128; 56] = &{
    let mut powers = [1; 56];
    let mut i = 1;
    while i < powers.len() {
        powers[i] = 5 * powers[i - 1];
        i += 1;
    }
    powers
};
