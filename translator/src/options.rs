//! What the user chose: options for one source file, and options for the whole program.

use std::path::PathBuf;

use crate::dialect::Dialect;
use crate::target::Target;

/// How one source file is read and what its text means.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SourceOptions {
    pub dialect: Dialect,
    pub include_dirs: Vec<PathBuf>,
    pub one_trip: bool,
    pub d_lines: bool,
    pub extend_source: bool,
    /// The dialect's own compiler options, such as `ansi77` or `noi4`.
    pub compiler_options: Vec<String>,
}

/// How the program as a whole is translated.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ProgramOptions {
    pub target: Target,
    /// The dialect whose run-time library the program gets.
    pub dialect: Dialect,
    pub carriage_control: bool,
    /// Translate only these routines and what they call. Empty means everything.
    pub only: Vec<String>,
    /// Files or directories whose definition wins when a routine is defined twice.
    pub prefer: Vec<PathBuf>,
    /// Supply I1MACH, R1MACH and D1MACH for the target, in place of any in the sources.
    pub machine_constants: bool,
    /// COMMON blocks whose subscripts may run from one member into the next.
    pub flat_common: Vec<String>,
    /// Routines whose dummy arrays may be subscripted before their first element.
    pub reach_back: Vec<String>,
    /// Spare elements after each local array, for programs that run a little past the end.
    pub slack: u16,
    /// Locals without SAVE or DATA start afresh on each call, as the standard allows.
    pub automatic: bool,
    /// Every unit has the `ansi77` option. The pipeline works this out from the sources.
    pub all_ansi77: bool,
}

impl ProgramOptions {
    /// Whether Rust's integer operators are to fault on overflow, rather than wrap.
    pub fn traps_overflow(&self) -> bool {
        let rules = self.dialect.semantic_rules(&Default::default());
        rules.checks_overflow && self.target.description().traps_overflow
    }
}
