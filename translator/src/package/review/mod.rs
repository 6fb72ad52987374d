//! The review page: FORTRAN beside Rust, in one file that needs nothing else.
//!
//! The page holds its content as JSON, one element to a file, and draws only what is being read.
//! That keeps it quick on a library of thousands of files, and keeps source text out of the markup.

mod index;

use std::collections::BTreeSet;

use serde::Serialize;

use super::error::shown;
use crate::diagnostic::{FileId, Span};
use crate::emit::{Generated, RustFile};
use crate::pipeline::Translation;
use crate::source::SourceMap;

const FIRST_LINES: &str = "<!DOCTYPE html>\n<!-- ferrotran review -->\n";

#[derive(Serialize)]
struct Fortran<'a> {
    path: String,
    text: &'a str,
}

#[derive(Serialize)]
struct Rust<'a> {
    path: &'a str,
    text: &'a str,
    /// A line of Rust, and the file, first line and last line of its FORTRAN statement.
    origins: Vec<(u32, u32, usize, usize)>,
}

/// Whether a file is a review page, and so may be replaced by another.
pub fn is_page(bytes: &[u8]) -> bool {
    bytes.starts_with(FIRST_LINES.as_bytes())
}

pub fn page(translation: &Translation, generated: &Generated) -> String {
    let map = &translation.map;
    let mut page = format!(
        "{FIRST_LINES}{}<style>\n{}</style>\n",
        include_str!("page.html"),
        include_str!("page.css")
    );
    page += &data("index", &index::new(translation, generated));
    let mut sources: BTreeSet<FileId> = BTreeSet::new();
    sources.extend(translation.outlines.iter().map(|outline| outline.span.file));
    sources.extend(
        translation
            .diagnostics
            .iter()
            .filter_map(|each| Some(each.span?.file)),
    );
    for (number, file) in generated.files.iter().enumerate() {
        sources.extend(file.origins.iter().map(|(_, span)| span.file));
        page += &data(&format!("rust-{number}"), &rust(file, map));
    }
    for id in sources {
        let file = map.file(id);
        let fortran = Fortran {
            path: shown(&file.path),
            text: &file.text,
        };
        page += &data(&format!("fortran-{}", id.0), &fortran);
    }
    let scripts = [
        include_str!("highlight.js"),
        include_str!("graph.js"),
        include_str!("page.js"),
    ];
    page + &format!("<script>\n{}</script>\n", scripts.join("\n"))
}

fn rust<'a>(file: &'a RustFile, map: &SourceMap) -> Rust<'a> {
    let origin = |&(line, span): &(u32, Span)| {
        let source = map.file(span.file);
        let end = span.end.saturating_sub(1).max(span.start);
        (
            line,
            span.file.0,
            source.line_of(span.start),
            source.line_of(end),
        )
    };
    Rust {
        path: &file.path,
        text: &file.text,
        origins: file.origins.iter().map(origin).collect(),
    }
}

/// With no `<` left in it, nothing in the value can end its element or open a comment.
fn data(id: &str, value: &impl Serialize) -> String {
    let json = serde_json::to_string(value).expect("these types have no maps");
    let json = json.replace('<', "\\u003c");
    format!("<script type=\"application/json\" id=\"{id}\">{json}</script>\n")
}
