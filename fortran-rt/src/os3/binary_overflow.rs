//! Integer arithmetic under the job control statement `// OPTION BOF` (manual 5.6.3.1, 5.6.3.2).
//!
//! Its results are the usual ones, but OVERFL and DVCHK learn of its faults.

use crate::machine::Machine;
use crate::number::indicators::{Fault, raise};

#[inline]
#[track_caller]
fn flagged((result, overflowed): (i32, bool)) -> i32 {
    if overflowed {
        raise(
            Machine::Os3,
            Fault::Overflow,
            format_args!("integer overflow"),
        );
    }
    result
}

#[cold]
#[track_caller]
fn divide_check(dividend: i32) -> i32 {
    raise(
        Machine::Os3,
        Fault::Divide,
        format_args!("integer division by zero"),
    );
    dividend
}

/// `i + j`. An overflow wraps, and OVERFL reports it.
#[inline]
#[track_caller]
pub fn bof_add(i: i32, j: i32) -> i32 {
    flagged(i.overflowing_add(j))
}

/// `i - j`. An overflow wraps, and OVERFL reports it.
#[inline]
#[track_caller]
pub fn bof_sub(i: i32, j: i32) -> i32 {
    flagged(i.overflowing_sub(j))
}

/// `i / j`, or `i` after a divide check, which DVCHK reports.
#[inline]
#[track_caller]
pub fn bof_div(i: i32, j: i32) -> i32 {
    match i.checked_div(j) {
        Some(quotient) => quotient,
        None => divide_check(i),
    }
}

/// `i % j`, or `i` after a divide check, which DVCHK reports.
#[inline]
#[track_caller]
pub fn bof_rem(i: i32, j: i32) -> i32 {
    match i.checked_rem(j) {
        Some(remainder) => remainder,
        None => divide_check(i),
    }
}
