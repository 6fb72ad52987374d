//! The run-time library of Rust translated from FORTRAN by Ferrotran.

#![forbid(unsafe_code)]

pub mod do_loop;
#[doc(hidden)]
pub mod format;
#[cfg(feature = "ibm360")]
pub mod ibm360;
pub mod io;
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
pub mod system;
#[cfg(feature = "vax")]
pub mod vax;

mod error;
mod run;

pub use error::{
    Error, Outcome, Result, exit_status, fault, missing, stop, stop_code, stop_message,
};
pub use io::{Dialect, Io};

pub use run::run;
#[doc(hidden)]
pub use run::{LINE_MAP_HEADER, fingerprint};

/// The path and text of each file of this crate, for the translator to copy into a package.
#[cfg(feature = "sources")]
#[doc(hidden)]
pub static SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));
