//! Parsed formats, kept so that a statement in a loop parses nothing and allocates nothing.

use std::collections::{HashMap, VecDeque, hash_map::Entry};
use std::hash::{BuildHasherDefault, Hasher};

use super::descriptor::{Specification, Syntax};
use super::parse::{Malformed, parse};

/// How many formats made at run time are remembered.
const RECENT: usize = 16;

#[derive(Default)]
pub(crate) struct Cache {
    /// By the address and length of the text.
    constant: HashMap<(usize, usize), Specification, BuildHasherDefault<AddressHasher>>,
    recent: VecDeque<Specification>,
}

impl Cache {
    pub fn constant(
        &mut self,
        text: &'static str,
        syntax: Syntax,
    ) -> Result<&Specification, Malformed> {
        match self.constant.entry((text.as_ptr().addr(), text.len())) {
            Entry::Occupied(entry) => Ok(entry.into_mut()),
            Entry::Vacant(entry) => Ok(entry.insert(parse(text.as_bytes(), syntax)?)),
        }
    }

    /// Makes the format at the start of `text` the one that [`Self::latest`] gives.
    pub fn load(&mut self, text: &[u8], syntax: Syntax) -> Result<(), Malformed> {
        let is_known = |known: &Specification| text.starts_with(&known.source);
        if let Some(index) = self.recent.iter().position(is_known) {
            self.recent.swap(0, index);
        } else {
            self.recent.push_front(parse(text, syntax)?);
            self.recent.truncate(RECENT);
        }
        Ok(())
    }

    pub fn latest(&self) -> &Specification {
        &self.recent[0]
    }
}

/// Fibonacci hashing. The keys are the program's own addresses, so nobody can choose them.
#[derive(Default)]
struct AddressHasher(u64);

impl Hasher for AddressHasher {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.write_usize(byte.into());
        }
    }

    fn write_usize(&mut self, word: usize) {
        self.0 = (self.0 ^ word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        self.0.rotate_left(26)
    }
}
