//! What code translated for the native machine imports.

pub use std::cell::Cell;
pub use std::cmp::Ordering::{Equal, Greater, Less};

pub use crate::do_loop::{downto, in_groups, one_trip_limit, stepped, trips, upto};
pub use crate::error::{
    Error, Outcome, Result, exit_status, fault, missing, stop, stop_code, stop_message,
};
pub use crate::hollerith;
pub use crate::io::{
    Close, Dialect, Format, Inquire, Io, Items, List, Logical, Namelist, Open, Terminal,
    Unformatted, Unit, array, each, inputs, item, outputs, text, texts, texts_mut,
};
#[doc(hidden)]
pub use crate::number::indicators::trap_underflow;
pub use crate::number::prelude::*;
pub use crate::storage::{
    Array, Array2, Array3, Grid, Load, Matrix, Shared, Store, Text, TextMut, TextStore, Texts,
    Vector, cells, concat, in_bounds, lge, lgt, lle, llt, padded, padded_bytes, repeated, sized,
    sized_mut,
};
pub use crate::system::{Described, dvchk, overfl, ran, randu};

crate::storage::machine_dependent!(Cell<u8>, i32);
