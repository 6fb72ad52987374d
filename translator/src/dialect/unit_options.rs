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
    /// `automatic` (true), or Multics' `static` (false). Its `auto` restores the default.
    pub automatic: Option<bool>,
    /// `bcd`: the deck was punched on an 026, in whole or in part.
    pub keypunch_026: bool,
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
    /// `/CHECK=BOUNDS` or `subscriptrange`.
    pub check_subscripts: bool,
    /// OS/3: `t`, which makes TRACE ON take effect.
    pub trace: bool,
    /// OS/3: `c`, which reports an element outside its array and goes on.
    pub report_subscripts: bool,
    /// OS/3: `bof`, under which integer faults reach OVERFL and DVCHK.
    pub binary_overflow: bool,
    /// `chop_constants`: a REAL*4 constant is chopped, as FORTRAN H did it, and not rounded.
    pub chop_constants: bool,
    /// `long_products`: a product of two REAL*4 values keeps all its digits when it is widened.
    pub long_products: bool,
}

/// A dialect's options: the names of each, parted by blanks, and its effect.
pub type OptionTable = &'static [(&'static str, fn(&mut UnitOptions))];

const EVERY_DIALECT: OptionTable = &[("automatic", |o| o.automatic = Some(true))];

pub(super) const CARDS: OptionTable = &[
    ("bcd", |o| o.keypunch_026 = true),
    ("ebcdic", |o| o.keypunch_026 = false),
];

pub(super) const IBM360: OptionTable = &[
    ("bcd", |o| o.keypunch_026 = true),
    ("ebcdic", |o| o.keypunch_026 = false),
    ("chop_constants", |o| o.chop_constants = true),
    ("long_products", |o| o.long_products = true),
];

/// OS/3 FORTRAN IV, 9.3.
pub(super) const OS3: OptionTable = &[
    ("x", |o| o.conditional_lines = true),
    ("c", |o| o.report_subscripts = true),
    ("bof", |o| o.binary_overflow = true),
    ("chop_constants", |o| o.chop_constants = true),
    ("long_products", |o| o.long_products = true),
    ("t", |o| o.trace = true),
    ("s n", |_| {}),
    ("bcd", |o| o.keypunch_026 = true),
];

/// VAX FORTRAN, 1.4.3.
pub(super) const VAX: OptionTable = &[
    ("i4", |o| o.short_integers = false),
    ("noi4", |o| o.short_integers = true),
    ("f77", |o| (o.fortran_66, o.one_trip) = (false, false)),
    ("nof77", |o| (o.fortran_66, o.one_trip) = (true, true)),
    ("g_floating", |o| o.g_floating = Some(true)),
    ("nog_floating", |o| o.g_floating = Some(false)),
    ("extend_source", |o| o.extend_source = true),
    ("noextend_source", |o| o.extend_source = false),
    ("d_lines", |o| o.conditional_lines = true),
    ("nod_lines", |o| o.conditional_lines = false),
    ("check check=all", |o| o.check_everything(true)),
    ("nocheck check=none", |o| o.check_everything(false)),
    ("check=overflow", |o| o.check_overflow = Some(true)),
    ("check=nooverflow", |o| o.check_overflow = Some(false)),
    ("check=bounds", |o| o.check_subscripts = true),
    ("check=nobounds", |o| o.check_subscripts = false),
    ("check=underflow", |o| o.check_underflow = true),
    ("check=nounderflow", |o| o.check_underflow = false),
    (
        "list nolist object noobject optimize nooptimize parallel noparallel",
        |_| {},
    ),
    ("standard nostandard warnings nowarnings", |_| {}),
];

/// Multics FORTRAN, section 1.
pub(super) const MULTICS: OptionTable = &[
    ("ansi66", |o| o.ansi77 = false),
    ("ansi77", |o| o.ansi77 = true),
    ("free", |o| o.card = false),
    ("card", |o| o.card = true),
    ("fold", |o| o.fold = true),
    ("no_fold", |o| o.fold = false),
    ("line_numbers ln", |o| o.line_numbers = true),
    ("auto", |o| o.automatic = None),
    ("static", |o| o.automatic = Some(false)),
    ("round", |o| o.truncate = false),
    ("truncate", |o| o.truncate = true),
    ("check_multiply ckmpy", |o| o.check_overflow = Some(true)),
    ("no_check_multiply nckmpy", |o| {
        o.check_overflow = Some(false)
    }),
    ("subscriptrange subrg", |o| o.check_subscripts = true),
    ("no_subscriptrange nsubrg no_subrg", |o| {
        o.check_subscripts = false
    }),
    ("hfp hexadecimal_floating_point", |o| {
        o.hexadecimal_floating = true
    }),
    ("bfp binary_floating_point", |o| {
        o.hexadecimal_floating = false
    }),
    (
        "stringrange strg no_stringrange nstrg no_strg auto_zero no_auto_zero",
        |_| {},
    ),
    (
        "default_full dff default_safe dfs no_default_full no_default_safe",
        |_| {},
    ),
    (
        "large_array la no_large_array la_auto la_automatic la_static",
        |_| {},
    ),
    (
        "very_large_array vla no_very_large_array vla_auto vla_automatic vla_static",
        |_| {},
    ),
    ("vla_parm no_vla_parm very_large_common vlc", |_| {}),
];

/// Every name that `--option` takes in the dialect with this table.
pub fn option_names(table: OptionTable) -> impl Iterator<Item = &'static str> {
    table
        .iter()
        .chain(EVERY_DIALECT)
        .flat_map(|(names, _)| names.split(' '))
}

impl UnitOptions {
    /// Applies an option, written in either case. Returns whether the dialect has it.
    #[must_use]
    pub fn apply(&mut self, table: OptionTable, option: &str) -> bool {
        let option = option.trim().trim_start_matches(['/', '-']);
        let is_named = |names: &str| {
            names
                .split(' ')
                .any(|name| name.eq_ignore_ascii_case(option))
        };
        let found = table
            .iter()
            .chain(EVERY_DIALECT)
            .find(|(names, _)| is_named(names));
        found.map(|(_, effect)| effect(self)).is_some()
    }

    fn check_everything(&mut self, on: bool) {
        self.check_overflow = Some(on);
        self.check_subscripts = on;
        self.check_underflow = on;
    }
}
