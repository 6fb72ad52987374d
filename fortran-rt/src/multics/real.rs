//! Honeywell reals, which carry the whole register until they are stored.
//!
//! The instructions are too long to inline: that gains little, and makes builds ten times slower.

use std::cmp::Ordering;

use super::register::{Condition, Length, Outcome, Register};
use crate::machine::Machine;
use crate::number::emulated::{Instructions, checked_integer_part, emulated_real, numeric, signal};
use crate::number::indicators::Fault;
use crate::number::{Complex, IntegerFormat, Real, RealFormat, Wide};

/// The register after any fault. Only underflow lets the run go on, with zero.
#[inline(always)]
#[track_caller]
fn settle((register, condition): Outcome) -> Register {
    let fault = match condition {
        Condition::Overflow => Fault::Overflow,
        Condition::Underflow => Fault::Underflow,
        Condition::Divide => Fault::Divide,
        _ => return register,
    };
    signal(Machine::Multics, fault);
    Register::ZERO
}

/// An operand that an instruction takes from memory, where a computed one is first stored.
#[inline(always)]
#[track_caller]
fn spilled(register: Register, length: Length) -> Register {
    if register.fits(length) {
        register
    } else {
        settle(register.round(length))
    }
}

macro_rules! honeywell_real {
    ($(#[$doc:meta])* $type:ident($bits:ty), $length:ident, $format:ident) => {
        $(#[$doc])*
        ///
        /// The result of an operation has the 72-bit mantissa of the register. [`Self::rounded`]
        /// and [`Self::truncated`] shorten it, as storing it in a variable does.
        #[derive(Clone, Copy, Default)]
        pub struct $type(Register);

        impl $type {
            /// The number that memory holds as these bits, the exponent being the most significant.
            #[inline(always)]
            pub const fn from_bits(bits: $bits) -> Self {
                Self(Register::load(bits as u128, Length::$length))
            }

            /// The bits of [`Self::truncated`] in memory.
            #[inline(always)]
            pub const fn to_bits(self) -> $bits {
                self.0.store(Length::$length) as $bits
            }

            /// What a store leaves under the `round` option: the nearest, ties away from zero.
            #[inline(never)]
            #[must_use]
            #[track_caller]
            pub fn rounded(self) -> Self {
                Self(settle(self.0.round(Length::$length)))
            }

            /// What a store leaves under the `truncate` option: the next toward minus infinity.
            #[inline(always)]
            #[must_use]
            pub const fn truncated(self) -> Self {
                Self(self.0.cut(Length::$length))
            }
        }

        impl Complex<$type> {
            /// Rounds both parts, as a store does under the `round` option.
            #[inline]
            #[must_use]
            #[track_caller]
            pub fn rounded(self) -> Self {
                Self::new(self.re.rounded(), self.im.rounded())
            }

            /// Truncates both parts, as a store does under the `truncate` option.
            #[inline]
            #[must_use]
            pub const fn truncated(self) -> Self {
                Self::new(self.re.truncated(), self.im.truncated())
            }
        }

        impl Instructions for $type {
            #[inline(never)]
            #[track_caller]
            fn sum(self, other: Self) -> Self {
                Self(settle(self.0.normal_if_zero().plus(other.0.normal_if_zero())))
            }

            #[inline(never)]
            #[track_caller]
            fn difference(self, other: Self) -> Self {
                Self(settle(self.0.normal_if_zero().minus(other.0.normal_if_zero())))
            }

            #[inline(never)]
            #[track_caller]
            fn product(self, other: Self) -> Self {
                // Either factor may be the one in the register.
                let (held, multiplier) = if self.0.fits(Length::$length) {
                    (other.0, self.0)
                } else {
                    (self.0, spilled(other.0, Length::$length))
                };
                Self(settle(held.times(multiplier)))
            }

            #[inline(never)]
            #[track_caller]
            fn quotient(self, divisor: Self) -> Self {
                Self(settle(self.0.over(spilled(divisor.0, Length::$length), Length::$length)))
            }

            #[inline(never)]
            #[track_caller]
            fn negated(self) -> Self {
                Self(settle(self.0.negate()))
            }

            #[inline(always)]
            #[track_caller]
            fn absolute(self) -> Self {
                if self.0.is_negative() { self.negated() } else { self }
            }

            #[inline(never)]
            fn compare(self, other: Self) -> Option<Ordering> {
                let (left, right) = (self.0.normal_if_zero(), other.0.normal_if_zero());
                Some(left.compare(right, Length::$length))
            }

            #[inline(always)]
            fn exact(self) -> Wide {
                self.0.value()
            }

            #[inline(always)]
            #[track_caller]
            fn from_exact(value: Wide) -> Self {
                Self(settle(Register::holding(value)))
            }

            #[inline]
            #[track_caller]
            fn converted<R: Real>(value: R) -> Self {
                let held = Self::from_exact(numeric::<Self>(value));
                if [Self::FORMAT, RealFormat::HoneywellSingle].contains(&R::FORMAT) { held } else { held.rounded() }
            }

            #[inline]
            #[track_caller]
            fn fixed(self, format: IntegerFormat) -> i64 {
                checked_integer_part(self, format)
            }
        }

        emulated_real!($type, $format, Multics);
    };
}

honeywell_real! {
    /// REAL: one word, with 27 bits of precision, from about 1.5e-39 to 1.7e38.
    Real4(u64), Single, HoneywellSingle
}

honeywell_real! {
    /// DOUBLE PRECISION: two words, with 63 bits of precision and the range of REAL.
    Real8(u128), Double, HoneywellDouble
}
