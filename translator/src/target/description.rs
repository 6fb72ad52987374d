//! What the translator needs to know of each machine, as one table of properties.

use fortran_rt::machine::Machine;
use fortran_rt::number::{IntegerFormat, RealFormat};

use super::Target;

/// The properties of a target. Sizes are in its own bytes.
#[derive(Debug)]
pub(crate) struct Description {
    /// Its byte order, byte width and character code, which the runtime knows.
    pub machine: Machine,
    /// The runtime's module for it, and the feature that turns that on. The host has none.
    pub runtime_module: Option<(&'static str, &'static str)>,
    /// The default INTEGER.
    pub integer: IntegerFormat,
    /// Whether every integer takes a word, whatever length it is declared with.
    pub word_integers_only: bool,
    pub single: RealFormat,
    pub double: RealFormat,
    /// REAL*16.
    pub quadruple: Option<RealFormat>,
    /// The two formats of double precision that a unit may choose: narrow range, then wide.
    pub double_choice: Option<(RealFormat, RealFormat)>,
    /// Whether arithmetic leaves more bits in a register than a store keeps.
    pub wide_register: bool,
    /// Whether a division by zero yields the dividend and sets an indicator.
    pub survives_divide_check: bool,
    /// How many bytes before a halfword integer its address as an argument lies (OS/3 H.1.2).
    pub halfword_bias: i64,
    /// Whether any integer result that does not fit can be made a fault.
    pub traps_overflow: bool,
    /// Whether an integer product that does not fit is a fault.
    pub checks_multiply: bool,
    /// Whether its prelude has `fld` and `with_fld`.
    pub has_field_functions: bool,
}

const NATIVE: Description = Description {
    machine: Machine::Native,
    runtime_module: None,
    integer: IntegerFormat::Bits32,
    word_integers_only: false,
    single: RealFormat::Ieee32,
    double: RealFormat::Ieee64,
    quadruple: Some(RealFormat::Ieee128),
    double_choice: None,
    wide_register: false,
    survives_divide_check: false,
    halfword_bias: 0,
    traps_overflow: false,
    checks_multiply: false,
    has_field_functions: false,
};

const IBM360: Description = Description {
    machine: Machine::Ibm360,
    runtime_module: Some(("ibm360", "ibm360")),
    single: RealFormat::IbmShort,
    double: RealFormat::IbmLong,
    quadruple: None,
    survives_divide_check: true,
    ..NATIVE
};

const OS3: Description = Description {
    machine: Machine::Os3,
    runtime_module: Some(("os3", "ibm360")),
    halfword_bias: 2,
    ..IBM360
};

const VAX: Description = Description {
    machine: Machine::Vax,
    traps_overflow: true,
    runtime_module: Some(("vax", "vax")),
    single: RealFormat::VaxF,
    double: RealFormat::VaxD,
    quadruple: Some(RealFormat::VaxH),
    double_choice: Some((RealFormat::VaxD, RealFormat::VaxG)),
    ..NATIVE
};

const VAX_G: Description = Description {
    machine: Machine::VaxG,
    double: RealFormat::VaxG,
    ..VAX
};

const MULTICS: Description = Description {
    machine: Machine::Multics,
    runtime_module: Some(("multics", "multics")),
    integer: IntegerFormat::Bits36,
    word_integers_only: true,
    single: RealFormat::HoneywellSingle,
    double: RealFormat::HoneywellDouble,
    quadruple: None,
    wide_register: true,
    checks_multiply: true,
    has_field_functions: true,
    ..NATIVE
};

impl Target {
    pub(crate) fn description(self) -> &'static Description {
        match self {
            Self::Native => &NATIVE,
            Self::Ibm360 => &IBM360,
            Self::Os3 => &OS3,
            Self::Vax => &VAX,
            Self::VaxG => &VAX_G,
            Self::Multics => &MULTICS,
        }
    }

    /// The format of the default INTEGER.
    pub(crate) fn default_integer(self) -> IntegerFormat {
        self.description().integer
    }

    /// The format of `INTEGER*size`.
    pub(crate) fn integer_format(self, size: u64) -> Option<IntegerFormat> {
        match size {
            1 | 2 if self.description().word_integers_only => Some(self.default_integer()),
            1 => Some(IntegerFormat::Bits8),
            2 => Some(IntegerFormat::Bits16),
            4 => Some(self.default_integer()),
            8 => Some(IntegerFormat::Bits64),
            _ => None,
        }
    }

    /// The format of `REAL*size`.
    pub(crate) fn real_format(self, size: u64) -> Option<RealFormat> {
        let description = self.description();
        match size {
            4 => Some(description.single),
            8 => Some(description.double),
            16 => description.quadruple,
            _ => None,
        }
    }
}
