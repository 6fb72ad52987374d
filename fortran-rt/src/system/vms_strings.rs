//! Stand-ins for the VMS routines that search, cut and convert strings.
//!
//! Positions count from 1, and 0 means that nothing was found.

use super::System;
use super::vms::NORMAL;
use crate::error::Result;
use crate::io::Input;
use crate::storage::{Text, position, trimmed_length};

/// STR$_NOELEM
const NO_ELEMENT: i32 = 0x24_8218;
/// OTS$_INPCONERR
const CONVERSION_ERROR: i32 = 0x17_802C;

fn first(text: impl Text, is_wanted: impl Fn(&u8) -> bool) -> i32 {
    let found = text.to_text().iter().position(is_wanted);
    found.map_or(0, |at| at as i32 + 1)
}

impl System<'_> {
    /// LIB$LEN: the length without trailing blanks.
    pub fn lib_len(self, text: impl Text) -> i32 {
        trimmed_length(text.characters()) as i32
    }

    /// LIB$LOCC: where the first character of `wanted` first occurs in `text`.
    pub fn lib_locc(self, wanted: impl Text, text: impl Text) -> i32 {
        let wanted = wanted.to_text();
        first(text, |character| wanted.first() == Some(character))
    }

    /// LIB$SKPC: where another character than the first of `skipped` first occurs in `text`.
    pub fn lib_skpc(self, skipped: impl Text, text: impl Text) -> i32 {
        let skipped = skipped.to_text();
        first(text, |character| skipped.first() != Some(character))
    }

    /// LIB$MATCHC: the position just after the first occurrence of `part` in `whole`.
    pub fn lib_matchc(self, part: impl Text, whole: impl Text) -> i32 {
        match position(whole.characters(), part.characters()) {
            0 => 0,
            start => (start + part.characters().len()) as i32,
        }
    }

    /// STR$FIND_FIRST_IN_SET
    pub fn str_find_first_in_set(self, text: impl Text, set: impl Text) -> i32 {
        let set = set.to_text();
        first(text, |character| set.contains(character))
    }

    /// STR$FIND_FIRST_NOT_IN_SET
    pub fn str_find_first_not_in_set(self, text: impl Text, set: impl Text) -> i32 {
        let set = set.to_text();
        first(text, |character| !set.contains(character))
    }

    /// STR$COMPARE: -1, 0 or 1, with the shorter padded with blanks.
    pub fn str_compare(self, a: impl Text, b: impl Text) -> i32 {
        crate::prelude::collate(a, b) as i32
    }

    /// STR$POS_EXTR: the characters from `start` to `end`, as far as `source` has them.
    #[track_caller]
    pub fn str_pos_extr(
        mut self,
        result: impl Input,
        source: impl Text,
        start: i32,
        end: i32,
    ) -> Result<i32> {
        let text = source.to_text();
        let range = start.max(1) as usize - 1..text.len().min(end.max(0) as usize);
        self.give_text(text.get(range).unwrap_or_default(), result)?;
        Ok(NORMAL)
    }

    /// STR$LEN_EXTR: `length` characters from `start`.
    #[track_caller]
    pub fn str_len_extr(
        self,
        result: impl Input,
        source: impl Text,
        start: i32,
        length: i32,
    ) -> Result<i32> {
        let end = (start.max(1) - 1).saturating_add(length);
        self.str_pos_extr(result, source, start, end)
    }

    /// STR$LEFT: the characters up to `end`.
    #[track_caller]
    pub fn str_left(self, result: impl Input, source: impl Text, end: i32) -> Result<i32> {
        self.str_pos_extr(result, source, 1, end)
    }

    /// STR$RIGHT: the characters from `start` on.
    #[track_caller]
    pub fn str_right(self, result: impl Input, source: impl Text, start: i32) -> Result<i32> {
        self.str_pos_extr(result, source, start, i32::MAX)
    }

    /// STR$ELEMENT: the piece of `source` that follows `number` delimiters.
    #[track_caller]
    pub fn str_element(
        mut self,
        result: impl Input,
        number: i32,
        delimiter: impl Text,
        source: impl Text,
    ) -> Result<i32> {
        let (delimiter, text) = (delimiter.to_text(), source.to_text());
        let mut pieces = text.split(|character| delimiter.first() == Some(character));
        let piece = usize::try_from(number).ok().and_then(|at| pieces.nth(at));
        self.give_text(piece.unwrap_or(&delimiter), result)?;
        Ok(piece.map_or(NO_ELEMENT, |_| NORMAL))
    }

    /// OTS$CVT_TI_L: reads a decimal integer, in which blanks after the first digit are zeros.
    #[track_caller]
    pub fn ots_cvt_ti_l(mut self, text: impl Text, value: impl Input) -> Result<i32> {
        let text = String::from_utf8_lossy(&text.to_text()).into_owned();
        let number = match text.trim_start_matches(' ') {
            "" => Some(0),
            digits => digits.replace(' ', "0").parse::<i32>().ok(),
        };
        self.give(&[number.unwrap_or(0)], value)?;
        Ok(number.map_or(CONVERSION_ERROR, |_| NORMAL))
    }
}
