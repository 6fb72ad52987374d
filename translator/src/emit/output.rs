//! What the emitter is asked for, and what it hands to packaging.

use crate::diagnostic::Span;

/// Where the generated code will live.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Layout {
    /// A Cargo package with this library name, whose profiles turn overflow checks off or on.
    Package { library: String },
    /// One file for `include!`, right under any profile, with the path of the user's file of the
    /// routines that the sources lack.
    Included { supplied: Option<String> },
}

#[derive(Clone, Debug, Default)]
pub struct Generated {
    /// `src/lib.rs` and its modules, or the one file of `Layout::Included`.
    pub files: Vec<RustFile>,
    pub programs: Vec<MainProgram>,
    /// The features of `fortran-rt` that the code needs.
    pub runtime_features: Vec<&'static str>,
    /// Whether it must be built with overflow checks on, rather than off.
    pub traps_overflow: bool,
}

#[derive(Clone, Debug)]
pub struct RustFile {
    /// Relative to the package, with `/` between its parts.
    pub path: String,
    pub text: String,
    /// Written once and then left to the user: the file of routines that the sources lack.
    pub owned_by_user: bool,

    /// The statement that starts at each of these lines of `text`, counted from 1, in rising order.
    pub origins: Vec<(u32, Span)>,
}

/// The binary of a main program. Packaging decides where it goes.
#[derive(Clone, Debug)]
pub struct MainProgram {
    /// A snake_case name, from the PROGRAM statement or else from the file.
    pub name: String,
    /// The whole source of the binary. It reads the line map from `LINE_MAP`.
    pub text: String,
}

/// The file, relative to the package, that maps lines of Rust back to lines of FORTRAN.
pub const LINE_MAP: &str = ".ferrotran/lines";
