//! The values of a list, held apart from the variables that they came from.

use super::{Input, InputList, ItemType, Output, OutputList, Sink, Source};
use crate::error::Result;
use crate::number::Parts;

/// Output items gathered ahead of their statement, for a list whose functions do I/O themselves.
#[derive(Clone, Debug, Default)]
pub struct Items {
    pub(crate) entries: Vec<Entry>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Entry {
    Number(ItemType, Parts),
    Text(Vec<u8>),
    FormatValues(Vec<i64>),
    /// The message of an item that failed, which the statement is to fail with.
    Fault(String),
}

impl Items {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the present values of `items`.
    pub fn put(&mut self, mut items: impl Output) {
        if let Err(error) = OutputList::send(&mut items, self) {
            self.entries.push(Entry::Fault(error.to_string()));
        }
    }

    pub(crate) fn of(items: impl Output) -> Self {
        let mut collected = Self::new();
        collected.put(items);
        collected
    }

    /// The present values of input items.
    pub(crate) fn load(items: &mut dyn Input) -> Result<Self> {
        let mut collected = Self::new();
        InputList::receive(items, &mut collected)?;
        Ok(collected)
    }

    /// Stores the values into the items that they were loaded from.
    pub(crate) fn store(&self, items: &mut dyn Input) -> Result<()> {
        InputList::receive(items, &mut self.entries.iter())
    }
}

impl Output for &Items {
    fn put_into(&mut self, list: &mut OutputList<'_>) -> Result<()> {
        for entry in &self.entries {
            match entry {
                Entry::Number(ty, parts) => list.sink.number(*ty, *parts)?,
                Entry::Text(text) => list.sink.text(text)?,
                Entry::FormatValues(values) => list.sink.format_values(values.clone()),
                Entry::Fault(message) => return Err(crate::error::fault(message)),
            }
        }
        Ok(())
    }
}

impl Sink for Items {
    fn number(&mut self, ty: ItemType, parts: Parts) -> Result<()> {
        self.entries.push(Entry::Number(ty, parts));
        Ok(())
    }

    fn text(&mut self, text: &[u8]) -> Result<()> {
        self.entries.push(Entry::Text(text.to_vec()));
        Ok(())
    }

    fn format_values(&mut self, values: Vec<i64>) {
        self.entries.push(Entry::FormatValues(values));
    }
}

impl Source for Items {
    fn number(&mut self, ty: ItemType, parts: &mut Parts) -> Result<()> {
        Sink::number(self, ty, *parts)
    }

    fn text(&mut self, text: &mut [u8]) -> Result<()> {
        Sink::text(self, text)
    }
}

impl Source for std::slice::Iter<'_, Entry> {
    fn number(&mut self, _: ItemType, parts: &mut Parts) -> Result<()> {
        if let Some(Entry::Number(_, value)) = self.next() {
            *parts = *value;
        }
        Ok(())
    }

    fn text(&mut self, text: &mut [u8]) -> Result<()> {
        if let Some(Entry::Text(value)) = self.next() {
            let length = value.len().min(text.len());
            text[..length].copy_from_slice(&value[..length]);
        }
        Ok(())
    }
}
