//! The compiler options in force for one program unit, from wherever they were given.

/// The command line's options, changed by `%global`, `%options` or an OPTIONS statement.
///
/// Each field is false or `None` unless an option set it; a dialect's defaults are not here.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct UnitOptions {
    /// `--one-trip`, or the VAX's `/NOF77`.
    pub one_trip: bool,
    /// `--extend-source`, or `/EXTEND_SOURCE`.
    pub extend_source: bool,
    /// `--d-lines`, or OS/3's `x`.
    pub conditional_lines: bool,
    /// `automatic` or Multics' `auto` (true), or `static` (false).
    pub automatic: Option<bool>,
    /// Multics: `ansi77` rather than `ansi66`.
    pub ansi77: bool,
    /// Multics: card form rather than free form.
    pub card: bool,
    /// Multics: letters outside constants are read as lower case. `card` implies it.
    pub fold: bool,
    /// Multics: each line starts with a line number.
    pub line_numbers: bool,
    /// Multics: `truncate` rather than `round`.
    pub truncate: bool,
    /// Multics: `hfp`, hexadecimal floating point.
    pub hexadecimal_floating: bool,
    /// VAX: `/NOI4`.
    pub short_integers: bool,
    /// VAX: `/NOF77`.
    pub fortran_66: bool,
    /// VAX: `/G_FLOATING` or `/NOG_FLOATING`.
    pub g_floating: Option<bool>,
    /// The VAX's `/CHECK=[NO]OVERFLOW`, or Multics' `[no_]check_multiply`.
    pub check_overflow: Option<bool>,
    /// VAX: `/CHECK=UNDERFLOW`.
    pub check_underflow: bool,
    /// `/CHECK=BOUNDS`, `subscriptrange`, or OS/3's `c`.
    pub check_subscripts: bool,
    /// OS/3: `t`, which makes TRACE ON take effect.
    pub trace: bool,
}
