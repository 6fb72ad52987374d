//! Running a translated main program.

mod line_map;

pub use line_map::{LINE_MAP_HEADER, fingerprint};
