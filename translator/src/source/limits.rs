//! The limits on source files. Each is far above real programs; docs/source-files.md lists them.

/// The size of a file, and of the text that all its INCLUDEs bring in.
pub const FILE_BYTES: usize = 64 << 20;
/// The lines of a file, and of the text that all its INCLUDEs bring in.
pub const FILE_LINES: usize = 4_000_000;
/// The statements of a file, with those that it includes.
pub const STATEMENTS: usize = 2_000_000;
/// The characters of one statement, leaving out comments and blanks outside constants.
pub const STATEMENT_LENGTH: usize = 1_000_000;
/// INCLUDEs within INCLUDEs.
pub const INCLUDE_DEPTH: usize = 64;
/// The different files that one source file includes.
pub const INCLUDED_FILES: u32 = 4_095;
/// The INCLUDE statements obeyed for one source file.
pub const INCLUSIONS: usize = 100_000;
/// Parentheses, implied DOs and prefix operators within one another.
pub const NESTING: usize = 200;
/// The height of an expression's tree, which later stages walk by recursion.
pub const EXPRESSION_HEIGHT: usize = 2_000;
/// The length of a symbolic name: the most that any dialect allows.
pub const NAME_LENGTH: usize = 256;
/// The errors reported for one file before the rest of it is skipped. Warnings stop here too.
pub const ERRORS: usize = 1_000;
