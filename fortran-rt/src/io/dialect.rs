//! One description of each dialect's run-time library, as its differences from FORTRAN 77's.

use super::condition::{Condition, Numbering};
use super::file::Layout;
use super::rules::{
    AfterEnd, EndFile, EndingRules, FileRules, ListRules, ListStyle, Naming, NewOnExisting,
    RecordRules, Rules, UnitRules,
};
use super::unit::Standard::{Diagnostics, Input, Output, Reread, Terminal};
use crate::format::{BitSign, Editing, Letter, LogicalInput, OutOfRange, Syntax};
use crate::number::decimal::Ties;

/// The FORTRAN whose run-time library is reproduced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// FORTRAN 66 and 77, as gfortran runs them.
    #[default]
    F77,
    /// IBM System/360 FORTRAN IV.
    Ibm360,
    /// Sperry Univac OS/3 FORTRAN IV.
    Os3,
    /// VAX FORTRAN.
    Vax,
    /// Multics FORTRAN, in ansi66 mode unless a statement asks for ansi77.
    Multics,
    /// Multics FORTRAN, in ansi77 mode throughout.
    Multics77,
}

impl Dialect {
    pub(crate) fn rules(self) -> &'static Rules {
        match self {
            Self::F77 => &F77,
            Self::Ibm360 => &IBM360,
            Self::Os3 => &OS3,
            Self::Vax => &VAX,
            Self::Multics => &MULTICS66,
            Self::Multics77 => &MULTICS77,
        }
    }

    /// The rules for a program unit compiled as FORTRAN 77, where that was a choice.
    pub(crate) fn ansi77_rules(self) -> &'static Rules {
        match self {
            Self::Multics => &MULTICS77,
            _ => self.rules(),
        }
    }
}

const F77: Rules = Rules {
    syntax: Syntax::Standard,
    editing: Editing {
        ties: Ties::Even,
        exponent_plus: b'+',
        letter: Letter::Descriptor,
        minus_zero: false,
        bare_zero: false,
        sign_column: false,
        fixed_falls_back: false,
        general_zero_is_fixed: true,
        general_leading_zero: true,
        bad_scale_fails: true,
        all_bits: false,
        bit_sign: BitSign::Negates,
        integers_wrap: false,
        dangling_fails: true,
        out_of_range: OutOfRange::Nearest,
        logical_input: LogicalInput::Standard,
    },
    records: RecordRules {
        blank_zero_opened: false,
        blank_zero_unopened: false,
        padding_is_significant: false,
        comma_ends_field: true,
        skip_erases: false,
        dollar_per_record: false,
        s_drops_line_numbers: false,
        ignores_types: false,
        low_bit_truth: false,
        pads_text_to_words: false,
    },
    lists: ListRules {
        style: ListStyle::Gfortran,
        real_for_integer: None,
        text_in_numbers: false,
        semicolon_ends: false,
        null_stores_zero: false,
        namelist_skips_column_one: false,
        namelist_searches: true,
        namelist_counts: false,
        namelist_blank_zero: false,
    },
    units: UnitRules {
        star: (5, 6),
        standard: &[(5, Input), (6, Output), (0, Diagnostics)],
        standard_yields: false,
        printers: None,
        reconnects: false,
        prompt_controls: false,
        end_records: &[],
        end_records_in_files: false,
        naming: Naming::Host,
    },
    files: FileRules {
        sequential_is_formatted: true,
        mixed_forms: false,
        recl_unit: 1,
        define_file_unit: 4,
        defined_files_are_relative: false,
        sparse_direct: false,
        sequential_on_direct: false,
        direct_runs_on: false,
        unwritten_records_are_blank: false,
        outside_file_is_end: false,
        end_file: EndFile::Record,
        after_end: AfterEnd::ReadFails,
        original_layout: None,
        new_on_existing: NewOnExisting::Fails,
        reopens: true,
        read_creates: true,
        backspace_needs_unit: true,
        read_only_is_kept: false,
        undefined: "UNDEFINED",
        default_recl: [i32::MAX as i64, i32::MAX as i64, -1],
        inquire_gives_full_name: false,
    },
    endings: EndingRules {
        numbering: Numbering::Gfortran,
        err_takes_end: false,
        repaired: &[],
        stop_prefix: "STOP ",
        bare_stop: None,
        stop_code_is_status: true,
        odd_status_succeeds: false,
        pause_prefix: "PAUSE ",
        bare_pause: "PAUSE",
    },
};

