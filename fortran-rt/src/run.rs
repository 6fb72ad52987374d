//! Running a translated main program, and reporting how it ended in FORTRAN's terms.

mod line_map;

use std::backtrace::Backtrace;
use std::cell::{Cell, RefCell};
use std::io::Write;
use std::panic::{self, AssertUnwindSafe, Location, PanicHookInfo};
use std::process::ExitCode;
use std::sync::Once;
use std::{env, thread};

pub use line_map::{LINE_MAP_HEADER, fingerprint};

use crate::number::indicators;
use crate::prelude::Result;

/// Tried in turn, since a cap on memory may refuse the first. Only what is used is ever committed.
const STACK_SIZES: [usize; 3] = [512 << 20, 64 << 20, 8 << 20];

/// The status after a fault, as gfortran has it for a run-time error.
const FAULT: u8 = 2;

/// The status when IBM's error monitor ends the run.
const TOO_MANY_ERRORS: u8 = 16;

thread_local! {
    /// The line map, on a thread that is running a program.
    static LINES: Cell<Option<&'static str>> = const { Cell::new(None) };
    /// The report of a panic, held back until unwinding has flushed the program's output.
    static REPORT: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Runs a main program on a large stack, and gives the exit status of the process.
///
/// A fatal error or a fault, such as a subscript outside its array, is reported on standard error.
/// `lines` is the package's `.ferrotran/lines`, by which the report names the FORTRAN file and
/// line. It may be empty.
///
/// ```
/// use std::process::ExitCode;
/// use fortran_rt::prelude::*;
///
/// assert_eq!(fortran_rt::run("", || Ok(())), ExitCode::SUCCESS);
/// assert_eq!(fortran_rt::run("", || Err(exit_status(3))), ExitCode::from(3));
/// ```
pub fn run(lines: &'static str, program: impl FnOnce() -> Result<()> + Send) -> ExitCode {
    install_panic_hook();
    let mut program = Some(program);
    let mut start = || {
        program
            .take()
            .map_or(FAULT, |program| supervise(lines, program))
    };
    let status = STACK_SIZES.into_iter().find_map(|size| {
        thread::scope(|scope| {
            let thread = thread::Builder::new().name("main program".to_owned());
            let running = thread
                .stack_size(size)
                .spawn_scoped(scope, &mut start)
                .ok()?;
            Some(running.join().unwrap_or(FAULT))
        })
    });
    // Some systems have no threads.
    status.unwrap_or_else(start).into()
}

fn supervise(lines: &'static str, program: impl FnOnce() -> Result<()>) -> u8 {
    indicators::reset();
    LINES.set(Some(lines));
    let ending = panic::catch_unwind(AssertUnwindSafe(program));
    LINES.set(None);
    let status = match ending {
        Ok(Ok(())) => 0,
        Ok(Err(error)) => {
            if !error.is_stop() {
                show(&report(lines, &error.to_string(), error.location()));
            }
            // A shell sees only the low byte of a status.
            error.exit_status() as u8
        }
        Err(_) => {
            show(&REPORT.take().unwrap_or_default());
            FAULT
        }
    };
    sum_up(status)
}

/// Closes the job as IBM's error monitor does, if that has counted anything, and gives its status.
fn sum_up(status: u8) -> u8 {
    let errors = indicators::monitored_errors();
    for (number, tally) in &errors {
        show(&format!("summary: error {number}, count {}\n", tally.seen));
    }
    let gave_up = errors.iter().any(|(_, tally)| tally.seen >= tally.allowed);
    if gave_up && status == FAULT {
        TOO_MANY_ERRORS
    } else {
        status
    }
}

/// Reports a fault that the run survives.
pub(crate) fn warn(cause: &str, at: &Location) {
    let place = line_map::describe(LINES.get().unwrap_or_default(), at.file(), at.line());
    show(&format!("warning: {cause}\n  --> {place}\n"));
}

/// Panics on other threads are still reported as they were before.
fn install_panic_hook() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |panic| match LINES.get() {
            Some(lines) => on_fault(lines, panic),
            None => previous(panic),
        }));
    });
}

fn on_fault(lines: &str, panic: &PanicHookInfo) {
    let payload = panic.payload();
    let message = payload.downcast_ref::<String>().map(String::as_str);
    let message = message.or_else(|| payload.downcast_ref::<&str>().copied());
    let cause = in_fortran_terms(message.unwrap_or("the program panicked"));
    let mut text = report(lines, &cause, panic.location());
    if env::var_os("RUST_BACKTRACE").is_some_and(|value| value == "full") {
        text += &Backtrace::force_capture().to_string();
    }
    // In these two cases the process is about to abort.
    if cfg!(panic = "abort") {
        show(&text);
    } else if let Some(earlier) = REPORT.replace(Some(text)) {
        show(&earlier);
    }
}

/// Rewords the panics that rustc puts in. The runtime's own are in FORTRAN's terms already.
fn in_fortran_terms(message: &str) -> String {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| message.starts_with(prefix));
    match message {
        "attempt to divide by zero" => "integer division by zero".to_owned(),
        "attempt to calculate the remainder with a divisor of zero" => {
            "integer division by zero, in MOD".to_owned()
        }
        "attempt to divide with overflow" | "attempt to calculate the remainder with overflow" => {
            "integer overflow in division".to_owned()
        }
        _ if starts(&["attempt to "]) && message.ends_with(" with overflow") => {
            "integer overflow; to wrap instead, build with `overflow-checks = false`, \
             or translate VAX FORTRAN with `--option nocheck`"
                .to_owned()
        }
        _ if starts(&[
            "index out of bounds",
            "range start index",
            "range end index",
        ]) =>
        {
            format!("a subscript is outside its storage ({message})")
        }
        _ => message.to_owned(),
    }
}

fn report(lines: &str, cause: &str, location: Option<&Location>) -> String {
    let place = location.map(|at| line_map::describe(lines, at.file(), at.line()));
    let place = place.map_or_else(String::new, |place| format!("  --> {place}\n"));
    format!("error: {cause}\n{place}")
}

/// `eprint!` would panic if standard error were closed.
fn show(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    use super::*;

    #[test]
    fn a_fault_ends_the_run_and_not_the_process() {
        let divide = || Err(crate::prelude::exit_status(1 / black_box(0)));
        assert_eq!(run("", divide), ExitCode::from(FAULT));
    }

    #[test]
    fn the_stack_holds_large_locals() {
        let program = || {
            black_box(&mut [1_u8; 32 << 20]);
            Ok(())
        };
        assert_eq!(run("", program), ExitCode::SUCCESS);
    }
}
