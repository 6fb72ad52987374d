//! List-directed input.

use super::Medium;
use super::scanner::{Constant, Scanner};
use crate::error::Result;
use crate::io::list::{Input, InputList, ItemType, Source};
use crate::number::Parts;

pub(super) fn read(medium: Medium<'_>, items: &mut dyn Input) -> Result<()> {
    let mut reader = Reader {
        scanner: Scanner {
            medium,
            position: 0,
            namelist: false,
        },
        constant: Constant::Null,
        left: 0,
        after_value: false,
    };
    reader.scanner.next_record()?;
    InputList::receive(items, &mut reader)
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    constant: Constant,
    /// How many more items take `constant`.
    left: u32,
    /// Whether a comma now would end a value rather than stand for a null one.
    after_value: bool,
}

impl Reader<'_> {
    fn next(&mut self, for_text: bool) -> Result<Constant> {
        while self.left == 0 {
            let character = self.scanner.peek()?;
            if self.scanner.is_terminator(character) {
                self.scanner.medium.buffers.field.clear();
                return Ok(Constant::Null);
            }
            if character != b',' {
                (self.constant, self.left) = self.scanner.repeated(for_text)?;
                self.after_value = true;
                break;
            }
            self.scanner.position += 1;
            if !std::mem::take(&mut self.after_value) {
                self.scanner.medium.buffers.field.clear();
                return Ok(Constant::Null);
            }
        }
        self.left -= 1;
        Ok(self.constant)
    }
}

impl Source for Reader<'_> {
    fn number(&mut self, ty: ItemType, parts: &mut Parts) -> Result<()> {
        let constant = self.next(false)?;
        self.scanner.assign_number(constant, ty, parts)
    }

    fn text(&mut self, text: &mut [u8]) -> Result<()> {
        let constant = self.next(true)?;
        self.scanner.assign_text(constant, text)
    }
}
