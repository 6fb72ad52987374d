//! The service routines that test and set indicators: lights, switches and error flags.

use super::System;
use crate::error::Result;
use crate::io::{Input, Output, store_characters};
use crate::number::{Integer, indicators};

const ON: i32 = 1;
const OFF: i32 = 2;

fn answer(on: bool) -> i32 {
    if on { ON } else { OFF }
}

/// OVERFL: 1 after an exponent overflow, 3 after an underflow, else 2. It clears the indicator.
pub fn overfl() -> i32 {
    indicators::take_overflow()
}

/// DVCHK: 1 after a division by zero, else 2. It clears the indicator.
pub fn dvchk() -> i32 {
    indicators::take_divide_check()
}

impl<'a> System<'a> {
    fn light(self, number: i64) -> Option<&'a mut bool> {
        let index = usize::try_from(number).ok()?.checked_sub(1)?;
        self.io.memory.sense_lights.get_mut(index)
    }

    /// SLITE: 1 to 4 turns a sense light on, -1 to -4 turns it off, and 0 turns them all off.
    pub fn slite(self, light: impl Integer) {
        let number = light.to_i64();
        if number == 0 {
            self.io.memory.sense_lights = [false; 4];
        } else if let Some(light) = self.light(number.saturating_abs()) {
            *light = number > 0;
        }
    }

    /// IBM's SLITET: 1 if the light was on, else 2. It turns the light off.
    pub fn slitet(self, light: impl Integer) -> i32 {
        answer(self.light(light.to_i64()).is_some_and(std::mem::take))
    }

    /// OS/3's SLITET: 1 if the light is on, else 2. It leaves the light as it is.
    pub fn sense_light(self, light: impl Integer) -> i32 {
        answer(self.light(light.to_i64()).is_some_and(|light| *light))
    }

    /// SSWTCH: 1 if a job-control switch is on, else 2.
    ///
    /// The environment variable `FERROTRAN_SWITCHES` lists the switches that are on, as in `1,3`.
    pub fn sswtch(self, switch: impl Integer) -> i32 {
        let switches = std::env::var("FERROTRAN_SWITCHES").unwrap_or_default();
        let wanted = switch.to_string();
        answer(switches.split(',').any(|on| on.trim() == wanted))
    }

    /// OS/3's ERROR: 1 after an error in a library function, 4 after bad data, 5 after any other
    /// I/O error, else 2. It clears the indicators (manual 5.6.3.3).
    pub fn error(self) -> i32 {
        let library = indicators::take_library_error();
        match self.io.take_last_error() {
            Some(error) if error.bad_data => 4,
            Some(_) => 5,
            None => answer(library),
        }
    }

    /// OS/3's ERROR1: sets the indicator of an error in a library function.
    pub fn error1(self) {
        indicators::set_library_error();
    }

    /// IBM's ERRSET: how many of each error from `first` to `last` are allowed, and printed.
    pub fn errset(self, first: i32, allowed: i32, printed: i32, last: i32) {
        let last = last.max(first);
        indicators::set_limits(first, last, allowed, printed);
        self.io.set_error_limit(first, last, allowed, printed);
    }

    /// IBM's ERRSAV: copies an error's line of the monitor's table into eight bytes.
    ///
    /// The first three are the errors allowed (0 for any number), the messages, and the count.
    pub fn errsav(self, number: i32, mut entry: impl Input) -> Result<()> {
        let tally = indicators::with_tally(number, |tally| *tally);
        let allowed = u8::try_from(tally.allowed).unwrap_or(0);
        let [printed, seen] = [tally.printed, tally.seen].map(|n| n.min(255) as u8);
        let machine = self.io.machine();
        let bytes = [allowed, printed, seen, 0, 0, 0, 0, 0].map(|code| machine.character_of(code));
        store_characters(&mut entry, machine, &bytes)
    }

    /// IBM's ERRSTR: puts back what [`errsav`](Self::errsav) gave.
    pub fn errstr(self, number: i32, entry: impl Output) -> Result<()> {
        let mut bytes = self.bytes_of(entry, 3)?.into_iter().map(i32::from);
        let [allowed, printed, seen] = [(); 3].map(|()| bytes.next().unwrap_or(0));
        indicators::with_tally(number, |tally| tally.seen = seen as u64);
        self.io.set_error_count(number, seen);
        let allowed = if allowed == 0 { 256 } else { allowed };
        self.errset(number, allowed, if printed == 0 { -1 } else { printed }, 0);
        Ok(())
    }

    /// ERRSNS: the number and the unit of the last I/O error, or zeros, and zeros for the codes of
    /// VMS. It forgets the error. An argument that is left out is `()`.
    #[track_caller]
    pub fn errsns(
        mut self,
        number: impl Input,
        status: impl Input,
        status_value: impl Input,
        unit: impl Input,
        condition: impl Input,
    ) -> Result<()> {
        let error = self.io.take_last_error();
        self.give(&[error.as_ref().map_or(0, |error| error.number)], number)?;
        self.give(&[error.as_ref().map_or(0, |error| error.unit)], unit)?;
        self.give(&[0; 3], (status, status_value, condition))
    }
}
