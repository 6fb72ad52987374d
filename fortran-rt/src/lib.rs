//! The run-time library of Rust translated from FORTRAN by Ferrotran.

#![forbid(unsafe_code)]

pub mod number;
