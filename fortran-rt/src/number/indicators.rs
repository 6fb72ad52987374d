//! What a machine remembers of its arithmetic faults, and whether a run survives them.
//!
//! This is the processor's state rather than the program's, so each thread has its own.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt::Arguments;
use std::panic::Location;

use super::errdef::Errdef;
use crate::machine::Machine;

/// A kind of arithmetic fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Overflow,
    Underflow,
    Divide,
    IntegerDivide,
    /// An operand that is not a number, or a result that no integer holds.
    Operand,
    /// A bad argument of a library function, with its number in IBM's error monitor.
    Library(i32),
}

impl Fault {
    /// Its number in IBM's error monitor.
    fn number(self) -> Option<i32> {
        match self {
            Self::Overflow => Some(207),
            Self::Underflow => Some(208),
            Self::Divide | Self::IntegerDivide => Some(209),
            Self::Library(number) => Some(number),
            Self::Operand => None,
        }
    }
}

/// The numbers that IBM's error monitor gives to faults.
const ERROR_NUMBERS: std::ops::RangeInclusive<i32> = 207..=301;

/// One line of the error monitor's table.
#[derive(Clone, Copy)]
pub(crate) struct Tally {
    pub seen: u64,
    /// The occurrence that ends the run.
    pub allowed: u64,
    pub printed: u64,
}

impl Default for Tally {
    fn default() -> Self {
        Self {
            seen: 0,
            allowed: 10,
            printed: 5,
        }
    }
}

#[derive(Default)]
struct Indicators {
    last_range_fault: Option<Fault>,
    divide_check: bool,
    library_error: bool,
    underflow_traps: bool,
    tallies: BTreeMap<i32, Tally>,
    /// OS/3's limits, which are read at its first fault.
    errdef: Option<Errdef>,
    /// Whether IBM's monitor has counted an error, and so sums up at the end of the run.
    is_monitored: bool,
    /// During a trial, whether anything has gone wrong.
    trial_failed: Option<bool>,
}

thread_local! {
    static INDICATORS: RefCell<Indicators> = RefCell::default();
}

/// What OVERFL gives: 1 after an overflow, 3 after an underflow, otherwise 2. It then forgets.
pub fn take_overflow() -> i32 {
    match INDICATORS.with_borrow_mut(|state| state.last_range_fault.take()) {
        Some(Fault::Overflow) => 1,
        Some(_) => 3,
        None => 2,
    }
}

/// What DVCHK gives: 1 after a division by zero, otherwise 2. It then forgets.
pub fn take_divide_check() -> i32 {
    2 - i32::from(INDICATORS.with_borrow_mut(|state| std::mem::take(&mut state.divide_check)))
}

/// Whether a library function has had a bad argument since this was last asked.
pub fn take_library_error() -> bool {
    INDICATORS.with_borrow_mut(|state| std::mem::take(&mut state.library_error))
}

/// Notes an error as a library function would.
pub fn set_library_error() {
    INDICATORS.with_borrow_mut(|state| state.library_error = true);
}

/// What ERRSET does to the errors numbered `first` to `last`, or `first` alone if `last` is less.
///
/// The run ends at occurrence `allowed`, or never if that exceeds 255. Only `printed` occurrences
/// are reported, and none if that is negative. Zero leaves either as it was.
pub fn set_limits(first: i32, last: i32, allowed: i32, printed: i32) {
    INDICATORS.with_borrow_mut(|state| {
        for number in ERROR_NUMBERS.filter(|n| (first..=last.max(first)).contains(n)) {
            let tally = state.tallies.entry(number).or_default();
            match allowed {
                ..=0 => {}
                1..=255 => tally.allowed = allowed as u64,
                _ => tally.allowed = u64::MAX,
            }
            if printed != 0 {
                tally.printed = printed.max(0) as u64;
            }
        }
    });
}

/// The monitor's line for an error number, to look at or to change.
pub(crate) fn with_tally<T>(number: i32, work: impl FnOnce(&mut Tally) -> T) -> T {
    INDICATORS.with_borrow_mut(|state| work(state.tallies.entry(number).or_default()))
}

