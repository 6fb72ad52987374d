//! PAUSE, and the end of a run.

use super::Io;
use super::edit::Ending;
use super::specifier::Number;
use super::unit::{Carriage, Manners};
use crate::error::{Cause, Error, Result, Stop, exit_status};
use crate::storage::Text;

impl Io {
    /// `PAUSE`. It waits only if standard input is a terminal.
    #[track_caller]
    pub fn pause(&mut self) -> Result<()> {
        self.pause_with(self.dialect.rules().endings.bare_pause.as_bytes())
    }

    /// `PAUSE 'text'` or `PAUSE n`.
    #[track_caller]
    pub fn pause_message(&mut self, message: impl Text) -> Result<()> {
        let prefix = self.dialect.rules().endings.pause_prefix;
        self.pause_with(&[prefix.as_bytes(), &message.to_text()].concat())
    }

    #[track_caller]
    fn pause_with(&mut self, message: &[u8]) -> Result<()> {
        self.flush_all()?;
        self.message(message);
        if !self.units.console.input_is_terminal {
            return Ok(());
        }
        self.message("Press Enter to go on, or type STOP.");
        let manners = Manners {
            carriage: Carriage::List,
            prompt: false,
            defer: false,
        };
        let mut reply = Vec::new();
        let ended = self.units.console.read(&mut reply, manners).is_err();
        match reply.trim_ascii().to_ascii_uppercase().as_slice() {
            b"STOP" | b"EXIT" | b"DUMP" => Err(exit_status(0)),
            _ if ended => Err(exit_status(0)),
            _ => Ok(()),
        }
    }

    /// Writes a line on standard error, after all the output so far.
    pub fn message(&mut self, line: impl Text) {
        // There is nowhere left to report a failure to report.
        let _ = self.units.console.report(&line.to_text(), Ending::Closed);
    }

    /// Ends a run that gave `result`: closes every unit, and shows the message of a STOP.
    ///
    /// A STOP whose exit status is zero becomes `Ok`.
    #[track_caller]
    pub fn finish(&mut self, result: Result<()>) -> Result<()> {
        let closed = self.close_all();
        let Err(error) = result else {
            return closed;
        };
        let endings = &self.dialect.rules().endings;
        let prefixed = |operand: &[u8]| Some([endings.stop_prefix.as_bytes(), operand].concat());
        let (message, status) = match error.cause() {
            Cause::Stop(Stop::Bare) => (endings.bare_stop.map(Vec::from), 0),
            Cause::Stop(Stop::Message(text)) => (prefixed(text), 0),
            Cause::Stop(Stop::Code(code)) => {
                let status = if endings.stop_code_is_status {
                    *code
                } else {
                    0
                };
                (prefixed(code.to_string().as_bytes()), status)
            }
            Cause::Exit(status) if endings.odd_status_succeeds && status & 1 == 1 => (None, 0),
            Cause::Exit(status) => (None, i64::from(*status)),
            Cause::Fault(_) | Cause::Io(_) => return Err(error),
        };
        if let Some(message) = message {
            self.message(&message);
        }
        closed.and(if status == 0 { Ok(()) } else { Err(error) })
    }

    /// Closes every unit, and gives the first failure.
    #[track_caller]
    fn close_all(&mut self) -> Result<()> {
        self.units.console.end_any_line();
        let mut failure: Option<Error> = self.flush_all().err();
        while let Some(connection) = self.units.connections.last() {
            let number = Number::Reserved(connection.number);
            let closed = self.statement(number, |io, _, _| {
                io.units
                    .connections
                    .pop()
                    .map_or(Ok(()), |connection| connection.close())
            });
            failure = failure.or(closed.err());
        }
        failure.map_or(Ok(()), Err)
    }
}

impl Drop for Io {
    fn drop(&mut self) {
        // Whoever wants to know of a failure calls `finish`.
        let _ = self.close_all();
    }
}
