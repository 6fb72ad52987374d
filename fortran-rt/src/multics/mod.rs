//! The numbers of Multics, on the Honeywell 6180.
//!
//! Underflow is reported on standard error and gives zero. Overflow, division by zero and a bad
//! argument of a function all panic.
//!
//! ```
//! use fortran_rt::multics::prelude::*;
//!
//! let (one, tiny) = (r4!(1.0), r4!(1.0e-10));
//! assert!(one + tiny - one > r4!(0.0));
//! assert!((one + tiny).rounded() - one == r4!(0.0));
//! assert_eq!(int!(3_000_000_000) * 10 + 1, 30_000_000_001);
//! ```

mod integer;
pub mod prelude;
mod real;
#[doc(hidden)]
pub mod register;
mod typeless;

pub use integer::Int36;
pub use real::{Real4, Real8};
pub use typeless::{fld, ilr, ils, irl, irs, with_fld};

use crate::machine::Machine;
use crate::number::{Integer, power};

/// An integer to an integer power. Overflow panics, and so does zero to a power below 1.
#[inline]
#[track_caller]
pub fn ipow<T: Integer>(base: T, exponent: impl Integer) -> T {
    power::checked_ipow(Machine::Multics, base, exponent)
}

/// An [`Int36`] constant: `int!(-5)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __multics_int {
    ($value:expr $(,)?) => {
        const { $crate::multics::Int36::new($value) }
    };
}

#[doc(inline)]
pub use __multics_int as int;

/// The [`Real4`] nearest to a decimal literal, as a constant: `r4!(-1.5e-3)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __multics_r4 {
    ($literal:literal $(,)?) => {
        $crate::__real_literal!($crate::multics::Real4, $literal)
    };
}

#[doc(inline)]
pub use __multics_r4 as r4;

/// The [`Real8`] nearest to a decimal literal, as a constant: `r8!(-1.5e-3)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __multics_r8 {
    ($literal:literal $(,)?) => {
        $crate::__real_literal!($crate::multics::Real8, $literal)
    };
}

#[doc(inline)]
pub use __multics_r8 as r8;
