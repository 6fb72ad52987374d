//! What each dialect's statements mean, as properties that the semantics stage asks for.

use super::Dialect;
use super::unit_options::UnitOptions;
use crate::ir::Passing;
use crate::target::Target;

/// The language rules in force in one program unit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SemanticRules {
    /// The machine that the dialect's programs were written for.
    pub home: Option<Target>,
    /// Which names are intrinsic functions, and what they mean.
    pub library: Library,
    /// Whether a library name in EXTERNAL is the library's, unless the program defines it.
    pub external_keeps_library: bool,
    /// Whether the program's own routine wins over any library function of its name.
    pub routines_replace_library: bool,
    /// Whether a type statement makes a library name that of the program's own routine.
    pub typing_replaces_library: bool,

    /// The size of INTEGER and LOGICAL without a length.
    pub default_size: u64,
    /// The length of CHARACTER without one.
    pub default_length: u32,
    /// Whether lengths choose only between single and double precision reals.
    pub ignores_lengths: bool,
    /// Whether IMPLICIT leaves alone the names that earlier statements declared.
    pub implicit_looks_forward: bool,
    /// Whether the library's names are in lower case, and other names as they are written.
    pub case_sensitive: bool,
    /// Whether a list of values in a type statement serves all the names since the last list.
    pub values_cover_names: bool,
    /// Whether subscripts that are left out are the first.
    pub completes_subscripts: bool,
    /// Whether there is no CHARACTER type, so that a quoted constant is a Hollerith constant.
    pub quotes_are_hollerith: bool,

    /// Whether a call from another file starts a file's locals afresh, unless they are saved.
    pub files_are_segments: bool,
    /// Whether each member of COMMON is aligned to its size.
    pub pads_common: bool,
    /// Whether a `$` in the name of a COMMON block maps it onto a permanent file.
    pub permanent_common: bool,
    /// Whether a complex is then aligned as a whole, and not by its parts.
    pub aligns_whole_complex: bool,
    /// Whether each character variable and element takes whole words.
    pub characters_fill_words: bool,
    /// The option without which substrings, `//` and `*(*)` are refused.
    pub strings_need_option: Option<&'static str>,
    pub spill: Spill,

    /// Whether an integer constant that is too large becomes the largest (OS/3 Appendix F).
    pub saturates_constants: bool,
    pub long_constants: Option<LongConstants>,
    /// Whether a real constant in a wider expression is read at the wider precision.
    pub constants_keep_digits: bool,
    /// Whether a function to the right of .AND. or .OR. is called even if the left settles it.
    pub calls_both_sides: bool,
    /// Whether a small integer constant has the type of a short integer beside it.
    pub short_constants: bool,
    /// Whether arithmetic on short integers is done in a full word.
    pub widens_short_integers: bool,
    /// Whether integer overflow is a fault, on a machine that can trap it.
    pub checks_overflow: bool,
    pub has_double_complex: bool,
    pub compares_complex: bool,
    /// Whether the numeric functions take integers, and mixed arguments, as reals.
    pub promotes_arguments: bool,
    /// Whether a number is ordered against text by its bits, as an unsigned word.
    pub orders_text_by_bits: bool,
    pub truth: Truth,
    /// Whether it is an error to compare logicals, or to assign between them and integers.
    pub keeps_logicals_apart: bool,
    /// Whether logicals are numbers, and integers truth values.
    pub logicals_are_integers: bool,
    /// Whether LOGICAL*1 is the language's only way to hold a byte.
    pub byte_logicals: bool,

    /// Whether the body of a DO loop runs at least once.
    pub one_trip: bool,
    /// Whether a DO loop goes on while its variable is at most the limit, whatever the step.
    pub ascending_loops: bool,
    /// Whether a DO loop reads a variable that is its step again on each trip.
    pub rereads_step: bool,
    /// How a scalar dummy that is not between slashes is passed.
    pub scalar_passing: Passing,
    /// Whether a dummy keeps its actual argument at an ENTRY that does not list it.
    pub entry_keeps_arguments: bool,
    /// Whether labels among the actual arguments need not line up with the `*` dummies.
    pub lifts_label_arguments: bool,
}

/// A set of intrinsic functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Library {
    /// FORTRAN 77 and the extensions of Unix compilers.
    Unix,
    Ibm,
    Univac,
    Dec,
    Honeywell,
}

/// What DATA does with text that is too long for an array element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spill {
    Cut,
    /// It runs on through a whole array if no other constant is left for that.
    WhenLast,
    /// It runs on, and the next constant follows it.
    RunsOn,
    /// It runs on, but the next constant goes to the next element (OS/3 8.2).
    Overlaid,
}

/// When a real constant without a D exponent is double precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LongConstants {
    /// The most digits that a single precision constant has.
    pub digits: usize,
    pub counts_leading_zeros: bool,
    pub counts_trailing_zeros: bool,
    /// Whether the rule holds for a constant with an E exponent too.
    pub despite_exponent: bool,
}

