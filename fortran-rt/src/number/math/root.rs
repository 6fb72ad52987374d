//! Square roots.

use crate::number::Wide;
use crate::number::wide::full_product;

impl Wide {
    /// The square root of the magnitude.
    pub(crate) fn sqrt(self) -> Self {
        if self.is_zero() {
            return self;
        }
        let odd = self.exponent & 1;
        let square = (
            self.significand >> odd,
            self.significand << 127 & (odd as u128) << 127,
        );
        // Two of Newton's steps from the hardware's root, neither of which can fall short.
        let estimate = (((square.0 >> 66) as i64 as f64).sqrt() * 2_f64.powi(31)) as i64;
        let estimate = ((estimate as u128) << 2).min(u64::MAX.into());
        let mut high = ((estimate + square.0 / estimate) / 2).min(u64::MAX.into());
        high -= u128::from(high * high > square.0);
        let low = ((square.0 - high * high) << 63 | square.1 >> 65) / high;
        let mut root = high << 64 | low.min(u64::MAX.into());
        loop {
            let product = full_product(root, root);
            if product <= square {
                let scale = (self.exponent + odd) / 2 - 128;
                return Self::new(false, root, scale).sticky(product != square);
            }
            root -= 1;
        }
    }

    /// The square root of the magnitude to 100 bits, by one of Newton's steps in hardware.
    #[inline]
    pub(crate) fn rough_sqrt(self) -> Self {
        if self.is_zero() {
            return self;
        }
        let odd = self.exponent & 1;
        let square = self.significand >> (4 + odd);
        let estimate = ((square >> 62) as i64 as f64).sqrt() * 2_f64.powi(31);
        let root = i128::from(estimate as i64);
        let excess = ((square as i128 - root * root) >> 16) as i64 as f64;
        let step = (excess * 2_f64.powi(63) / estimate) as i64;
        Self::new(
            false,
            ((root << 48) + i128::from(step)) as u128,
            (self.exponent + odd) / 2 - 110,
        )
    }
}
