//! Shows a diagnostic on the FORTRAN source, in the manner of rustc.

use std::ops::Range;
use std::sync::Arc;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::{SourceFile, SourceMap, printable};
use crate::diagnostic::{Diagnostic, Severity, Span};

/// Marks further apart than this many lines are shown as separate excerpts.
const NEARBY_LINES: usize = 40;

/// The lines of one file that some marks fall on.
struct Excerpt<'a> {
    file: Arc<SourceFile>,
    lines: Range<usize>,
    marks: Vec<(Range<usize>, Option<&'a str>)>,
}

/// The text of a diagnostic, with no line end after it.
pub fn render(diagnostic: &Diagnostic, map: &SourceMap, colour: bool) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Finding => Level::NOTE,
    };
    let mut title = level.primary_title(printable(&diagnostic.message));
    if let Some(code) = diagnostic.code {
        title = title.id(code);
    }
    let primary = diagnostic.span.map(|span| (span, None));
    let related = diagnostic.related.iter();
    let related = related.map(|(span, caption)| (*span, Some(caption.as_str())));
    let excerpts = excerpts(primary.into_iter().chain(related), map);
    let help = diagnostic.help.iter().flat_map(|help| help.lines());
    let help = help.map(printable).collect::<Vec<_>>().join("\n");
    let group = Group::with_title(title)
        .elements(excerpts.iter().map(Excerpt::snippet))
        .elements((!help.is_empty()).then(|| Level::HELP.message(help)));
    let renderer = if colour {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    renderer.render(&[group])
}

fn excerpts<'a>(
    marks: impl Iterator<Item = (Span, Option<&'a str>)>,
    map: &SourceMap,
) -> Vec<Excerpt<'a>> {
    let mut excerpts: Vec<Excerpt> = Vec::new();
    for (span, caption) in marks {
        let file = map.file(span.file);
        if file.text.is_empty() {
            continue;
        }
        let start = boundary(&file.text, span.start as usize);
        let end = boundary(&file.text, span.end as usize).max(start);
        let lines = file.line_of(start as u32)..file.line_of(end as u32) + 1;
        let near = |excerpt: &&mut Excerpt| {
            excerpt.file.id == file.id && excerpt.lines.start.abs_diff(lines.start) <= NEARBY_LINES
        };
        let mark = (start..end, caption);
        match excerpts.iter_mut().find(near) {
            Some(excerpt) => {
                excerpt.lines =
                    excerpt.lines.start.min(lines.start)..excerpt.lines.end.max(lines.end);
                excerpt.marks.push(mark);
            }
            None => excerpts.push(Excerpt {
                file,
                lines,
                marks: vec![mark],
            }),
        }
    }
    excerpts
}

/// The first character boundary at or after an offset.
fn boundary(text: &str, offset: usize) -> usize {
    (offset..text.len())
        .find(|&at| text.is_char_boundary(at))
        .unwrap_or(text.len())
}

impl Excerpt<'_> {
    fn snippet(&self) -> Snippet<'_, Annotation<'_>> {
        let start = self.file.line_start(self.lines.start);
        let end = self.file.line_start(self.lines.end);
        let marks = self.marks.iter().map(|(range, caption)| {
            let range = range.start - start..range.end - start;
            match caption {
                Some(caption) => AnnotationKind::Context
                    .span(range)
                    .label(printable(caption)),
                None => AnnotationKind::Primary.span(range),
            }
        });
        Snippet::source(&self.file.text[start..end])
            .line_start(self.lines.start)
            .path(printable(&self.file.path.to_string_lossy()))
            .annotations(marks)
    }
}
