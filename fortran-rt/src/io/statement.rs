//! What every I/O statement does at its start and end: choosing rules, and reporting conditions.

use std::collections::BTreeMap;
use std::panic::Location;

use super::condition::Numbering;
use super::edit::Ending;
use super::rules::Context;
use super::specifier::Number;
use super::{Condition, Io};
use crate::error::{Error, Result};

/// The last I/O condition, for the routines by which programs ask about it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LastError {
    pub number: i32,
    pub unit: i32,
    pub bad_data: bool,
}

/// The System/360 error monitor's account of one error number.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    count: i32,
    /// The occurrence that ends the run.
    allowed: i32,
    printed: i32,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            count: 0,
            allowed: 10,
            printed: 5,
        }
    }
}

pub(super) type Budgets = BTreeMap<i32, Budget>;

impl Io {
    /// Runs the next statement by the rules of a Multics program unit compiled with `ansi77`.
    pub fn ansi77(&mut self) -> &mut Self {
        self.ansi77 = true;
        self
    }

    pub(super) fn context(&mut self) -> Context {
        let rules = match std::mem::take(&mut self.ansi77) {
            true => self.dialect.ansi77_rules(),
            false => self.dialect.rules(),
        };
        Context {
            rules,
            machine: self.machine,
        }
    }

    /// Runs a statement on a unit.
    #[inline]
    #[track_caller]
    pub(super) fn statement(
        &mut self,
        unit: Number,
        body: impl FnOnce(&mut Self, i32, Context) -> Result<()>,
    ) -> Result<()> {
        let context = self.context();
        let number = match unit {
            Number::Reserved(number) => Ok(number),
            Number::Given(number @ 0..=0x7FFF_FFFF) => Ok(number as i32),
            Number::Given(number) => Err(Condition::BadUnit.because(number.to_string())),
            Number::Star => Err(Condition::BadUnit.because("*")),
        };
        let (number, result) = match number.and_then(|number| self.units.resolve(number)) {
            Ok(number) => (Some(number), body(self, number, context)),
            Err(error) => (None, Err(error)),
        };
        if result.is_ok() && self.buffers.repairs.is_empty() {
            return Ok(());
        }
        let place = number.map(|number| self.units.describe(number, context));
        self.conclude(result, number, place.unwrap_or_default(), context)
    }

    /// Runs a statement on a variable.
    #[track_caller]
    pub(super) fn internal_statement(
        &mut self,
        body: impl FnOnce(&mut Self, Context) -> Result<()>,
    ) -> Result<()> {
        let context = self.context();
        match body(self, context) {
            Ok(()) if self.buffers.repairs.is_empty() => Ok(()),
            result => self.conclude(result, None, "an internal file".to_owned(), context),
        }
    }

    /// Reports what was repaired, and completes the error, if any, that is left.
    #[cold]
    #[track_caller]
    pub(super) fn conclude(
        &mut self,
        mut result: Result<()>,
        unit: Option<i32>,
        place: String,
        context: Context,
    ) -> Result<()> {
        let mut repairs = std::mem::take(&mut self.buffers.repairs);
        let condition = result.as_ref().err().and_then(Error::condition);
        if let Some(condition) = condition.filter(|&condition| context.repairs(condition)) {
            repairs.push(condition);
            result = Ok(());
        }
        let exhausted = repairs
            .into_iter()
            .try_for_each(|repair| self.monitor(repair, &place));
        let is_fatal = exhausted.is_err();
        let Err(mut error) = exhausted.and(result) else {
            return Ok(());
        };
        if let Some(failure) = error.claim(Location::caller()) {
            let (endings, condition) = (&context.rules.endings, failure.condition);
            let errno = failure
                .errno
                .filter(|_| endings.numbering == Numbering::Gfortran);
            let number = errno.unwrap_or(condition.number(endings.numbering));
            let is_end = condition == Condition::EndOfFile;
            failure.place = place;
            failure.iostat = if is_end { -1 } else { number };
            failure.taken_by_err = !is_fatal && (!is_end || endings.err_takes_end);
            self.last_error = Some(LastError {
                number,
                unit: unit.unwrap_or(-5),
                bad_data: condition.is_bad_data(),
            });
        }
        Err(error)
    }

    /// Counts a repaired condition, and fails once there have been too many.
    fn monitor(&mut self, condition: Condition, place: &str) -> Result<()> {
        let number = condition.number(Numbering::Ibm);
        crate::number::indicators::count_repair(number);
        let budget = self.budgets.entry(number).or_default();
        budget.count = budget.count.saturating_add(1);
        let Budget {
            count,
            allowed,
            printed,
        } = *budget;
        if count <= printed {
            let message = format!("IHC{number}I {} on {place}; going on", condition.message());
            self.units
                .console
                .report(message.as_bytes(), Ending::Closed)?;
        }
        match count >= allowed && allowed <= 255 {
            true => Err(condition.because(format!("error {number} has occurred {count} times"))),
            false => Ok(()),
        }
    }

    /// ERRSET for the numbers `first` to `last`. Zero changes nothing.
    pub(crate) fn set_error_limit(&mut self, first: i32, last: i32, allowed: i32, printed: i32) {
        for number in first.max(211)..=last.max(first).min(236) {
            let budget = self.budgets.entry(number).or_default();
            if allowed > 0 {
                budget.allowed = allowed;
            }
            if printed != 0 {
                budget.printed = printed;
            }
        }
    }

    /// Makes `count` the number of times that an error has occurred, as ERRSTR does.
    pub(crate) fn set_error_count(&mut self, number: i32, count: i32) {
        self.budgets.entry(number).or_default().count = count;
    }

    pub(crate) fn take_last_error(&mut self) -> Option<LastError> {
        self.last_error.take()
    }
}