/// Which bits of a LOGICAL decide its truth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Truth {
    /// Any. True is 1.
    NonZero,
    /// The lowest. True is all ones.
    LowBit,
    /// Those of the most significant byte, which is all ones for true.
    HighByte,
}

const F77: SemanticRules = SemanticRules {
    home: None,
    library: Library::Unix,
    external_keeps_library: false,
    routines_replace_library: false,
    typing_replaces_library: false,
    default_size: 4,
    default_length: 1,
    ignores_lengths: false,
    implicit_looks_forward: false,
    case_sensitive: false,
    values_cover_names: false,
    completes_subscripts: false,
    quotes_are_hollerith: false,
    aligns_whole_complex: false,
    files_are_segments: false,
    pads_common: true,
    permanent_common: false,
    characters_fill_words: false,
    strings_need_option: None,
    spill: Spill::WhenLast,
    saturates_constants: false,
    long_constants: None,
    constants_keep_digits: false,
    calls_both_sides: true,
    short_constants: false,
    widens_short_integers: false,
    checks_overflow: false,
    has_double_complex: true,
    compares_complex: true,
    promotes_arguments: false,
    orders_text_by_bits: false,
    truth: Truth::NonZero,
    keeps_logicals_apart: false,
    logicals_are_integers: false,
    byte_logicals: false,
    one_trip: false,
    ascending_loops: false,
    rereads_step: false,
    scalar_passing: Passing::Reference,
    entry_keeps_arguments: false,
    lifts_label_arguments: false,
};

const IBM360: SemanticRules = SemanticRules {
    calls_both_sides: false,
    home: Some(Target::Ibm360),
    library: Library::Ibm,
    external_keeps_library: true,
    routines_replace_library: true,
    quotes_are_hollerith: true,
    spill: Spill::RunsOn,
    pads_common: false,
    long_constants: Some(LongConstants {
        digits: 7,
        counts_leading_zeros: true,
        counts_trailing_zeros: true,
        despite_exponent: false,
    }),
    widens_short_integers: true,
    byte_logicals: true,
    one_trip: true,
    ascending_loops: true,
    scalar_passing: Passing::ValueResult,
    entry_keeps_arguments: true,
    ..F77
};

const OS3: SemanticRules = SemanticRules {
    home: Some(Target::Os3),
    library: Library::Univac,
    routines_replace_library: false,
    typing_replaces_library: true,
    implicit_looks_forward: true,
    completes_subscripts: true,
    spill: Spill::Overlaid,
    long_constants: Some(LongConstants {
        digits: 7,
        counts_leading_zeros: false,
        counts_trailing_zeros: true,
        despite_exponent: false,
    }),
    saturates_constants: true,
    compares_complex: false,
    keeps_logicals_apart: true,
    truth: Truth::HighByte,
    scalar_passing: Passing::ValueResultAlways,
    ..IBM360
};

const VAX: SemanticRules = SemanticRules {
    calls_both_sides: false,
    home: Some(Target::Vax),
    library: Library::Dec,
    checks_overflow: true,
    pads_common: false,
    spill: Spill::Cut,
    constants_keep_digits: true,
    short_constants: true,
    truth: Truth::LowBit,
    logicals_are_integers: true,
    byte_logicals: true,
    ..F77
};

const MULTICS_77: SemanticRules = SemanticRules {
    calls_both_sides: false,
    home: Some(Target::Multics),
    library: Library::Honeywell,
    ignores_lengths: true,
    case_sensitive: true,
    values_cover_names: true,
    aligns_whole_complex: true,
    permanent_common: true,
    files_are_segments: true,
    spill: Spill::RunsOn,
    long_constants: Some(LongConstants {
        digits: 8,
        counts_leading_zeros: false,
        counts_trailing_zeros: false,
        despite_exponent: true,
    }),
    has_double_complex: false,
    promotes_arguments: true,
    orders_text_by_bits: true,
    lifts_label_arguments: true,
    ..F77
};

const MULTICS_66: SemanticRules = SemanticRules {
    external_keeps_library: true,
    default_length: 8,
    characters_fill_words: true,
    strings_need_option: Some("ansi77"),
    one_trip: true,
    rereads_step: true,
    ..MULTICS_77
};

impl Dialect {
    /// The rules in force under some compiler options.
    pub(crate) fn semantic_rules(self, options: &UnitOptions) -> SemanticRules {
        let mut rules = match self {
            Self::F77 => F77,
            Self::Ibm360 => IBM360,
            Self::Os3 => OS3,
            Self::Vax => VAX,
            Self::Multics if options.ansi77 => MULTICS_77,
            Self::Multics => MULTICS_66,
        };
        if options.short_integers {
            rules.default_size = 2;
        }
        rules.one_trip |= options.one_trip;
        rules.external_keeps_library |= options.fortran_66;
        rules
    }
}