const IBM360: Rules = Rules {
    editing: Editing {
        ties: Ties::Away,
        exponent_plus: b' ',
        letter: Letter::Size,
        minus_zero: true,
        bare_zero: true,
        general_zero_is_fixed: false,
        bad_scale_fails: false,
        dangling_fails: false,
        all_bits: true,
        bit_sign: BitSign::Refused,
        integers_wrap: true,
        logical_input: LogicalInput::FirstLetter,
        ..F77.editing
    },
    records: RecordRules {
        blank_zero_opened: true,
        blank_zero_unopened: true,
        padding_is_significant: true,
        comma_ends_field: false,
        skip_erases: true,
        ignores_types: true,
        ..F77.records
    },
    lists: ListRules {
        style: ListStyle::Ibm,
        real_for_integer: Some(f64::trunc),
        text_in_numbers: true,
        namelist_skips_column_one: true,
        namelist_blank_zero: true,
        ..F77.lists
    },
    units: UnitRules {
        standard: &[(5, Input), (6, Output)],
        reconnects: true,
        end_records: &[b"/*"],
        naming: Naming::DataSet,
        ..F77.units
    },
    files: FileRules {
        mixed_forms: true,
        direct_runs_on: true,
        unwritten_records_are_blank: true,
        after_end: AfterEnd::NextDataSet,
        original_layout: Some(Layout::Spanned),
        backspace_needs_unit: false,
        ..F77.files
    },
    endings: EndingRules {
        numbering: Numbering::Ibm,
        repaired: &[
            Condition::BadValue,
            Condition::DirectOverflow,
            Condition::ShortRecord,
            Condition::RecordNumber,
            Condition::NoRecord,
        ],
        stop_prefix: "IHC002I STOP ",
        stop_code_is_status: false,
        bare_pause: "PAUSE 00000",
        ..F77.endings
    },
    ..F77
};

const OS3: Rules = Rules {
    editing: Editing {
        letter: Letter::SizeUnderG,
        bare_zero: false,
        sign_column: true,
        fixed_falls_back: true,
        bit_sign: BitSign::SetsTopBit,
        out_of_range: OutOfRange::Zero,
        ..IBM360.editing
    },
    records: RecordRules {
        skip_erases: false,
        ..IBM360.records
    },
    lists: ListRules {
        style: ListStyle::Os3,
        real_for_integer: None,
        namelist_blank_zero: false,
        ..IBM360.lists
    },
    units: UnitRules {
        star: (1, 3),
        standard: &[
            (1, Input),
            (5, Input),
            (3, Output),
            (6, Output),
            (29, Reread),
        ],
        naming: Naming::Os3,
        ..IBM360.units
    },
    files: FileRules {
        direct_runs_on: false,
        unwritten_records_are_blank: false,
        outside_file_is_end: true,
        after_end: AfterEnd::EndsAgain,
        ..IBM360.files
    },
    endings: EndingRules {
        stop_code_is_status: false,
        ..F77.endings
    },
    ..F77
};

