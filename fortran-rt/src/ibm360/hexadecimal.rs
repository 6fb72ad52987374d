//! The instructions as FORTRAN sees them, after its library has dealt with their interruptions.
//!
//! System/360 and OS/3 share everything here, and differ only in the description of their faults.

use super::instruction::{self, Condition, Length, Mask, SIGN};
use crate::machine::Machine;
use crate::number::emulated::signal;
use crate::number::indicators::Fault;
use crate::number::{Integer, Wide};

/// Both systems run with underflow enabled and significance masked.
pub(crate) const MASK: Mask = Mask {
    underflow: true,
    significance: false,
};

/// The register after any interruption has been handled.
#[inline(always)]
#[track_caller]
pub(crate) fn settle(machine: Machine, (bits, condition): (u64, Condition)) -> u64 {
    if condition == Condition::Ok {
        bits
    } else {
        interrupt(machine, bits, condition)
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn interrupt(machine: Machine, bits: u64, condition: Condition) -> u64 {
    let (fault, fixed_up) = match condition {
        Condition::Overflow => (Fault::Overflow, bits | !SIGN),
        Condition::Underflow => (Fault::Underflow, 0),
        _ => (Fault::Divide, bits),
    };
    signal(machine, fault);
    // OS/3 manual 5.6.3.1: execution goes on with the wrapped exponent.
    if machine == Machine::Os3 {
        bits
    } else {
        fixed_up
    }
}

/// Chops an exact value.
#[inline(always)]
pub(crate) fn chop(value: Wide, length: Length) -> (u64, Condition) {
    if value.is_zero() {
        return (0, Condition::Ok);
    }
    let zeros = -value.exponent & 3;
    let fraction = length.cut((value.significand >> 72) as u64 >> zeros);
    let sign = u64::from(value.negative) << 63;
    instruction::finish(sign, ((value.exponent + zeros) >> 2) + 64, fraction, MASK)
}

/// Divides by `operation`, unless the divisor is zero: then the dividend is left as it was.
#[inline(always)]
#[track_caller]
pub(crate) fn divide_integers<T: Integer>(
    machine: Machine,
    i: T,
    j: T,
    operation: impl Fn(T, T) -> T,
) -> T {
    let too_large = j == -T::ONE && i.to_i64() == T::FORMAT.min_value();
    if j == T::ZERO || too_large {
        signal(machine, Fault::IntegerDivide);
        return i;
    }
    operation(i, j)
}

/// Declares a hexadecimal real type of a machine.
macro_rules! hexadecimal_real {
    ($(#[$doc:meta])* $type:ident($bits:ty), $length:ident, $format:ident, $machine:ident) => {
        $crate::number::emulated::stored_real!($(#[$doc])* $type($bits), $format, $machine);

        const _: () = {
            use std::cmp::Ordering;

            use $crate::ibm360::hexadecimal::{MASK, chop, settle};
            use $crate::ibm360::instruction::{self, Condition, Length, SIGN};
            use $crate::machine::Machine;
            use $crate::number::emulated::{Instructions, numeric};
            use $crate::number::{Family, Real, Wide};

            const LENGTH: Length = Length::$length;
            const UNUSED: u32 = 64 - <$bits>::BITS;

            #[inline(always)]
            fn load(x: $type) -> u64 {
                u64::from(x.0) << UNUSED
            }

            #[inline(always)]
            #[track_caller]
            fn store(outcome: (u64, Condition)) -> $type {
                $type((settle(Machine::$machine, outcome) >> UNUSED) as $bits)
            }

            impl Instructions for $type {
                #[inline(always)]
                #[track_caller]
                fn sum(self, other: Self) -> Self {
                    store(instruction::add(load(self), load(other), LENGTH, MASK))
                }

                #[inline(always)]
                #[track_caller]
                fn difference(self, other: Self) -> Self {
                    self.sum(other.negated())
                }

                #[inline(always)]
                #[track_caller]
                fn product(self, other: Self) -> Self {
                    store(instruction::multiply(load(self), load(other), LENGTH, MASK))
                }

                #[inline(never)]
                #[track_caller]
                fn quotient(self, divisor: Self) -> Self {
                    store(instruction::divide(load(self), load(divisor), LENGTH, MASK))
                }

                #[inline(always)]
                fn negated(self) -> Self {
                    store((load(self) ^ SIGN, Condition::Ok))
                }

                #[inline(always)]
                fn absolute(self) -> Self {
                    store((load(self) & !SIGN, Condition::Ok))
                }

                #[inline(always)]
                fn compare(self, other: Self) -> Option<Ordering> {
                    Some(instruction::compare(load(self), load(other), LENGTH))
                }

                #[inline(always)]
                fn exact(self) -> Wide {
                    Wide::from_bits(Self::FORMAT, self.0.into())
                }

                #[inline(always)]
                #[track_caller]
                fn from_exact(value: Wide) -> Self {
                    store(chop(value, LENGTH))
                }

                #[inline(always)]
                #[track_caller]
                fn converted<R: Real>(value: R) -> Self {
                    // Between short and long, digits are only dropped or added.
                    if R::FORMAT.family() == Family::Ibm {
                        let bits = (value.to_parts()[0] as u64) << (64 - R::FORMAT.width());
                        return store((bits, Condition::Ok));
                    }
                    Self::from_exact(numeric::<Self>(value))
                }
            }
        };
    };
}

/// Declares the types and functions that System/360 and OS/3 each have.
macro_rules! hexadecimal_machine {
    ($machine:ident) => {
        use $crate::ibm360::hexadecimal::{divide_integers, hexadecimal_real};
        use $crate::machine::Machine;
        use $crate::number::Integer;

        hexadecimal_real! {
            /// REAL\*4: a sign, a power of 16 and 6 hexadecimal digits. Arithmetic chops.
            Real4(u32), Short, IbmShort, $machine
        }

        hexadecimal_real! {
            /// REAL\*8: a sign, a power of 16 and 14 hexadecimal digits. Arithmetic chops.
            Real8(u64), Long, IbmLong, $machine
        }

        /// `i / j`, or `i` after a divide check.
        #[inline]
        #[track_caller]
        pub fn quotient<T: Integer>(i: T, j: T) -> T {
            divide_integers(Machine::$machine, i, j, |i, j| i / j)
        }

        /// `i % j`, or `i` after a divide check.
        #[inline]
        #[track_caller]
        pub fn remainder<T: Integer>(i: T, j: T) -> T {
            divide_integers(Machine::$machine, i, j, |i, j| i % j)
        }

        /// An integer to an integer power. Zero to a power below 1 is an error that gives 0.
        #[inline]
        #[track_caller]
        pub fn ipow<T: Integer>(base: T, exponent: impl Integer) -> T {
            $crate::number::power::defined_ipow(Machine::$machine, base, exponent)
        }
    };
}

pub(crate) use {hexadecimal_machine, hexadecimal_real};
