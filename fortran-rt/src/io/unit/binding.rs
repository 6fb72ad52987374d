//! Units bound to files from outside the program, as job control used to do.

use std::path::PathBuf;

use super::{Standard, Units};
use crate::error::Result;
use crate::io::Condition;
use crate::io::edit::LONGEST_RECORD;
use crate::io::file::Layout;

/// The length of a punched card.
const CARD: usize = 80;

#[derive(Clone, Debug, Default)]
pub(crate) struct Binding {
    pub path: Option<PathBuf>,
    pub layout: Option<Layout>,
    pub ebcdic: bool,
    /// Whether a file that does not exist is taken for an empty one that keeps nothing.
    pub optional: bool,
    pub standard: Option<Standard>,
    /// The unit that this is another number for.
    pub alias: Option<i32>,
}

impl Binding {
    /// Parses `path,option,...`. Options are taken from the end, so a path may hold commas.
    pub fn parse(mut text: &str) -> Result<Self> {
        let mut binding = Self::default();
        while let Some((rest, option)) = text.rsplit_once(',')
            && binding.set(option)?
        {
            text = rest;
        }
        binding.path = (!text.is_empty()).then(|| text.into());
        if binding.ebcdic {
            binding.layout.get_or_insert(Layout::Fixed(CARD));
        }
        Ok(binding)
    }

    /// Applies `option`, and tells whether it is one.
    fn set(&mut self, option: &str) -> Result<bool> {
        let invalid =
            || Condition::BadSpecifier.because(format!("{option:?} in the unit's binding"));
        match option.split_once('=').unwrap_or((option, "")) {
            ("ebcdic", "") => self.ebcdic = true,
            ("optional", "") => self.optional = true,
            ("vs" | "vbs" | "vb", "") => self.layout = Some(Layout::Spanned),
            ("variable", "") => self.layout = Some(Layout::Variable),
            ("segmented", "") => self.layout = Some(Layout::Segmented),
            ("stdin", "") => self.standard = Some(Standard::Input),
            ("stdout", "") => self.standard = Some(Standard::Output),
            ("stderr", "") => self.standard = Some(Standard::Diagnostics),
            ("fixed", length) => match length.parse() {
                Ok(length @ 1..=LONGEST_RECORD) => self.layout = Some(Layout::Fixed(length)),
                _ => return Err(invalid()),
            },
            ("unit", number) => match number.parse() {
                Ok(number @ 0..) => self.alias = Some(number),
                _ => return Err(invalid()),
            },
            _ => return Ok(false),
        }
        Ok(true)
    }
}

impl Units {
    pub(super) fn binding(&self, number: i32) -> Result<Binding> {
        if let Some(binding) = self.bindings.get(&number) {
            return Ok(binding.clone());
        }
        match std::env::var_os(format!("FERROTRAN_UNIT_{number}")) {
            Some(text) => Binding::parse(&text.to_string_lossy()),
            None => Ok(Binding::default()),
        }
    }
}
