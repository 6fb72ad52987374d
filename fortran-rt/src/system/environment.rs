//! The command line, the environment, and commands of the host.

use std::env;
use std::ffi::OsString;
use std::process::Command;

use super::System;
use crate::error::Result;
use crate::io::Input;
use crate::number::Integer;
use crate::storage::Text;

/// A name or a command, without its trailing blanks.
pub(super) fn trimmed(text: impl Text) -> String {
    String::from_utf8_lossy(text.to_text().trim_ascii_end()).into_owned()
}

fn argument(number: impl Integer) -> Option<Vec<u8>> {
    let number = usize::try_from(number.to_i64()).ok()?;
    env::args_os().nth(number).map(OsString::into_encoded_bytes)
}

fn variable(name: impl Text) -> Option<Vec<u8>> {
    env::var_os(trimmed(name)).map(OsString::into_encoded_bytes)
}

impl System<'_> {
    /// IARGC: the number of arguments on the command line.
    pub fn iargc(self) -> i32 {
        env::args_os().skip(1).count() as i32
    }

    /// GETARG: an argument, or nothing if there is no such. Number 0 is the program's name.
    pub fn getarg(self, number: impl Integer) -> Vec<u8> {
        argument(number).unwrap_or_default()
    }

    /// GETENV: the value of an environment variable, or nothing if it is not set.
    pub fn getenv(self, name: impl Text) -> Vec<u8> {
        variable(name).unwrap_or_default()
    }

    /// GET_COMMAND_ARGUMENT, with its optional length.
    #[track_caller]
    pub fn get_command_argument(
        mut self,
        number: impl Integer,
        value: impl Input,
        length: impl Input,
    ) -> Result<()> {
        self.give_string(&argument(number).unwrap_or_default(), value, length)
    }

    /// GET_ENVIRONMENT_VARIABLE, with its optional length.
    #[track_caller]
    pub fn get_environment_variable(
        mut self,
        name: impl Text,
        value: impl Input,
        length: impl Input,
    ) -> Result<()> {
        self.give_string(&variable(name).unwrap_or_default(), value, length)
    }

    /// SYSTEM: runs a command in the host's shell, and gives its exit status, or -1.
    #[track_caller]
    pub fn command(self, command: impl Text) -> Result<i32> {
        self.io.flush_all()?;
        let (shell, option) = if cfg!(windows) {
            ("cmd", "/C")
        } else {
            ("sh", "-c")
        };
        let status = Command::new(shell)
            .arg(option)
            .arg(trimmed(command))
            .status();
        Ok(status.ok().and_then(|status| status.code()).unwrap_or(-1))
    }

    /// GETPID: the number of the process.
    pub fn getpid(self) -> i32 {
        std::process::id() as i32
    }

    #[track_caller]
    pub(super) fn give_string(
        &mut self,
        text: &[u8],
        value: impl Input,
        length: impl Input,
    ) -> Result<()> {
        self.give_text(text, value)?;
        self.give(&[text.len()], length)
    }
}
