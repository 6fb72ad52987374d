//! The run-time library of Rust translated from FORTRAN by Ferrotran.

#![forbid(unsafe_code)]

pub mod do_loop;
#[cfg(feature = "ibm360")]
pub mod ibm360;
pub mod machine;
#[cfg(feature = "multics")]
pub mod multics;
pub mod number;
#[cfg(feature = "ibm360")]
pub mod os3;
pub mod prelude;
#[cfg(feature = "quad")]
pub mod quad;
pub mod storage;
#[cfg(feature = "vax")]
pub mod vax;
