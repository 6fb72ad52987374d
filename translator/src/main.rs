//! The `ferrotran` command.

#![forbid(unsafe_code)]

fn main() -> std::process::ExitCode {
    ferrotran::command_line()
}
