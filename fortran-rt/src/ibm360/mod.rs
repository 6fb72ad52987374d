//! The numbers of IBM System/360.
//!
//! Overflow gives the largest magnitude, underflow gives zero, and division by zero leaves the
//! dividend. Each is reported on standard error, and the tenth of one kind ends the run.
//!
//! ```
//! use fortran_rt::ibm360::prelude::*;
//!
//! let tenth = r4!(1.0) / r4!(10.0);
//! assert_eq!(tenth.to_bits(), 0x4019_9999);
//! assert_eq!(format!("{:.7}", tenth * r4!(10.0)), "0.9999996");
//! ```

mod extended;
pub(crate) mod hexadecimal;
#[doc(hidden)]
pub mod instruction;
pub mod prelude;

hexadecimal::hexadecimal_machine!(Ibm360);

/// The [`Real4`] nearest to a decimal literal, as a constant: `r4!(-1.5e-3)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __ibm360_r4 {
    ($literal:literal $(,)?) => {
        $crate::__real_literal!($crate::ibm360::Real4, $literal)
    };
}

#[doc(inline)]
pub use __ibm360_r4 as r4;

/// The [`Real8`] nearest to a decimal literal, as a constant: `r8!(-1.5e-3)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __ibm360_r8 {
    ($literal:literal $(,)?) => {
        $crate::__real_literal!($crate::ibm360::Real8, $literal)
    };
}

#[doc(inline)]
pub use __ibm360_r8 as r8;
