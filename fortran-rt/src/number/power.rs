//! Integer powers, multiplied out in the order that gfortran uses.

use std::ops::Mul;

use super::library::{self, Library, error_number};
use super::{Complex, Integer, IntegerFormat, Real};
use crate::machine::Machine;

/// `base` to a power of at least 1, by squaring from the exponent's low bit up.
#[inline(always)]
#[track_caller]
fn by_squaring<T: Copy + Mul<Output = T>>(mut base: T, mut exponent: u64) -> T {
    while exponent & 1 == 0 {
        base = base * base;
        exponent >>= 1;
    }
    let mut product = base;
    while exponent > 1 {
        base = base * base;
        exponent >>= 1;
        if exponent & 1 == 1 {
            product = product * base;
        }
    }
    product
}

/// Reports zero to a power that is not positive. The result, if the run goes on, is zero.
#[cold]
#[track_caller]
fn undefined(machine: Machine, number: i32, exponent: i64) {
    library::complain(
        machine,
        number,
        format!("undefined exponentiation: 0 ** {exponent}"),
    );
}

#[inline(always)]
#[track_caller]
pub(super) fn real<T: Real, I: Integer>(base: T, exponent: I) -> T {
    let n = exponent.to_i64();
    let is_ieee = Library::of(T::MACHINE).is_ieee;
    match n {
        1.. => by_squaring(base, n as u64),
        _ if !is_ieee && base == T::ZERO => {
            undefined(T::MACHINE, error_number(242, T::FORMAT), n);
            T::ZERO
        }
        0 => T::ONE,
        // For the widest types gfortran calls another routine, which divides first.
        _ if is_ieee && (I::FORMAT == IntegerFormat::Bits64 || T::FORMAT.size() > 8) => {
            by_squaring(T::ONE / base, n.unsigned_abs())
        }
        _ => T::ONE / by_squaring(base, n.unsigned_abs()),
    }
}

#[inline(always)]
#[track_caller]
pub(super) fn complex<T: Real>(base: Complex<T>, n: i64) -> Complex<T> {
    let one = Complex::from(T::ONE);
    if n <= 0 && !Library::of(T::MACHINE).is_ieee && base == T::ZERO.into() {
        undefined(T::MACHINE, error_number(246, T::FORMAT), n);
        return base;
    }
    // Starting from one, as gfortran's library does, decides the sign of a zero part.
    let (mut product, mut square) = (one, if n < 0 { one / base } else { base });
    let mut left = n.unsigned_abs();
    while left > 0 {
        if left & 1 == 1 {
            product *= square;
        }
        left >>= 1;
        if left > 0 {
            square *= square;
        }
    }
    product
}

/// An integer to an integer power, wrapping on overflow.
///
/// A negative power of anything but 1 and -1 is 0, and the zeroth power of anything is 1.
#[inline]
pub fn ipow<T: Integer>(base: T, exponent: impl Integer) -> T {
    let (base, n) = (base.to_i64(), exponent.to_i64());
    T::wrap(match (base, n) {
        (_, 1..) => by_squaring(std::num::Wrapping(base), n as u64).0,
        (_, 0) | (1, _) => 1,
        (-1, _) => 1 - 2 * (n & 1),
        _ => 0,
    })
}

/// [`ipow`] on a machine whose library refuses powers of zero that are not positive.
#[cfg(any(feature = "ibm360", feature = "vax", feature = "multics"))]
#[inline]
#[track_caller]
pub(crate) fn defined_ipow<T: Integer>(machine: Machine, base: T, exponent: impl Integer) -> T {
    if base == T::ZERO && exponent.to_i64() <= 0 {
        undefined(machine, 241, exponent.to_i64());
        return T::ZERO;
    }
    ipow(base, exponent)
}

/// [`defined_ipow`] on a machine where overflow is a fault too.
#[cfg(any(feature = "vax", feature = "multics"))]
#[inline]
#[track_caller]
pub(crate) fn checked_ipow<T: Integer>(machine: Machine, base: T, exponent: impl Integer) -> T {
    let power = defined_ipow(machine, base, exponent);
    let (value, n) = (base.to_i64(), exponent.to_i64());
    if value.unsigned_abs() > 1
        && n > 1
        && value.checked_pow(n.min(64) as u32) != Some(power.to_i64())
    {
        library::complain(machine, 241, format!("integer overflow in {value} ** {n}"));
    }
    power
}
