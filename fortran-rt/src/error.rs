//! Everything that ends a run early, as a value: STOP, an I/O condition or a fault.

use std::fmt::{self, Debug, Display};
use std::panic::Location;

use crate::io::Condition;
use crate::number::Integer;
use crate::storage::Text;

/// The exit status of a run that fails.
const FAILURE: i32 = 2;

/// What a routine that can stop or fail returns.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a program did not go on: a STOP, an I/O condition that it did not handle, or a fault.
pub struct Error(Box<Report>);

struct Report {
    cause: Cause,
    location: Option<&'static Location<'static>>,
}

pub(crate) enum Cause {
    Stop(Stop),
    Exit(i32),
    Fault(String),
    Io(Failure),
}

/// The operand of a STOP statement.
pub(crate) enum Stop {
    Bare,
    Code(i64),
    Message(Vec<u8>),
}

/// An I/O condition. The statement that met it fills in all but the first three fields.
pub(crate) struct Failure {
    pub condition: Condition,
    pub detail: String,
    pub errno: Option<i32>,
    pub place: String,
    pub iostat: i32,
    pub taken_by_err: bool,
}

impl Error {
    #[cold]
    #[track_caller]
    pub(crate) fn new(cause: Cause) -> Self {
        let location = Some(Location::caller());
        Self(Box::new(Report { cause, location }))
    }

    #[cold]
    pub(crate) fn io(condition: Condition, detail: String, errno: Option<i32>) -> Self {
        let cause = Cause::Io(Failure {
            condition,
            detail,
            errno,
            place: String::new(),
            iostat: FAILURE,
            taken_by_err: true,
        });
        Self(Box::new(Report {
            cause,
            location: None,
        }))
    }

    pub(crate) fn cause(&self) -> &Cause {
        &self.0.cause
    }

    pub(crate) fn condition(&self) -> Option<Condition> {
        match self.cause() {
            Cause::Io(failure) => Some(failure.condition),
            _ => None,
        }
    }

    /// Blames a statement for an I/O condition that none has been blamed for yet.
    pub(crate) fn claim(&mut self, location: &'static Location<'static>) -> Option<&mut Failure> {
        let report = &mut *self.0;
        match &mut report.cause {
            Cause::Io(failure) if report.location.is_none() => {
                report.location = Some(location);
                Some(failure)
            }
            _ => None,
        }
    }

    /// Whether the program ended by its own choice, with STOP or CALL EXIT.
    pub fn is_stop(&self) -> bool {
        matches!(self.cause(), Cause::Stop(_) | Cause::Exit(_))
    }

    /// The status that a process should exit with.
    pub fn exit_status(&self) -> i32 {
        match *self.cause() {
            Cause::Stop(Stop::Code(code)) => code as i32,
            Cause::Stop(_) => 0,
            Cause::Exit(status) => status,
            Cause::Fault(_) | Cause::Io(_) => FAILURE,
        }
    }

    /// The Rust statement that stopped or failed.
    pub fn location(&self) -> Option<&'static Location<'static>> {
        self.0.location
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.cause() {
            Cause::Stop(Stop::Bare) => f.write_str("STOP"),
            Cause::Stop(Stop::Code(code)) => write!(f, "STOP {code}"),
            Cause::Stop(Stop::Message(text)) => write!(f, "STOP {}", String::from_utf8_lossy(text)),
            Cause::Exit(status) => write!(f, "exit with status {status}"),
            Cause::Fault(message) => f.write_str(message),
            Cause::Io(failure) => {
                f.write_str(failure.condition.message())?;
                if !failure.place.is_empty() {
                    write!(f, " on {}", failure.place)?;
                }
                if !failure.detail.is_empty() {
                    write!(f, ": {}", failure.detail)?;
                }
                Ok(())
            }
        }
    }
}

impl Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.location() {
            Some(location) => write!(f, "{self} (at {location})"),
            None => Display::fmt(self, f),
        }
    }
}

impl std::error::Error for Error {}

/// `STOP`.
#[track_caller]
pub fn stop() -> Error {
    Error::new(Cause::Stop(Stop::Bare))
}

/// `STOP n`. The dialect decides whether `code` becomes the exit status.
#[track_caller]
pub fn stop_code(code: impl Integer) -> Error {
    Error::new(Cause::Stop(Stop::Code(code.to_i64())))
}

/// `STOP 'text'`.
#[track_caller]
pub fn stop_message(message: impl Text) -> Error {
    Error::new(Cause::Stop(Stop::Message(message.to_text())))
}

/// `CALL EXIT(status)`, which prints nothing.
#[track_caller]
pub fn exit_status(status: impl Integer) -> Error {
    Error::new(Cause::Exit(status.to_i64() as i32))
}

/// A call of a routine that was not among the translated sources.
#[track_caller]
pub fn missing(name: &str) -> Error {
    fault(&format!("{name} was called, but it has not been supplied"))
}

/// Any other condition that the program cannot go on from.
#[track_caller]
pub fn fault(message: &str) -> Error {
    Error::new(Cause::Fault(message.to_owned()))
}

/// `END=`, `ERR=` and `IOSTAT=`, applied to the result of an I/O statement.
///
/// A STOP or a fault in a function that the statement called passes through all three.
///
/// ```
/// use fortran_rt::prelude::*;
///
/// let mut io = Io::default().with_input(&b"12\n30\n"[..]);
/// let (mut n, mut total) = (0, 0);
/// while !io.read(5, "(I2)", &mut n).at_end()? {
///     total += n;
/// }
/// assert_eq!(total, 42);
/// # Ok::<(), Error>(())
/// ```
pub trait Outcome: sealed::Sealed {
    /// `END=`: whether the statement met the end of the file.
    fn at_end(self) -> Result<bool>;

    /// `ERR=`: whether the statement failed.
    fn failed(self) -> Result<bool>;

    /// `IOSTAT=`: zero, negative at the end of a file, or the dialect's number for the error.
    fn iostat(self) -> Result<i32>;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::Result<()> {}
}

impl Outcome for Result<()> {
    fn at_end(self) -> Result<bool> {
        handle(self, |failure| {
            (failure.condition == Condition::EndOfFile).then_some(true)
        })
    }

    fn failed(self) -> Result<bool> {
        handle(self, |failure| failure.taken_by_err.then_some(true))
    }

    fn iostat(self) -> Result<i32> {
        handle(self, |failure| Some(failure.iostat))
    }
}

fn handle<T: Default>(result: Result<()>, handler: fn(&Failure) -> Option<T>) -> Result<T> {
    let Err(error) = result else {
        return Ok(T::default());
    };
    match error.cause() {
        Cause::Io(failure) => handler(failure).ok_or(error),
        _ => Err(error),
    }
}
