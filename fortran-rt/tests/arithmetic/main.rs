//! The number types, against the rows of `tests/vectors` and the rules of their manuals.

mod decimal;
#[cfg(feature = "fold")]
mod fold;
#[cfg(feature = "fold")]
mod functions;
#[cfg(feature = "multics")]
mod honeywell;
#[cfg(feature = "ibm360")]
mod ibm;
mod layout;
mod native;
mod table;
#[cfg(feature = "vax")]
mod vax;
