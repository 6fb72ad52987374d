//! The numbers of Univac OS/3: System/360's formats, with another treatment of faults.
//!
//! Overflow and underflow both leave the exponent wrapped by 128, and division by zero leaves the
//! dividend. The run goes on, unless `FERROTRAN_ERRDEF` sets a limit.

mod binary_overflow;
pub mod prelude;

pub use binary_overflow::{bof_add, bof_div, bof_rem, bof_sub};

crate::ibm360::hexadecimal::hexadecimal_machine!(Os3);

/// The [`Real4`] nearest to a decimal literal, as a constant: `r4!(-1.5e-3)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __os3_r4 {
    ($literal:literal $(,)?) => {
        $crate::__real_literal!($crate::os3::Real4, $literal)
    };
}

#[doc(inline)]
pub use __os3_r4 as r4;

/// The [`Real8`] nearest to a decimal literal, as a constant: `r8!(-1.5e-3)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __os3_r8 {
    ($literal:literal $(,)?) => {
        $crate::__real_literal!($crate::os3::Real8, $literal)
    };
}

#[doc(inline)]
pub use __os3_r8 as r8;
