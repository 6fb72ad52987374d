//! Ways into the first stages, for the targets in `fuzz/`. Not part of the API.

use std::path::Path;

use crate::dialect::Dialect;
use crate::dialect::unit_options::UnitOptions;
use crate::options::SourceOptions;
use crate::source::{Input, Memory, SourceMap, render};
use crate::syntax::parse_file;

const FILE: &str = "input.f";

/// Splits `source` into statements.
pub fn read_source(source: &[u8], dialect: Dialect) {
    let (files, map) = (Memory::default().with(FILE, source), SourceMap::default());
    let options = SourceOptions {
        dialect,
        ..SourceOptions::default()
    };
    // The length chooses the form, so that an input is a plain file.
    let form = UnitOptions {
        card: source.len().is_multiple_of(2),
        extend_source: source.len().is_multiple_of(3),
        line_numbers: source.len().is_multiple_of(7),
        keypunch_026: source.len().is_multiple_of(11),
        ..UnitOptions::default()
    };
    if let Ok(mut input) = Input::open(Path::new(FILE), &options, form.keypunch_026, &files, &map) {
        while input.read(&form).is_some() {}
    }
}

/// Parses `source` and renders its diagnostics, which checks their spans.
pub fn parse(source: &[u8], dialect: Dialect) {
    let (files, map) = (Memory::default().with(FILE, source), SourceMap::default());
    let options = SourceOptions {
        dialect,
        ..SourceOptions::default()
    };
    for diagnostic in parse_file(Path::new(FILE), &options, &files, &map).1 {
        render(&diagnostic, &map, false);
    }
}