/// Counts for the summary an error that IBM's I/O routines have repaired.
pub(crate) fn count_repair(number: i32) {
    with_tally(number, |tally| tally.seen += 1);
    INDICATORS.with_borrow_mut(|state| state.is_monitored = true);
}

/// The error numbers that IBM's monitor has counted, each with its line.
pub(crate) fn monitored_errors() -> Vec<(i32, Tally)> {
    INDICATORS.with_borrow(|state| {
        let lines = state.tallies.iter().map(|(n, tally)| (*n, *tally));
        lines
            .filter(|(_, tally)| state.is_monitored && tally.seen > 0)
            .collect()
    })
}

/// Makes underflow on the VAX a fault, as /CHECK=UNDERFLOW does, or gives zero again.
/// Tells whether it was a fault before.
pub fn trap_underflow(traps: bool) -> bool {
    INDICATORS.with_borrow_mut(|state| std::mem::replace(&mut state.underflow_traps, traps))
}

/// Clears every indicator and limit, as at the start of a run.
pub fn reset() {
    INDICATORS.take();
}

/// Gives the result of `compute`, unless it faults. Nothing is reported or remembered.
#[cfg(feature = "fold")]
pub(crate) fn trial<T>(compute: impl FnOnce() -> Option<T>) -> Option<T> {
    let saved = INDICATORS.replace(Indicators {
        trial_failed: Some(false),
        ..Indicators::default()
    });
    let result = compute();
    let failed = INDICATORS.replace(saved).trial_failed == Some(true);
    result.filter(|_| !failed)
}

/// What becomes of a fault.
enum Response {
    Ignore,
    Report,
    Stop,
}

impl Indicators {
    fn respond(&mut self, machine: Machine, fault: Fault) -> Response {
        if let Some(failed) = &mut self.trial_failed {
            *failed = true;
            return Response::Ignore;
        }
        let Some(number) = fault.number() else {
            return Response::Stop;
        };
        match fault {
            Fault::Overflow | Fault::Underflow => self.last_range_fault = Some(fault),
            Fault::Library(_) => self.library_error = true,
            // OS/3 manual 5.6.3.2: only under an option of the job.
            Fault::IntegerDivide if machine == Machine::Os3 => {}
            _ => self.divide_check = true,
        }
        let tally = match machine {
            Machine::Os3 => {
                let errdef = self.errdef.get_or_insert_with(Errdef::from_environment);
                match errdef.class_of(fault) {
                    Some(tally) => tally,
                    None => return Response::Ignore,
                }
            }
            _ => self.tallies.entry(number).or_default(),
        };
        tally.seen += 1;
        self.is_monitored |= machine == Machine::Ibm360;
        match (machine, fault) {
            (Machine::Ibm360 | Machine::Os3, _) if tally.seen >= tally.allowed => Response::Stop,
            (Machine::Vax | Machine::VaxG, Fault::Underflow) if !self.underflow_traps => {
                Response::Ignore
            }
            (Machine::Ibm360 | Machine::Os3, _) | (Machine::Multics, Fault::Underflow) => {
                if tally.seen <= tally.printed {
                    Response::Report
                } else {
                    Response::Ignore
                }
            }
            _ => Response::Stop,
        }
    }
}

/// Treats a fault as `machine` does. If this returns, the caller goes on with a fixed-up result.
#[cold]
#[track_caller]
pub(crate) fn raise(machine: Machine, fault: Fault, message: Arguments<'_>) {
    let code = || match fault.number() {
        Some(number) if machine == Machine::Ibm360 => format!("IHC{number}I "),
        _ => String::new(),
    };
    match INDICATORS.with_borrow_mut(|state| state.respond(machine, fault)) {
        Response::Ignore => {}
        Response::Report => crate::run::warn(&format!("{}{message}", code()), Location::caller()),
        Response::Stop => panic!("{}{message}", code()),
    }
}
