//! The values that the variable of a DO loop takes.
//!
//! The trips are counted beforehand, as in FORTRAN. A loop can then end at the largest integer,
//! and is still as simple for the optimiser as a half-open range, which `..=` is not.

use std::marker::PhantomData;
use std::ops::{Add, Div, Range, Sub};

use crate::number::{Family, Integer, Kind, Number};

/// An iterator over the values of a DO variable.
#[derive(Clone, Debug)]
pub struct Counter<T> {
    next: T,
    step: T,
    trips: u64,
}

impl<T: Integer> Iterator for Counter<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        if self.trips == 0 {
            return None;
        }
        let value = self.next;
        self.trips -= 1;
        self.next = T::wrap(value.to_i64().wrapping_add(self.step.to_i64()));
        Some(value)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let trips = usize::try_from(self.trips).ok();
        (trips.unwrap_or(usize::MAX), trips)
    }
}

/// How many of `low`, `low + stride` ... do not exceed `high`.
#[inline]
fn count(low: i64, high: i64, stride: u64) -> u64 {
    if high < low {
        return 0;
    }
    (high.wrapping_sub(low) as u64 / stride).saturating_add(1)
}

#[inline]
#[track_caller]
fn integer_trips(first: i64, last: i64, step: i64) -> u64 {
    match step {
        1.. => count(first, last, step.unsigned_abs()),
        0 => zero_step(),
        _ => count(last, first, step.unsigned_abs()),
    }
}

#[cold]
#[track_caller]
fn zero_step() -> ! {
    panic!("the step of a DO loop is zero")
}

/// An iterator over the values of a DO variable whose step is `STEP`, which is 1 or -1.
#[derive(Clone, Debug)]
pub struct Consecutive<T, const STEP: i64> {
    /// For a 32-bit variable, each value less one. Only a `Range` can tell the optimiser that the
    /// variable does not wrap, which it must know to vectorise the loop.
    below: Range<i32>,
    /// For any other, the next value and the one past the last.
    next: i64,
    end: i64,
    values: PhantomData<T>,
}

impl<T: Integer, const STEP: i64> Consecutive<T, STEP> {
    const IS_WORD: bool = T::FORMAT.bits() == i32::BITS;
    /// Whether the value past the last may be outside 64 bits.
    const MAY_WRAP: bool = T::FORMAT.bits() == i64::BITS;

    #[inline]
    #[track_caller]
    fn new(first: T, last: T) -> Self {
        let (next, last) = (first.to_i64(), last.to_i64());
        let (low, high) = if STEP > 0 { (next, last) } else { (last, next) };
        if Self::IS_WORD && low as i32 == i32::MIN {
            most_negative_limit();
        }
        let end = if Self::MAY_WRAP && high < low {
            next
        } else {
            last.wrapping_add(STEP)
        };
        Self {
            below: (low as i32).wrapping_sub(1)..high as i32,
            next,
            end,
            values: PhantomData,
        }
    }
}

#[cold]
#[track_caller]
fn most_negative_limit() -> ! {
    panic!("a DO loop with a step of 1 or -1 cannot count from or down to -2147483648")
}

impl<T: Integer, const STEP: i64> Iterator for Consecutive<T, STEP> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        if Self::IS_WORD {
            let highest = self.below.end;
            let value = if STEP > 0 {
                self.below.next()?;
                self.below.start
            } else {
                self.below.next_back()?;
                highest
            };
            return Some(T::wrap(value.into()));
        }
        let value = self.next;
        let done = match STEP {
            _ if Self::MAY_WRAP => value == self.end,
            1 => value >= self.end,
            _ => value <= self.end,
        };
        if done {
            return None;
        }
        self.next = value.wrapping_add(STEP);
        Some(T::wrap(value))
    }
}

/// `DO I = first, last`. Panics if `first` is `i32::MIN`, which [`stepped`] takes.
#[inline]
#[track_caller]
pub fn upto<T: Integer>(first: T, last: T) -> Consecutive<T, 1> {
    Consecutive::new(first, last)
}

/// `DO I = first, last, -1`. Panics if `last` is `i32::MIN`, which [`stepped`] takes.
#[inline]
#[track_caller]
pub fn downto<T: Integer>(first: T, last: T) -> Consecutive<T, -1> {
    Consecutive::new(first, last)
}

/// Every value that `DO I = first, last, size` covers, if each trip deals with `size` in a row.
///
/// ```
/// # use fortran_rt::prelude::*;
/// assert!(in_groups(3, 8, 4).eq(3..=10));
/// ```
#[inline]
#[track_caller]
pub fn in_groups(first: i32, last: i32, size: i32) -> Consecutive<i32, 1> {
    let covered = integer_trips(first.into(), last.into(), size.into()) as i64 * i64::from(size);
    let last = (i64::from(first) + covered - 1).min(i32::MAX.into());
    upto(first, last as i32)
}

/// `DO I = first, last, step`. Panics if the step is zero.
#[inline]
#[track_caller]
pub fn stepped<T: Integer>(first: T, last: T, step: T) -> Counter<T> {
    Counter {
        next: first,
        step,
        trips: integer_trips(first.to_i64(), last.to_i64(), step.to_i64()),
    }
}

/// The limit with which `DO I = first, last, step` runs at least once, as in FORTRAN 66.
#[inline]
pub fn one_trip_limit<T: Number + PartialOrd>(first: T, last: T, step: T) -> T {
    let is_empty = if step > T::default() {
        last < first
    } else {
        last > first
    };
    if is_empty { first } else { last }
}

/// How many times `DO I = first, last, step` runs, for integers or reals. Panics if the step is
/// zero.
#[inline]
#[track_caller]
pub fn trips<T>(first: T, last: T, step: T) -> i64
where
    T: Number + PartialOrd + Add<Output = T> + Sub<Output = T> + Div<Output = T>,
{
    let Kind::Real(format) = T::KIND else {
        let trips = integer_trips(first.to(), last.to(), step.to());
        return i64::try_from(trips).unwrap_or(i64::MAX);
    };
    let zero = T::default();
    if step == zero {
        zero_step();
    }
    // The two formulas can round to different counts. The old compilers used the one in the
    // standard (11.10.3), and gfortran uses the other.
    if !matches!(format.family(), Family::Ieee) {
        return ((last - first + step) / step).to::<i64>().max(0);
    }
    let backwards = if step > zero {
        last < first
    } else {
        last > first
    };
    if backwards {
        return 0;
    }
    ((last - first) / step).to::<i64>().saturating_add(1)
}
