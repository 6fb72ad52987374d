//! Why a command or a build script could not finish.

use std::path::Path;
use std::{fmt, io};

/// Why a translation failed: errors in the FORTRAN, rendered on its source, or trouble with a file.
pub struct Error(String);

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self(format!("error: {message}"))
    }

    /// An error whose text is already complete.
    pub(crate) fn rendered(text: String) -> Self {
        Self(text.trim_end().to_owned())
    }

    pub(crate) fn help(self, advice: impl fmt::Display) -> Self {
        Self(format!("{}\nhelp: {advice}", self.0))
    }

    /// For `map_err`: "cannot ACTION `PATH`: CAUSE".
    pub(crate) fn cannot(action: &str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::new(format!("cannot {action} `{}`: {cause}", shown(path)))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The same as `Display`, because `unwrap` and `main` print errors with `Debug`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// A path for a message or a line-based file: on one line, and harmless to a terminal.
pub(crate) fn shown(path: &Path) -> String {
    one_line(&path.to_string_lossy())
}

/// The text with its control characters escaped.
pub(crate) fn one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            line.extend(character.escape_default());
        } else {
            line.push(character);
        }
    }
    line
}
