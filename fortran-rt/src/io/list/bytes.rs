//! Items of any type seen as a run of characters: internal files, run-time formats and names.

use super::{Input, InputList, ItemType, Output, OutputList, Sink, Source};
use crate::error::Result;
use crate::machine::Machine;
use crate::number::Parts;

/// The shape of some items as an internal file.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extent {
    pub total: usize,
    /// The length of the first character item.
    element: Option<usize>,
}

impl Extent {
    /// Characters make a record of each element, and numbers one record of them all.
    pub fn record_length(self) -> usize {
        self.element.unwrap_or(self.total)
    }
}

struct Gather<'a> {
    machine: Machine,
    extent: Extent,
    characters: Option<&'a mut Vec<u8>>,
}

impl Gather<'_> {
    fn add(&mut self, text: &[u8]) -> Result<()> {
        self.extent.total += text.len();
        if let Some(characters) = &mut self.characters {
            characters.extend_from_slice(text);
        }
        Ok(())
    }
}

impl Sink for Gather<'_> {
    fn number(&mut self, ty: ItemType, parts: Parts) -> Result<()> {
        self.add(&ty.characters(self.machine, parts)[..ty.size(self.machine)])
    }

    fn text(&mut self, text: &[u8]) -> Result<()> {
        self.extent.element.get_or_insert(text.len());
        self.add(text)
    }
}

impl Source for Gather<'_> {
    fn number(&mut self, ty: ItemType, parts: &mut Parts) -> Result<()> {
        Sink::number(self, ty, *parts)
    }

    fn text(&mut self, text: &mut [u8]) -> Result<()> {
        Sink::text(self, text)
    }
}

/// Replaces `characters` with those of `items`: all of them, or at least `wanted`.
pub(crate) fn characters_of(
    items: &mut dyn Output,
    machine: Machine,
    wanted: usize,
    characters: &mut Vec<u8>,
) -> Result<Extent> {
    characters.clear();
    let mut gather = Gather {
        machine,
        extent: Extent::default(),
        characters: Some(characters),
    };
    OutputList::send_leading(items, &mut gather, wanted)?;
    Ok(gather.extent)
}

/// Measures input items as far as `wanted` characters, and appends them to `characters` if given.
pub(crate) fn measure(
    items: &mut dyn Input,
    machine: Machine,
    wanted: usize,
    characters: Option<&mut Vec<u8>>,
) -> Result<Extent> {
    let mut gather = Gather {
        machine,
        extent: Extent::default(),
        characters,
    };
    InputList::receive_leading(items, &mut gather, wanted)?;
    Ok(gather.extent)
}

/// Stores `characters` at the start of `items`, and leaves the rest as it is.
pub(crate) fn store_characters(
    items: &mut dyn Input,
    machine: Machine,
    characters: &[u8],
) -> Result<()> {
    let wanted = characters.len();
    InputList::receive_leading(
        items,
        &mut Scatter {
            machine,
            characters,
        },
        wanted,
    )
}

struct Scatter<'a> {
    machine: Machine,
    characters: &'a [u8],
}

impl Source for Scatter<'_> {
    fn number(&mut self, ty: ItemType, parts: &mut Parts) -> Result<()> {
        if !self.characters.is_empty() {
            let text = &mut ty.characters(self.machine, *parts)[..ty.size(self.machine)];
            self.text(text)?;
            *parts = ty.holding(self.machine, text);
        }
        Ok(())
    }

    fn text(&mut self, text: &mut [u8]) -> Result<()> {
        let (first, rest) = self
            .characters
            .split_at(text.len().min(self.characters.len()));
        text[..first.len()].copy_from_slice(first);
        self.characters = rest;
        Ok(())
    }
}
