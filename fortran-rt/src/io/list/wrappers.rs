//! Items that tell a statement something about other items.

use super::{Entry, Input, InputList, Items, Output, OutputList, Style};
use crate::error::Result;
use crate::number::{IntegerFormat, Kind};

/// LOGICAL items that are not a `bool` of one word.
pub struct Logical<I> {
    items: I,
    style: Style,
}

impl<I> Logical<I> {
    /// LOGICALs held in integers, so that all their bits are kept.
    pub fn bits(items: I) -> Self {
        let style = Style::Bits;
        Self { items, style }
    }

    /// `LOGICAL*1`.
    pub fn one_byte(items: I) -> Self {
        Self::sized(items, IntegerFormat::Bits8)
    }

    /// `LOGICAL*2`.
    pub fn two_bytes(items: I) -> Self {
        Self::sized(items, IntegerFormat::Bits16)
    }

    /// `LOGICAL*8`.
    pub fn eight_bytes(items: I) -> Self {
        Self::sized(items, IntegerFormat::Bits64)
    }

    fn sized(items: I, format: IntegerFormat) -> Self {
        let style = Style::Sized(format);
        Self { items, style }
    }
}

impl<I: Output> Output for Logical<I> {
    fn put_into(&mut self, list: &mut OutputList<'_>) -> Result<()> {
        let outer = std::mem::replace(&mut list.style, self.style);
        let result = self.items.put_into(list);
        list.style = outer;
        result
    }
}

impl<I: Input> Input for Logical<I> {
    fn get_from(&mut self, list: &mut InputList<'_>) -> Result<()> {
        let outer = std::mem::replace(&mut list.style, self.style);
        let result = self.items.get_from(list);
        list.style = outer;
        result
    }
}

/// The values of variable format expressions, from here on in a list.
pub(crate) struct FormatValues<I>(pub I);

fn integers(items: &mut dyn Output) -> Result<Vec<i64>> {
    let mut collected = Items::new();
    OutputList::send(items, &mut collected)?;
    let integer = |entry: &Entry| match *entry {
        Entry::Number(ty, [bits, _]) => match ty.kind {
            Kind::Integer(format) => Some(format.value(bits)),
            _ => None,
        },
        _ => None,
    };
    let values: Option<_> = collected.entries.iter().map(integer).collect();
    values.ok_or_else(|| crate::error::fault("a variable format expression must be an integer"))
}

impl<I: Output> Output for FormatValues<I> {
    fn put_into(&mut self, list: &mut OutputList<'_>) -> Result<()> {
        list.sink.format_values(integers(&mut self.0)?);
        Ok(())
    }
}

impl<I: Output> Input for FormatValues<I> {
    fn get_from(&mut self, list: &mut InputList<'_>) -> Result<()> {
        list.source.format_values(integers(&mut self.0)?);
        Ok(())
    }
}
