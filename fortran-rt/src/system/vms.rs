//! Stand-ins for the routines of the VMS run-time library that make sense on any host.
//!
//! Each gives a condition value, which is odd for success. An argument that is left out is `()`.

use std::collections::BTreeMap;
use std::ffi::OsString;

use super::System;
use super::calendar::Moment;
use crate::error::{Outcome, Result, fault};
use crate::io::{Input, Terminal};
use crate::number::{Integer, Number};
use crate::storage::{Text, trimmed_length};

/// SS$_NORMAL
pub(super) const NORMAL: i32 = 1;
/// SS$_BADPARAM
const BAD_PARAMETER: i32 = 0x14;
/// SS$_INSFMEM
const EXHAUSTED: i32 = 0x124;
/// RMS$_EOF
const END_OF_FILE: i32 = 0x1827A;

/// The low three bits of a condition value that ends the program.
const SEVERE: i64 = 4;

/// The longest line that the terminal driver takes.
const LINE: usize = 1024;

/// The days from the start of VMS's calendar to the start of the host's.
const DAYS_TO_1970: i64 = 40_587;

impl Moment {
    fn as_vms_text(&self) -> String {
        let month = self.month_name().to_uppercase();
        let (time, hundredths) = (self.time_of_day(), self.millisecond / 10);
        format!(
            "{:2}-{month}-{} {time}.{hundredths:02}",
            self.day, self.year
        )
    }
}

/// The units and the memory that have been handed out.
#[derive(Debug, Default)]
pub(super) struct Resources {
    units: Vec<i32>,
    /// The size of each block, by its address.
    blocks: BTreeMap<i64, i64>,
}

