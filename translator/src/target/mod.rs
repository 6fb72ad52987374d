//! The machines whose numbers, words and characters a translation reproduces.

mod description;

pub(crate) use description::Description;

/// The machine whose numbers, words and characters are reproduced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// `i32`, `f32`, `f64` and ASCII.
    #[default]
    Native,
    /// IBM System/360: hexadecimal floating point, big-endian storage and EBCDIC.
    Ibm360,
    /// Univac Series 90: System/360 formats, with OS/3's handling of arithmetic faults.
    Os3,
    /// VAX, with D_floating double precision.
    Vax,
    /// VAX, with G_floating double precision.
    VaxG,
    /// Honeywell 6180: 36-bit words of four 9-bit characters.
    Multics,
}

impl Target {
    pub(crate) const ALL: [Self; 6] = [
        Self::Native,
        Self::Ibm360,
        Self::Os3,
        Self::Vax,
        Self::VaxG,
        Self::Multics,
    ];

    /// The name that `--target` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Native => "native",
            Self::Ibm360 => "ibm360",
            Self::Os3 => "os3",
            Self::Vax => "vax",
            Self::VaxG => "vax-g",
            Self::Multics => "multics",
        }
    }
}
