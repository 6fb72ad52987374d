//! Prints items. `prettyplease` drops comments, so they travel through it as numbered markers.

use std::borrow::Cow;

use syn::Stmt;

use super::comments;
use super::rust::{self, MARKER, Operators};
use crate::diagnostic::Span;

enum Mark {
    Comment(Vec<String>),
    Origin(Span),
    Gap,
}

#[derive(Default)]
pub struct Marks(Vec<Mark>);

/// Lines of Rust, and the statements that some of them come from.
#[derive(Default)]
pub struct Text {
    pub text: String,
    pub origins: Vec<(u32, Span)>,
    lines: u32,
}

impl Marks {
    fn mark(&mut self, mark: Mark) -> Stmt {
        self.0.push(mark);
        rust::path(&format!("{MARKER}{}", self.0.len() - 1)).statement()
    }

    pub fn comment<'l>(&mut self, lines: impl IntoIterator<Item = &'l str>) -> Option<Stmt> {
        let lines = comments::plain(lines);
        (!lines.is_empty()).then(|| self.mark(Mark::Comment(lines)))
    }

    pub fn origin(&mut self, span: Span) -> Stmt {
        self.mark(Mark::Origin(span))
    }

    pub fn gap(&mut self) -> Stmt {
        self.mark(Mark::Gap)
    }
}

impl Text {
    pub fn line(&mut self, line: &str) {
        self.text.push_str(line);
        self.text.push('\n');
        self.lines += 1;
    }

    pub fn lines(&mut self, lines: impl IntoIterator<Item = impl AsRef<str>>) {
        lines.into_iter().for_each(|line| self.line(line.as_ref()));
    }

    /// An empty line, unless one is there or a block has just opened.
    pub fn gap(&mut self) {
        let opened = self.text.ends_with("{\n") && !self.last_line_is_comment();
        if !(self.text.is_empty() || self.text.ends_with("\n\n") || opened) {
            self.line("");
        }
    }

    fn last_line_is_comment(&self) -> bool {
        self.text
            .trim_end()
            .rsplit('\n')
            .next()
            .is_some_and(|line| line.trim_start().starts_with("//"))
    }

    pub fn origin(&mut self, span: Span) {
        self.origins.pop_if(|last| last.0 == self.lines + 1);
        self.origins.push((self.lines + 1, span));
    }

    pub fn append(&mut self, other: &Self, indentation: &str) {
        self.origins.extend(
            other
                .origins
                .iter()
                .map(|(line, span)| (line + self.lines, *span)),
        );
        for line in other.text.lines() {
            self.text
                .push_str(if line.is_empty() { "" } else { indentation });
            self.line(line);
        }
    }

    /// Prints an item that the emitter spelled as text.
    pub fn spelled(&mut self, item: &str) {
        self.item(rust::parse(item), &Marks::default());
    }

    pub fn item(&mut self, item: syn::Item, marks: &Marks) {
        let file = syn::File {
            shebang: None,
            frontmatter: None,
            attrs: Vec::new(),
            items: vec![item],
        };
        for line in with_short_choices_joined(&prettyplease::unparse(&file)) {
            let line = &*line;
            let code = line.trim_start();
            let number = code
                .strip_prefix(MARKER)
                .and_then(|rest| rest.strip_suffix(';')?.parse().ok());
            match number.and_then(|number: usize| marks.0.get(number)) {
                None => {
                    if code.starts_with('}') && self.text.ends_with("\n\n") {
                        self.text.pop();
                        self.lines -= 1;
                    }
                    self.line(&with_macros(line));
                }
                Some(Mark::Origin(span)) => self.origin(*span),
                Some(Mark::Gap) => self.gap(),
                Some(Mark::Comment(lines)) => {
                    self.gap();
                    let indentation = &line[..line.len() - code.len()];
                    self.lines(
                        lines
                            .iter()
                            .map(|comment| format!("{indentation}{comment}")),
                    );
                }
            }
        }
    }
}

/// Turns each `__name(` outside a string into `name!(`.
fn with_macros(line: &str) -> Cow<'_, str> {
    if !line.contains(MARKER) {
        return line.into();
    }
    let (mut text, mut rest) = (String::new(), line);
    let (mut quoted, mut escaped) = (false, false);
    while let Some(next) = rest.chars().next() {
        let call = rest
            .strip_prefix(MARKER)
            .and_then(|call| call.split_once('('));
        if let Some((name, arguments)) = call.filter(|_| !quoted) {
            text.extend([name, "!("]);
            rest = arguments;
            continue;
        }
        quoted ^= next == '"' && !escaped;
        escaped = next == '\\' && !escaped;
        text.push(next);
        rest = &rest[next.len_utf8()..];
    }
    text.into()
}

/// The longest `if` that rustfmt writes on one line.
const LONGEST_CHOICE: usize = 50;

/// The lines, with each short `let x = if a { b } else { c };` on one of its own.
fn with_short_choices_joined(text: &str) -> Vec<Cow<'_, str>> {
    let is_origin = |line: &&str| line.trim_start().starts_with(MARKER) && line.ends_with(';');
    let lines: Vec<&str> = text.lines().collect();
    let (mut joined, mut rest) = (Vec::new(), lines.as_slice());
    while let [line, later @ ..] = rest {
        let choice = line
            .trim_start()
            .starts_with("let ")
            .then(|| line.split_once(" = if "))
            .flatten();
        let short = choice.zip(later.first_chunk::<4>()).and_then(
            |((start, condition), [then, middle, otherwise, end])| {
                let is_short = middle.trim() == "} else {"
                    && end.trim() == "};"
                    && !is_origin(then)
                    && !is_origin(otherwise);
                let choice = format!(
                    "if {condition} {} }} else {{ {} }}",
                    then.trim(),
                    otherwise.trim()
                );
                (is_short && choice.len() <= LONGEST_CHOICE).then(|| format!("{start} = {choice};"))
            },
        );
        rest = if short.is_some() { &later[4..] } else { later };
        joined.push(short.map_or(Cow::Borrowed(*line), Cow::Owned));
    }
    joined
}