impl System<'_> {
    /// LIB$DATE_TIME: the present, as `dd-MMM-yyyy hh:mm:ss.cc`.
    #[track_caller]
    pub fn lib_date_time(mut self, text: impl Input) -> Result<i32> {
        let present = Moment::now().as_vms_text();
        self.give_text(present.as_bytes(), text).map(|()| NORMAL)
    }

    /// SYS$ASCTIM for the present. An odd `flags` asks for the time of day alone.
    #[track_caller]
    pub fn sys_asctim(mut self, length: impl Input, text: impl Input, flags: i32) -> Result<i32> {
        let present = Moment::now().as_vms_text();
        let wanted = &present[if flags & 1 == 0 { 0 } else { 12 }..];
        self.give_string(wanted.as_bytes(), text, length)?;
        Ok(NORMAL)
    }

    /// SYS$NUMTIM for the present: seven numbers, from the year to hundredths of a second.
    #[track_caller]
    pub fn sys_numtim(mut self, values: impl Input) -> Result<i32> {
        let now = Moment::now();
        let [hour, minute, second] = now.clock();
        let numbers = [
            now.year,
            now.month,
            now.day,
            hour,
            minute,
            second,
            now.millisecond / 10,
        ];
        self.give(&numbers, values).map(|()| NORMAL)
    }

    /// SYS$GETTIM: eight bytes that count tenths of a microsecond from 17 November 1858.
    #[track_caller]
    pub fn sys_gettim(self, time: impl Input) -> Result<i32> {
        let ticks = (Moment::now().local_milliseconds() + DAYS_TO_1970 * 86_400_000) * 10_000;
        self.io.encode(8, "(A)", time, &ticks.to_le_bytes())?;
        Ok(NORMAL)
    }

    /// LIB$DAY for the present: the days since 17 November 1858.
    #[track_caller]
    pub fn lib_day(mut self, days: impl Input) -> Result<i32> {
        let since_1970 = Moment::now().local_milliseconds().div_euclid(86_400_000);
        self.give(&[since_1970 + DAYS_TO_1970], days)
            .map(|()| NORMAL)
    }

    /// LIB$DAY_OF_WEEK for the present: 1 on Monday.
    #[track_caller]
    pub fn lib_day_of_week(mut self, day: impl Input) -> Result<i32> {
        self.give(&[Moment::now().weekday + 1], day)
            .map(|()| NORMAL)
    }

    /// LIB$WAIT
    #[track_caller]
    pub fn lib_wait(self, seconds: impl Number) -> Result<i32> {
        self.sleep(seconds).map(|()| NORMAL)
    }

    /// LIB$PUT_OUTPUT: writes a line at the terminal.
    #[track_caller]
    pub fn lib_put_output(self, line: impl Text) -> Result<i32> {
        let line = [&line.to_text()[..], b"\n"].concat();
        self.io.show(&line).map(|()| NORMAL)
    }

    /// LIB$GET_INPUT: prompts, and reads a line from the terminal.
    #[track_caller]
    pub fn lib_get_input(
        mut self,
        line: impl Input,
        prompt: impl Text,
        length: impl Input,
    ) -> Result<i32> {
        self.io.show(&prompt.to_text())?;
        let (mut count, mut typed) = (0_i32, [b' '; LINE]);
        let items = (&mut count, &mut typed);
        if self.io.read(Terminal, "(Q, A)", items).at_end()? {
            return Ok(END_OF_FILE);
        }
        self.give_string(&typed[..LINE.min(count as usize)], line, length)?;
        Ok(NORMAL)
    }

    /// LIB$GET_FOREIGN: the arguments of the command, or a line typed after `prompt` if there are
    /// none. Their case is kept, since the names of the host's files depend on it.
    #[track_caller]
    pub fn lib_get_foreign(
        mut self,
        line: impl Input,
        prompt: impl Text,
        length: impl Input,
    ) -> Result<i32> {
        let arguments = std::env::args_os().skip(1);
        let arguments: Vec<_> = arguments.map(OsString::into_encoded_bytes).collect();
        if arguments.is_empty() && !prompt.characters().is_empty() {
            return self.lib_get_input(line, prompt, length);
        }
        self.give_string(&arguments.join(&b' '), line, length)?;
        Ok(NORMAL)
    }

    /// LIB$SET_CURSOR, for an ANSI terminal. Line 0 leaves the cursor where it is.
    #[track_caller]
    pub fn lib_set_cursor(self, line: i32, column: i32) -> Result<i32> {
        self.screen(line, column, "")
    }

    /// LIB$ERASE_LINE: erases from a position to the end of its line.
    #[track_caller]
    pub fn lib_erase_line(self, line: i32, column: i32) -> Result<i32> {
        self.screen(line, column, "\x1B[K")
    }

    /// LIB$ERASE_PAGE: erases from a position to the end of the screen.
    #[track_caller]
    pub fn lib_erase_page(self, line: i32, column: i32) -> Result<i32> {
        self.screen(line, column, "\x1B[J")
    }

    #[track_caller]
    fn screen(self, line: i32, column: i32, action: &str) -> Result<i32> {
        if line > 0 {
            self.io.show(format!("\x1B[{line};{column}H").as_bytes())?;
        }
        self.io.show(action.as_bytes()).map(|()| NORMAL)
    }

    /// LIB$GET_LUN: a unit from 119 down to 100 that has not been handed out, or -1.
    #[track_caller]
    pub fn lib_get_lun(mut self, unit: impl Input) -> Result<i32> {
        let taken = &mut self.io.memory.resources.units;
        let free = (100..120).rev().find(|unit| !taken.contains(unit));
        taken.extend(free);
        self.give(&[free.unwrap_or(-1)], unit)?;
        Ok(free.map_or(EXHAUSTED, |_| NORMAL))
    }

    /// LIB$FREE_LUN
    pub fn lib_free_lun(self, unit: i32) -> i32 {
        let taken = &mut self.io.memory.resources.units;
        let index = taken.iter().position(|taken| *taken == unit);
        index.map_or(BAD_PARAMETER, |index| {
            taken.swap_remove(index);
            NORMAL
        })
    }

    /// LIB$GET_VM: hands out `size` bytes of the `capacity` that start at the address `heap`.
    #[track_caller]
    pub fn lib_get_vm(
        mut self,
        size: i32,
        address: impl Input,
        (heap, capacity): (impl Integer, i32),
    ) -> Result<i32> {
        if size < 1 {
            return Ok(BAD_PARAMETER);
        }
        let size = (i64::from(size) + 7) & !7;
        let blocks = &mut self.io.memory.resources.blocks;
        // Programs take an address of zero to mean that there is no block.
        let mut start = heap.to_i64() + 8;
        for (taken, length) in blocks.iter() {
            if start + size <= *taken {
                break;
            }
            start = taken + length;
        }
        if start + size > heap.to_i64() + i64::from(capacity) {
            return Ok(EXHAUSTED);
        }
        blocks.insert(start, size);
        self.give(&[start], address).map(|()| NORMAL)
    }

    /// LIB$FREE_VM
    pub fn lib_free_vm(self, address: i32) -> i32 {
        let blocks = &mut self.io.memory.resources.blocks;
        blocks
            .remove(&address.into())
            .map_or(BAD_PARAMETER, |_| NORMAL)
    }

    /// LIB$SIGNAL: reports a condition, and ends the run if it is severe.
    #[track_caller]
    pub fn lib_signal(self, condition: impl Integer) -> Result<()> {
        if condition.to_i64() & 7 == SEVERE {
            return self.lib_stop(condition);
        }
        let bits = condition.to_i64() as u32;
        self.io
            .message(format!("condition {bits:08X} was signalled"));
        Ok(())
    }

    /// LIB$STOP: ends the run with a condition.
    #[track_caller]
    pub fn lib_stop(self, condition: impl Integer) -> Result<()> {
        let bits = condition.to_i64() as u32;
        Err(fault(&format!("stopped by condition {bits:08X}")))
    }

    /// STR$UPCASE
    #[track_caller]
    pub fn str_upcase(mut self, result: impl Input, source: impl Text) -> Result<i32> {
        let capitals = source.to_text().to_ascii_uppercase();
        self.give_text(&capitals, result).map(|()| NORMAL)
    }

    /// STR$TRIM: copies `source` without trailing blanks and tabs.
    #[track_caller]
    pub fn str_trim(
        mut self,
        result: impl Input,
        source: impl Text,
        length: impl Input,
    ) -> Result<i32> {
        let text = source.to_text();
        let blanked: Vec<u8> = (text.iter())
            .map(|&character| if character == b'\t' { b' ' } else { character })
            .collect();
        self.give_string(&text[..trimmed_length(&blanked)], result, length)?;
        Ok(NORMAL)
    }

    /// STR$COPY_DX and STR$CONCAT, whose sources are joined beforehand.
    #[track_caller]
    pub fn str_copy(mut self, result: impl Input, source: impl Text) -> Result<i32> {
        self.give_text(&source.to_text(), result).map(|()| NORMAL)
    }

    /// STR$POSITION: where `part` first occurs in `whole` at or after `start`, or zero.
    pub fn str_position(self, whole: impl Text, part: impl Text, start: i32) -> i32 {
        let skipped = (start.max(1) as usize - 1).min(whole.characters().len());
        match crate::storage::position(&whole.characters()[skipped..], part.characters()) {
            0 => 0,
            position => (skipped + position) as i32,
        }
    }

    /// STR$CASE_BLIND_COMPARE: -1, 0 or 1.
    pub fn str_case_blind_compare(self, a: impl Text, b: impl Text) -> i32 {
        let (a, b) = (a.to_text(), b.to_text());
        crate::prelude::collate(a.to_ascii_uppercase(), b.to_ascii_uppercase()) as i32
    }
}
