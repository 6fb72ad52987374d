//! Natural numbers large enough for any exact decimal conversion, usable in constants.

/// Room for 5 to the 16,700, the most that the digits of a 128-bit real call for.
const LIMBS: usize = 616;

/// The greatest power of five in a limb.
const FIVES_IN_LIMB: u32 = 27;

pub(super) struct Natural {
    /// Least significant first, and zero from `length` on.
    limbs: [u64; LIMBS],
    length: usize,
}

impl Natural {
    pub(super) const fn new(value: u128) -> Self {
        let mut number = Self {
            limbs: [0; LIMBS],
            length: 2,
        };
        number.limbs[0] = value as u64;
        number.limbs[1] = (value >> 64) as u64;
        number.trim();
        number
    }

    pub(super) const fn bit_length(&self) -> u32 {
        match self.length {
            0 => 0,
            length => 64 * length as u32 - self.limbs[length - 1].leading_zeros(),
        }
    }

    pub(super) const fn low_bits(&self) -> u128 {
        (self.limbs[1] as u128) << 64 | self.limbs[0] as u128
    }

    pub(super) const fn multiply_add(&mut self, factor: u64, mut carry: u64) {
        let mut i = 0;
        while i < self.length {
            let product = self.limbs[i] as u128 * factor as u128 + carry as u128;
            self.limbs[i] = product as u64;
            carry = (product >> 64) as u64;
            i += 1;
        }
        if carry != 0 {
            self.limbs[i] = carry;
            self.length += 1;
        }
    }

    /// Divides, and gives the remainder.
    pub(super) const fn divide(&mut self, divisor: u64) -> u64 {
        let mut remainder = 0;
        let mut i = self.length;
        while i > 0 {
            i -= 1;
            let dividend = (remainder as u128) << 64 | self.limbs[i] as u128;
            self.limbs[i] = (dividend / divisor as u128) as u64;
            remainder = (dividend as u64).wrapping_sub(self.limbs[i].wrapping_mul(divisor));
        }
        self.trim();
        remainder
    }

    /// Multiplies by 5 to the `fives` and 2 to the `twos`, and tells if a fraction was dropped.
    pub(super) const fn scale(&mut self, fives: i32, twos: i32) -> bool {
        let mut inexact = false;
        if twos > 0 {
            self.shift_left(twos as u32);
        }
        let mut left = fives.unsigned_abs();
        while left > 0 {
            let step = if left < FIVES_IN_LIMB {
                left
            } else {
                FIVES_IN_LIMB
            };
            let power = super::POWERS_OF_FIVE[step as usize] as u64;
            if fives > 0 {
                self.multiply_add(power, 0);
            } else {
                inexact |= self.divide(power) != 0;
            }
            left -= step;
        }
        if twos < 0 {
            inexact |= self.shift_right(twos.unsigned_abs());
        }
        inexact
    }

    const fn shift_left(&mut self, bits: u32) {
        self.multiply_add(1 << (bits % 64), 0);
        let whole = bits as usize / 64;
        self.length += whole;
        let mut i = self.length;
        while i > 0 {
            i -= 1;
            self.limbs[i] = if i < whole { 0 } else { self.limbs[i - whole] };
        }
        self.trim();
    }

    /// Tells whether any bit that fell off was set.
    const fn shift_right(&mut self, bits: u32) -> bool {
        let whole = bits as usize / 64;
        let mut inexact = false;
        let mut i = 0;
        while i < self.length {
            let limb = self.limbs[i];
            self.limbs[i] = 0;
            if i < whole {
                inexact |= limb != 0;
            } else {
                let spread = (limb as u128) << 64 >> (bits % 64);
                self.limbs[i - whole] = (spread >> 64) as u64;
                if i == whole {
                    inexact |= spread as u64 != 0;
                } else {
                    self.limbs[i - whole - 1] |= spread as u64;
                }
            }
            i += 1;
        }
        self.trim();
        inexact
    }

    const fn trim(&mut self) {
        while self.length > 0 && self.limbs[self.length - 1] == 0 {
            self.length -= 1;
        }
    }
}