const VAX: Rules = Rules {
    editing: Editing {
        ties: Ties::Away,
        general_zero_is_fixed: false,
        bad_scale_fails: false,
        dangling_fails: false,
        bit_sign: BitSign::Refused,
        out_of_range: OutOfRange::Fails,
        logical_input: LogicalInput::BlankIsFalse,
        ..F77.editing
    },
    records: RecordRules {
        blank_zero_unopened: true,
        dollar_per_record: true,
        low_bit_truth: true,
        ..F77.records
    },
    lists: ListRules {
        style: ListStyle::Vax,
        real_for_integer: Some(f64::trunc),
        namelist_skips_column_one: true,
        ..F77.lists
    },
    units: UnitRules {
        star: (-4, -1),
        standard: &[(5, Terminal), (6, Terminal), (-4, Input), (-1, Output)],
        reconnects: true,
        prompt_controls: true,
        naming: Naming::Vms,
        ..F77.units
    },
    files: FileRules {
        recl_unit: 4,
        define_file_unit: 2,
        defined_files_are_relative: true,
        sequential_on_direct: true,
        end_file: EndFile::Embedded,
        after_end: AfterEnd::EndsAgain,
        original_layout: Some(Layout::Segmented),
        new_on_existing: NewOnExisting::KeepsOldVersion,
        read_creates: false,
        read_only_is_kept: true,
        undefined: "UNKNOWN",
        default_recl: [133, 511, 0],
        inquire_gives_full_name: true,
        ..F77.files
    },
    endings: EndingRules {
        numbering: Numbering::Vax,
        err_takes_end: true,
        stop_prefix: "",
        bare_stop: Some("FORTRAN STOP"),
        stop_code_is_status: false,
        odd_status_succeeds: true,
        pause_prefix: "",
        bare_pause: "FORTRAN PAUSE",
        ..F77.endings
    },
    ..F77
};

const MULTICS77: Rules = Rules {
    syntax: Syntax::Multics,
    editing: Editing {
        ties: Ties::Away,
        general_zero_is_fixed: false,
        general_leading_zero: false,
        bad_scale_fails: false,
        dangling_fails: false,
        all_bits: true,
        out_of_range: OutOfRange::Fails,
        logical_input: LogicalInput::OtherIsFalse,
        ..F77.editing
    },
    records: RecordRules {
        padding_is_significant: true,
        comma_ends_field: false,
        dollar_per_record: true,
        ignores_types: true,
        ..F77.records
    },
    lists: ListRules {
        style: ListStyle::Multics77,
        real_for_integer: Some(f64::round),
        text_in_numbers: true,
        semicolon_ends: true,
        namelist_searches: false,
        namelist_counts: true,
        ..F77.lists
    },
    units: UnitRules {
        star: (0, 0),
        standard: &[
            (0, Terminal),
            (5, Input),
            (41, Input),
            (6, Output),
            (42, Output),
        ],
        standard_yields: true,
        printers: Some(&[6, 42]),
        reconnects: true,
        end_records: &[b"\\f", b"\\F", b"\x1C"],
        end_records_in_files: true,
        naming: Naming::Multics,
        ..F77.units
    },
    files: FileRules {
        sparse_direct: true,
        sequential_on_direct: true,
        after_end: AfterEnd::EndsAgain,
        reopens: false,
        backspace_needs_unit: false,
        default_recl: [0, 0, 0],
        inquire_gives_full_name: true,
        ..F77.files
    },
    endings: EndingRules {
        bare_stop: Some("STOP"),
        stop_code_is_status: false,
        ..F77.endings
    },
};

const MULTICS66: Rules = Rules {
    editing: Editing {
        minus_zero: true,
        ..MULTICS77.editing
    },
    records: RecordRules {
        blank_zero_opened: true,
        blank_zero_unopened: true,
        skip_erases: true,
        s_drops_line_numbers: true,
        pads_text_to_words: true,
        ..MULTICS77.records
    },
    lists: ListRules {
        style: ListStyle::Multics66,
        null_stores_zero: true,
        ..MULTICS77.lists
    },
    files: FileRules {
        sequential_is_formatted: false,
        end_file: EndFile::Truncation,
        new_on_existing: NewOnExisting::Opens,
        ..MULTICS77.files
    },
    ..MULTICS77
};
