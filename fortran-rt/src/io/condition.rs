//! What can go wrong in an I/O statement, and the number that each library gave it.

use crate::error::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    EndOfFile,
    PastEnd,
    RecordOverflow,
    DirectOverflow,
    TooManyRecords,
    ShortRecord,
    RecordTooLong,
    Corrupt,
    FormatSyntax,
    FormatExhausted,
    FormatValue,
    Mismatch,
    BadValue,
    ValueTooLarge,
    ListSyntax,
    NamelistSyntax,
    NamelistValues,
    NamelistName,
    BadUnit,
    BadSpecifier,
    Conflict,
    MissingSpecifier,
    NotDefined,
    WrongAccess,
    Forbidden,
    NotFound,
    CannotOpen,
    CannotClose,
    CannotRead,
    CannotWrite,
    CannotRewind,
    CannotBackspace,
    CannotEndFile,
    RecordNumber,
    NoRecord,
    RecordLength,
    Organization,
    BadKey,
    #[cfg(feature = "indexed")]
    DuplicateKey,
    NoCurrentRecord,
}

/// Whose error numbers a dialect uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numbering {
    Gfortran,
    Vax,
    Ibm,
}

impl Condition {
    /// The message, and the numbers of gfortran, VAX FORTRAN and the System/360 library.
    const fn describe(self) -> (&'static str, [i32; 3]) {
        match self {
            Self::EndOfFile => ("end-of-file during read", [-1, 24, 217]),
            Self::PastEnd => ("read after the end of the file", [5008, 24, 217]),
            Self::RecordOverflow => ("statement overflows the record", [-2, 66, 212]),
            Self::DirectOverflow => ("output overflows the record", [5015, 66, 212]),
            Self::TooManyRecords => ("too many records in one statement", [-1, 27, 212]),
            Self::ShortRecord => ("input list is longer than the record", [5016, 67, 213]),
            Self::RecordTooLong => ("record is too long", [5018, 22, 218]),
            Self::Corrupt => ("truncated or corrupt file", [5017, 35, 218]),
            Self::FormatSyntax => ("syntax error in format", [5006, 62, 211]),
            Self::FormatExhausted => ("infinite format loop", [5006, 60, 211]),
            Self::FormatValue => ("value out of range in format", [5006, 68, 211]),
            Self::Mismatch => ("format and variable type mismatch", [5006, 61, 211]),
            Self::BadValue => ("input conversion error", [5010, 64, 215]),
            Self::ValueTooLarge => ("input conversion error", [5011, 64, 226]),
            Self::ListSyntax => ("list-directed input syntax error", [5010, 59, 227]),
            Self::NamelistSyntax => ("syntax error in namelist input", [5010, 17, 223]),
            Self::NamelistValues => ("too many values in namelist input", [5010, 18, 224]),
            Self::NamelistName => ("invalid reference in namelist input", [5010, 19, 222]),
            Self::BadUnit => ("invalid unit number", [5005, 32, 220]),
            Self::BadSpecifier => ("invalid specifier value", [5002, 45, 219]),
            Self::Conflict => ("inconsistent specifiers", [5001, 46, 219]),
            Self::MissingSpecifier => ("missing specifier", [5003, 46, 219]),
            Self::NotDefined => ("OPEN or DEFINE FILE required", [5001, 26, 219]),
            Self::WrongAccess => ("mixed access modes", [5001, 31, 231]),
            Self::Forbidden => ("transfer not permitted", [5013, 47, 218]),
            Self::NotFound => ("file not found", [2, 29, 219]),
            Self::CannotOpen => ("cannot open the file", [5000, 30, 219]),
            Self::CannotClose => ("cannot close the file", [5000, 28, 218]),
            Self::CannotRead => ("error during read", [5000, 39, 218]),
            Self::CannotWrite => ("error during write", [5000, 38, 218]),
            Self::CannotRewind => ("REWIND error", [5002, 20, 231]),
            Self::CannotBackspace => ("BACKSPACE error", [5001, 23, 231]),
            Self::CannotEndFile => ("ENDFILE error", [5001, 33, 231]),
            Self::RecordNumber => ("record number out of range", [5002, 25, 232]),
            Self::NoRecord => ("no such record", [5002, 36, 236]),
            Self::RecordLength => ("inconsistent record length", [5002, 37, 233]),
            Self::Organization => ("inconsistent file organization", [5001, 51, 235]),
            Self::BadKey => ("invalid key specification", [5002, 49, 231]),
            #[cfg(feature = "indexed")]
            Self::DuplicateKey => ("changed or duplicate key", [5002, 50, 231]),
            Self::NoCurrentRecord => ("no current record", [5002, 53, 231]),
        }
    }

    pub const fn message(self) -> &'static str {
        self.describe().0
    }

    pub const fn number(self, numbering: Numbering) -> i32 {
        self.describe().1[numbering as usize]
    }

    /// Whether the fault is in the characters that were read.
    pub const fn is_bad_data(self) -> bool {
        matches!(
            self,
            Self::BadValue | Self::ValueTooLarge | Self::ListSyntax | Self::NamelistSyntax
        )
    }

    #[cold]
    pub fn because(self, detail: impl Into<String>) -> Error {
        Error::io(self, detail.into(), None)
    }

    /// The condition with the input that caused it, cut to a length that suits a message.
    #[cold]
    pub fn quoting(self, text: &[u8], complaint: &str) -> Error {
        let shown = String::from_utf8_lossy(&text[..text.len().min(60)]);
        self.because(format!("{shown:?} {complaint}"))
    }

    #[cold]
    pub fn caused_by(self, error: std::io::Error) -> Error {
        Error::io(self, error.to_string(), error.raw_os_error())
    }
}

impl From<Condition> for Error {
    #[cold]
    fn from(condition: Condition) -> Self {
        condition.because(String::new())
    }
}

pub(crate) fn cannot_read(error: std::io::Error) -> Error {
    Condition::CannotRead.caused_by(error)
}

pub(crate) fn cannot_write(error: std::io::Error) -> Error {
    Condition::CannotWrite.caused_by(error)
}
