//! The source languages. A pass asks a dialect for a property and never tests it by name.

pub(crate) mod io_rules;
pub(crate) mod semantic_rules;
pub(crate) mod syntax_rules;
pub(crate) mod unit_options;

/// A dialect of FORTRAN.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// FORTRAN 66 and 77 with the common extensions.
    #[default]
    F77,
    /// IBM System/360 FORTRAN IV.
    Ibm360,
    /// Sperry Univac OS/3 FORTRAN IV.
    Os3,
    /// VAX FORTRAN.
    Vax,
    /// Multics FORTRAN.
    Multics,
}

impl Dialect {
    pub(crate) const ALL: [Self; 5] =
        [Self::F77, Self::Ibm360, Self::Os3, Self::Vax, Self::Multics];

    /// The name that `--dialect` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::F77 => "f77",
            Self::Ibm360 => "ibm360",
            Self::Os3 => "os3",
            Self::Vax => "vax",
            Self::Multics => "multics",
        }
    }
}
