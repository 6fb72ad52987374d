//! The ways in which run-time libraries differ. The rest of I/O asks for these, never for a dialect.

use super::condition::{Condition, Numbering};
use super::file::Layout;
use super::unit::Standard;
use crate::format::{Editing, Syntax};
use crate::machine::Machine;

/// What governs one statement.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    pub rules: &'static Rules,
    pub machine: Machine,
}

/// One library's behaviour.
pub(crate) struct Rules {
    pub syntax: Syntax,
    pub editing: Editing,
    pub records: RecordRules,
    pub lists: ListRules,
    pub units: UnitRules,
    pub files: FileRules,
    pub endings: EndingRules,
}

/// How formatted statements treat a record.
pub(crate) struct RecordRules {
    /// Whether blanks in numbers are zeros on a unit that OPEN connected.
    pub blank_zero_opened: bool,
    /// The same for other units and for internal files.
    pub blank_zero_unopened: bool,
    /// Whether the blanks that pad a short record count as zeros too.
    pub padding_is_significant: bool,
    pub comma_ends_field: bool,
    /// Whether X writes blanks over what is there.
    pub skip_erases: bool,
    /// Whether `$` holds back the end of every record, not only the last.
    pub dollar_per_record: bool,
    /// Whether a leading S in a format drops line numbers from input.
    pub s_drops_line_numbers: bool,
    /// Whether a descriptor takes an item of the wrong type for one of the right type.
    pub ignores_types: bool,
    /// Whether an integer is true by its lowest bit on the native machine too.
    pub low_bit_truth: bool,
    /// Whether character items fill whole words in unformatted records.
    pub pads_text_to_words: bool,
}

/// List-directed and NAMELIST transfers.
pub(crate) struct ListRules {
    pub style: ListStyle,
    /// What an integer item makes of a real constant.
    pub real_for_integer: Option<fn(f64) -> f64>,
    /// Whether numeric items take quoted and Hollerith constants.
    pub text_in_numbers: bool,
    pub semicolon_ends: bool,
    pub null_stores_zero: bool,
    pub namelist_skips_column_one: bool,
    /// Whether NAMELIST input passes over other text in search of its group.
    pub namelist_searches: bool,
    /// Whether `n/a=` stores in `n` how many values `a` was given.
    pub namelist_counts: bool,
    /// Whether blanks between an integer or exponent and its comma are zeros.
    pub namelist_blank_zero: bool,
}

/// The layout of list-directed and NAMELIST output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ListStyle {
    Gfortran,
    Ibm,
    Os3,
    Vax,
    Multics66,
    Multics77,
}

/// Which units exist before any OPEN.
pub(crate) struct UnitRules {
    /// The units that `*` stands for, on input and on output. A negative one has no number.
    pub star: (i32, i32),
    pub standard: &'static [(i32, Standard)],
    /// Whether a standard unit is a file like any other when it is not used as the terminal can be.
    pub standard_yields: bool,
    /// The units with carriage control, unless all formatted units have it.
    pub printers: Option<&'static [i32]>,
    /// Whether a standard unit is standard again after CLOSE.
    pub reconnects: bool,
    /// Whether `$` and NUL are carriage control characters.
    pub prompt_controls: bool,
    /// Records that read as the end of standard input.
    pub end_records: &'static [&'static [u8]],
    pub end_records_in_files: bool,
    pub naming: Naming,
}

/// How files are named, and what a unit's file is called by default.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Naming {
    /// `fort.8`.
    Host,
    /// `FT08F001`.
    DataSet,
    /// `FORT8`.
    Os3,
    /// `FOR008.DAT`, and `device:[directory]name.type;version`.
    Vms,
    /// `file08`, and `directory>name`.
    Multics,
}

/// OPEN, INQUIRE and the structure of files.
pub(crate) struct FileRules {
    pub sequential_is_formatted: bool,
    /// Whether one file may hold formatted and unformatted records.
    pub mixed_forms: bool,
    /// The bytes in one unit of an unformatted RECL.
    pub recl_unit: usize,
    /// The bytes in one unit of an unformatted DEFINE FILE size.
    pub define_file_unit: usize,
    pub defined_files_are_relative: bool,
    /// Whether direct files number records from 0, with any length and with no need of OPEN.
    pub sparse_direct: bool,
    pub sequential_on_direct: bool,
    /// Whether a long unformatted list goes on into the next direct-access record.
    pub direct_runs_on: bool,
    pub unwritten_records_are_blank: bool,
    pub outside_file_is_end: bool,
    pub end_file: EndFile,
    pub after_end: AfterEnd,
    /// The layout to try for an unformatted file that is not in gfortran's.
    pub original_layout: Option<Layout>,
    pub new_on_existing: NewOnExisting,
    /// Whether OPEN may move a connected unit to another file.
    pub reopens: bool,
    /// Whether a READ on an unopened unit makes its file.
    pub read_creates: bool,
    pub backspace_needs_unit: bool,
    /// Whether CLOSE refuses to delete a file that may not be written.
    pub read_only_is_kept: bool,
    /// What INQUIRE answers for the ACCESS, FORM and BLANK of no connection.
    pub undefined: &'static str,
    /// What INQUIRE answers for the RECL of a formatted, an unformatted and no connection.
    pub default_recl: [i64; 3],
    pub inquire_gives_full_name: bool,
}

/// What ENDFILE leaves in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EndFile {
    /// The end of the file, which BACKSPACE counts as a record.
    Record,
    /// Only the end of the file.
    Truncation,
    /// A record of one Ctrl-Z, which other records may follow.
    Embedded,
}

/// What a transfer does once the end of the file has been passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AfterEnd {
    ReadFails,
    EndsAgain,
    NextDataSet,
}

/// What `STATUS='NEW'` does to an existing file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NewOnExisting {
    Fails,
    KeepsOldVersion,
    /// STATUS is not checked, so neither NEW nor OLD fails.
    Opens,
}

/// Errors, STOP and PAUSE.
pub(crate) struct EndingRules {
    pub numbering: Numbering,
    pub err_takes_end: bool,
    /// The conditions that are reported and repaired, after which the run goes on.
    pub repaired: &'static [Condition],
    pub stop_prefix: &'static str,
    pub bare_stop: Option<&'static str>,
    pub stop_code_is_status: bool,
    /// Whether an odd status given to EXIT means success, as a VMS condition value does.
    pub odd_status_succeeds: bool,
    pub pause_prefix: &'static str,
    pub bare_pause: &'static str,
}

impl Context {
    /// The machine whose patterns make an integer true or false.
    pub fn truth(self) -> Machine {
        match self.machine {
            Machine::Native if self.rules.records.low_bit_truth => Machine::Vax,
            machine => machine,
        }
    }

    /// How many bytes of an unformatted file hold one of the machine's.
    pub fn octets(self) -> usize {
        self.machine.byte_bits().div_ceil(8) as usize
    }

    pub fn repairs(self, condition: Condition) -> bool {
        self.rules.endings.repaired.contains(&condition)
    }
}
