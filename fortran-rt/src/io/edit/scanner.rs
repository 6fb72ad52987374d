//! The constants of list-directed and NAMELIST input (FORTRAN 77, 13.6).

use super::{LONGEST_RECORD, Medium};
use crate::error::{Error, Result};
use crate::io::Condition;

/// What kind of constant was scanned. Its characters are in the medium's field buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Constant {
    Null,
    /// A number, a truth value or text without quotes.
    Word,
    /// Quoted or Hollerith text.
    Text,
    /// Two words, the second from this offset.
    Complex(usize),
}

pub(super) struct Scanner<'a> {
    pub medium: Medium<'a>,
    pub position: usize,
    pub namelist: bool,
}

pub(super) fn is_blank(character: u8) -> bool {
    matches!(character, b' ' | b'\t' | b'\r')
}

impl Scanner<'_> {
    /// What is left of the record.
    #[inline]
    pub fn rest(&self) -> &[u8] {
        let record = &self.medium.buffers.record;
        record.get(self.position..).unwrap_or_default()
    }

    pub fn next_record(&mut self) -> Result<()> {
        let lists = &self.medium.context.rules.lists;
        self.medium.read_record()?;
        self.position = 0;
        // A delimiter in column 1 can only have been meant as one.
        let skips = self.namelist && lists.namelist_skips_column_one;
        if skips && !matches!(self.rest(), [b'$' | b'&', ..]) {
            self.position = 1;
        }
        Ok(())
    }

    /// Passes blanks, comments and ends of records, and gives the character then reached.
    #[inline]
    pub fn peek(&mut self) -> Result<u8> {
        loop {
            self.position += self.rest().iter().take_while(|&&c| is_blank(c)).count();
            match self.rest().first() {
                Some(b'!') if self.namelist => self.next_record()?,
                Some(&character) => return Ok(character),
                None => self.next_record()?,
            }
        }
    }

    pub fn eat(&mut self, wanted: u8) -> Result<bool> {
        let found = self.peek()? == wanted;
        self.position += usize::from(found);
        Ok(found)
    }

    /// Whether `character` ends the statement's input.
    #[inline]
    pub fn is_terminator(&self, character: u8) -> bool {
        match character {
            b'/' => true,
            b';' => self.medium.context.rules.lists.semicolon_ends,
            b'$' | b'&' => self.namelist,
            _ => false,
        }
    }

    #[inline]
    fn is_separator(&self, character: u8) -> bool {
        is_blank(character)
            || character == b','
            || self.is_terminator(character)
            || character == b'!' && self.namelist
    }

    #[cold]
    pub fn syntax_error(&self, text: &[u8], complaint: &str) -> Error {
        match self.namelist {
            true => Condition::NamelistSyntax.quoting(text, complaint),
            false => Condition::ListSyntax.quoting(text, complaint),
        }
    }

    /// Scans `c`, `r*c` or `r*`, and gives the constant and its count.
    pub fn repeated(&mut self, for_text: bool) -> Result<(Constant, u32)> {
        self.medium.buffers.field.clear();
        let count = self.count_before(b'*')?.unwrap_or(1);
        let takes_hollerith =
            self.medium.context.rules.lists.text_in_numbers && (self.namelist || !for_text);
        let constant = match self.rest().first() {
            Some(&quote @ (b'\'' | b'"')) => self.quoted(quote)?,
            Some(b'(') if !for_text => self.complex()?,
            Some(&first) if !self.is_separator(first) => {
                if takes_hollerith && let Some(length) = self.count_before(b'H')? {
                    self.hollerith(length as usize)?
                } else {
                    self.word(None)
                }
            }
            _ => Constant::Null,
        };
        Ok((constant, count))
    }

    /// Passes digits and `mark`, if that is what comes next, and gives their value.
    #[inline]
    fn count_before(&mut self, mark: u8) -> Result<Option<u32>> {
        let rest = self.rest();
        let (digits, after) = rest.split_at(rest.iter().take_while(|c| c.is_ascii_digit()).count());
        if digits.is_empty() || after.first().map(u8::to_ascii_uppercase) != Some(mark) {
            return Ok(None);
        }
        match String::from_utf8_lossy(digits).parse() {
            Ok(count @ 1..) => {
                self.position += digits.len() + 1;
                Ok(Some(count))
            }
            _ => Err(self.syntax_error(digits, "is not a count from 1 to 4294967295")),
        }
    }

    fn copy(&mut self, length: usize) {
        let buffers = &mut *self.medium.buffers;
        let text = buffers.record.iter().skip(self.position).take(length);
        buffers.field.extend(text);
        self.position += length;
    }

    fn word(&mut self, stop: Option<u8>) -> Constant {
        let belongs = |&&c: &&u8| !self.is_separator(c) && Some(c) != stop;
        self.copy(self.rest().iter().take_while(belongs).count());
        Constant::Word
    }

    fn hollerith(&mut self, length: usize) -> Result<Constant> {
        if length > self.rest().len() + 255 {
            return Err(self.syntax_error(self.rest(), "is shorter than its Hollerith count"));
        }
        self.copy(length);
        self.medium.buffers.field.resize(length, b' ');
        Ok(Constant::Text)
    }

    fn quoted(&mut self, quote: u8) -> Result<Constant> {
        self.position += 1;
        loop {
            self.copy(self.rest().iter().take_while(|&&c| c != quote).count());
            match *self.rest() {
                [] if self.medium.buffers.field.len() > LONGEST_RECORD => {
                    return Err(self.syntax_error(&self.medium.buffers.field, "is never closed"));
                }
                [] => self.next_record()?,
                [_, next, ..] if next == quote => {
                    self.copy(1);
                    self.position += 1;
                }
                [_, next, ..] if !self.is_separator(next) => {
                    return Err(self.syntax_error(&self.rest()[1..], "follows a closing quote"));
                }
                _ => {
                    self.position += 1;
                    return Ok(Constant::Text);
                }
            }
        }
    }

    fn complex(&mut self) -> Result<Constant> {
        self.position += 1;
        self.complex_part(b',')?;
        let split = self.medium.buffers.field.len();
        self.complex_part(b')')?;
        Ok(Constant::Complex(split))
    }

    fn complex_part(&mut self, end: u8) -> Result<()> {
        self.peek()?;
        self.word(Some(b')'));
        match self.eat(end)? {
            true => Ok(()),
            false => Err(self.syntax_error(self.rest(), "is not the rest of a complex constant")),
        }
    }
}
