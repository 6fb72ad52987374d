//! The faults of VAX floating point. After one that a run survives, the result is zero.

use crate::machine::Machine;
use crate::number::emulated::signal;
use crate::number::indicators::Fault;

/// Checks an operand whose exponent is zero: with the sign set, it is a reserved operand.
#[inline(always)]
#[track_caller]
pub(super) fn check_zero(sign_set: bool) {
    if sign_set {
        signal(Machine::Vax, Fault::Operand);
    }
}

#[cold]
#[inline]
#[track_caller]
pub(super) fn out_of_range<T: Default>(too_large: bool) -> T {
    signal(
        Machine::Vax,
        if too_large {
            Fault::Overflow
        } else {
            Fault::Underflow
        },
    );
    T::default()
}

#[cold]
#[inline]
#[track_caller]
pub(super) fn division_by_zero<T: Default>() -> T {
    signal(Machine::Vax, Fault::Divide);
    T::default()
}
