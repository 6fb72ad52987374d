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

mod run;

#[doc(hidden)]
pub use run::{LINE_MAP_HEADER, fingerprint};

/// The path and text of each file of this crate, for the translator to copy into a package.
#[cfg(feature = "sources")]
#[doc(hidden)]
pub static SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));
