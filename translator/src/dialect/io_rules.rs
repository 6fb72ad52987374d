//! How each dialect's I/O statements differ, as far as the translator has to know.
//!
//! The differences in editing and in files belong to `fortran-rt`.

use super::Dialect;

#[derive(Clone, Copy, Debug)]
pub(crate) struct IoRules {
    /// The unit that PUNCH writes.
    pub punch_unit: i64,
    /// Whether the end of a file goes to ERR= when there is no END=.
    pub error_takes_end: bool,
    /// Whether DEFINE FILE takes effect on entry to its program unit, wherever it stands.
    pub define_file_declares: bool,
    /// The runtime's name for these rules.
    pub runtime: fortran_rt::Dialect,
}

impl Dialect {
    /// The runtime's name for the library of a whole program.
    pub(crate) fn library(self, all_ansi77: bool) -> fortran_rt::Dialect {
        match self {
            Self::Multics if all_ansi77 => fortran_rt::Dialect::Multics77,
            _ => self.io_rules().runtime,
        }
    }

    pub(crate) fn io_rules(self) -> IoRules {
        let standard = |runtime| IoRules {
            punch_unit: 7,
            error_takes_end: false,
            define_file_declares: false,
            runtime,
        };
        match self {
            Self::F77 => standard(fortran_rt::Dialect::F77),
            Self::Ibm360 => IoRules {
                define_file_declares: true,
                ..standard(fortran_rt::Dialect::Ibm360)
            },
            Self::Os3 => IoRules {
                punch_unit: 2,
                ..standard(fortran_rt::Dialect::Os3)
            },
            Self::Vax => IoRules {
                error_takes_end: true,
                ..standard(fortran_rt::Dialect::Vax)
            },
            Self::Multics => standard(fortran_rt::Dialect::Multics),
        }
    }
}
