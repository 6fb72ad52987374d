//! Reads the statements of one file in turn.
//!
//! The options are given afresh for each, because a statement can change how later lines are read.

use std::mem;
use std::ops::Range;
use std::sync::Arc;

use super::line::{Fields, Form, Line};
use super::squeeze::{Squeezer, Stop};
use super::{Comment, SourceFile, SourceStatement, deck, printable};
use crate::diagnostic::{Diagnostic, Span};
use crate::dialect::syntax_rules::SyntaxRules;
use crate::dialect::unit_options::UnitOptions;

/// The code of the error for a statement that starts left of column 6.
pub const BAD_LABEL_FIELD: &str = "label-field";

pub enum Item {
    Statement(SourceStatement),
    /// A Multics directive, from its `%` to the end of the line.
    Directive(String, Span),
    /// A job-control card, and the cards after it that it announced as data.
    JobControl {
        card: Span,
        data: Option<Span>,
    },
}

pub struct Reader {
    pub file: Arc<SourceFile>,
    rules: &'static SyntaxRules,
    numbered: bool,
    /// The offset of the next line.
    next: usize,
    /// What is left of a line after a `;`, and the offset of that line.
    rest: Option<(usize, Fields)>,
    /// Comments that no statement has taken yet.
    pub comments: Vec<Comment>,
    /// Warnings about those comments.
    pub warnings: Vec<Diagnostic>,
}

impl Reader {
    pub fn new(file: Arc<SourceFile>, rules: &'static SyntaxRules) -> Self {
        Self {
            numbered: deck::is_numbered(&file.text),
            file,
            rules,
            next: 0,
            rest: None,
            comments: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub fn read(&mut self, options: &UnitOptions) -> Option<Item> {
        let form = Form {
            rules: self.rules,
            options,
            numbered: self.numbered,
        };
        if let Some((start, fields)) = self.rest.take() {
            return Some(Item::Statement(self.statement(form, start, fields)));
        }
        loop {
            let line = self.line()?;
            let start = line.start;
            self.next = line.end + 1;
            match form.classify(&self.file.text[line.clone()]) {
                Line::Blank => {}
                Line::Comment(text) => self.comment_line(form, start, text),
                Line::Code(fields) => {
                    return Some(Item::Statement(self.statement(form, start, fields)));
                }
                Line::Directive(text) => {
                    let text = shift(text, start);
                    return Some(Item::Directive(
                        self.file.text[text.clone()].to_owned(),
                        self.span(text),
                    ));
                }
                Line::JobControl => return Some(self.job_control(line)),
            }
        }
    }

    /// The next line, without its end.
    fn line(&self) -> Option<Range<usize>> {
        let rest = self
            .file
            .text
            .get(self.next..)
            .filter(|rest| !rest.is_empty())?;
        Some(self.next..self.next + rest.find('\n').unwrap_or(rest.len()))
    }

    fn span(&self, range: Range<usize>) -> Span {
        Span {
            file: self.file.id,
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    fn job_control(&mut self, card: Range<usize>) -> Item {
        let mut data = None;
        if deck::opens_data(&self.file.text[card.clone()]) {
            while let Some(line) = self
                .line()
                .filter(|line| !deck::is_job_control(&self.file.text[line.clone()]))
            {
                self.next = line.end + 1;
                data = data.or(Some(self.span(line)));
            }
        }
        Item::JobControl {
            card: self.span(card),
            data,
        }
    }

    fn comment(&self, range: Range<usize>, inline: bool) -> Comment {
        let written = self.file.text[range.clone()].trim_end();
        let mut text = match written.contains('\t') {
            true => printable(&expand_tabs(written)),
            false => printable(written),
        };
        text.truncate(text.trim_end().len());
        Comment {
            text,
            span: self.span(range.start - 1..range.start + written.len()),
            inline,
        }
    }

    fn comment_line(&mut self, form: Form, start: usize, text: Range<usize>) {
        let comment = self.comment(shift(text, start), false);
        let line = &self.file.text[comment.span.start as usize..comment.span.end as usize];
        let keywords = [
            "call ",
            "common ",
            "common/",
            "continue",
            "character",
            "complex ",
            "close",
        ];
        if form.is_free() && keywords.iter().any(|keyword| line.starts_with(keyword)) {
            let warning = Diagnostic::warning(
                comment.span,
                "this line is a comment, because it has `c` in column 1",
            );
            self.warnings.push(
                warning
                    .code("unindented-statement")
                    .help("indent it if it is meant as a statement"),
            );
        }
        self.comments.push(comment);
    }

    fn statement(&mut self, form: Form, mut start: usize, mut fields: Fields) -> SourceStatement {
        let file = Arc::clone(&self.file);
        let mut squeezer = Squeezer::new(Arc::clone(&file), form);
        self.label(&mut squeezer.statement, form, start, &fields);
        loop {
            let statement = &mut squeezer.statement;
            move_all(&mut self.comments, &mut statement.comments);
            statement.diagnostics.append(&mut self.warnings);
            match squeezer.feed(&file.text, shift(fields.text.clone(), start)) {
                Some(Stop::Comment(text)) => {
                    let comment = self.comment(text..start + fields.end, true);
                    squeezer.statement.comments.push(comment);
                }
                Some(Stop::Separator(text)) => {
                    let text = text - start..fields.text.end;
                    self.rest = Some((
                        start,
                        Fields {
                            label: 0..0,
                            continuation: false,
                            text,
                            ..fields
                        },
                    ));
                    return squeezer.finish();
                }
                None => self.past_margin(
                    &mut squeezer,
                    form,
                    start + fields.text.end..start + fields.end,
                ),
            }
            let next = self.continuation(form, &mut squeezer.statement);
            if form.rules.pads_lines || next.is_none() {
                squeezer.pad(fields.padding);
            }
            match next {
                Some(line) => (start, fields) = line,
                None => return squeezer.finish(),
            }
        }
    }

    /// Moves past the next continuation line and the comments before it, if there is one.
    fn continuation(
        &mut self,
        form: Form,
        statement: &mut SourceStatement,
    ) -> Option<(usize, Fields)> {
        // After END, directives may change the form before the next line is read.
        if form.rules.free_form && statement.text == b"END" {
            return None;
        }
        loop {
            let line = self.line()?;
            match form.classify(&self.file.text[line.clone()]) {
                Line::Blank if blank_starts_statement(form) => return None,
                Line::Blank => {}
                Line::Comment(text) => self.comment_line(form, line.start, text),
                Line::Code(fields) if fields.continuation => {
                    if statement.text == b"END"
                        && !continues_end(&self.file.text[shift(fields.text.clone(), line.start)])
                    {
                        return None;
                    }
                    let label = shift(fields.label.clone(), line.start);
                    let written = self.file.text[label.clone()].trim();
                    if !written.chars().all(|c| c.is_ascii_digit() || c == ' ') {
                        return None;
                    } else if !written.is_empty() {
                        let warning = Diagnostic::warning(
                            self.span(label),
                            "a label on a continuation line is ignored",
                        );
                        statement.diagnostics.push(warning);
                    }
                    self.next = line.end + 1;
                    return Some((line.start, fields));
                }
                _ => return None,
            }
            self.next = line.end + 1;
        }
    }

    fn label(&self, statement: &mut SourceStatement, form: Form, start: usize, fields: &Fields) {
        let field = &self.file.text[shift(fields.label.clone(), start)];
        let first = start + fields.label.end - field.trim_start().len();
        let span = self.span(first..first + field.trim().len());
        let mut digits = field.chars().filter(|c| !c.is_whitespace());
        let value = digits.try_fold(0u32, |n, c| {
            Some(n.saturating_mul(10).saturating_add(c.to_digit(10)?))
        });
        let error = match value {
            None if field.starts_with('#') => {
                Diagnostic::error(span, "this line is for the C preprocessor")
                    .help("run the file through `cpp -traditional -P` first")
            }
            None => Diagnostic::error(span, "columns 1 to 5 hold something other than a label")
                .code(BAD_LABEL_FIELD)
                .help("a statement starts in column 7, and a comment has `C` or `*` in column 1"),
            Some(_) if fields.continuation && !blank_starts_statement(form) => {
                let line = self.span(start..start + fields.text.end);
                Diagnostic::error(line, "this continuation line has no statement to continue")
            }
            Some(_) if span.start == span.end => return,
            Some(value @ 1..=99_999) => return statement.label = Some((value, span)),
            Some(_) => Diagnostic::error(span, "a label must be from 1 to 99999"),
        };
        statement.diagnostics.push(error);
    }

    /// Deals with text to the right of the statement field, which the old compilers dropped.
    fn past_margin(&self, squeezer: &mut Squeezer, form: Form, range: Range<usize>) {
        let written = self.file.text[range.clone()].trim_end();
        let text = written.trim_start();
        let first = range.start + written.len() - text.len();
        if text.starts_with('!') && !squeezer.is_in_literal() {
            let comment = self.comment(first + 1..range.end, true);
            return squeezer.statement.comments.push(comment);
        }
        // `&` in column 73 lets the same line be read as Fortran 90.
        if text.is_empty() || text == "&" {
            return;
        }
        let span = self.span(first..first + text.len());
        let message = format!("text past column {} is ignored", form.last_column());
        let runs_on = !self.file.text[..range.start].ends_with(' ') && first == range.start;
        let diagnostic = if form.options.extend_source {
            Diagnostic::error(
                span,
                format!("this line runs past column {}", form.last_column()),
            )
        } else if runs_on || !deck::is_identification(written) {
            Diagnostic::warning(span, message)
                .help("if it is part of the statement, use `--extend-source`")
        } else {
            return;
        };
        squeezer
            .statement
            .diagnostics
            .push(diagnostic.code("long-line"));
    }
}

/// In Multics' ansi66, a blank line is the first line of a statement.
fn blank_starts_statement(form: Form) -> bool {
    form.rules.free_form && !form.options.ansi77
}

/// Whether text could be the rest of a statement like END IF, and is not a data card after END.
fn continues_end(text: &str) -> bool {
    let letters = text.chars().filter(|c| !c.is_whitespace()).take(2);
    let start = letters.collect::<String>().to_ascii_uppercase();
    [
        "IF", "DO", "FI", "FU", "SE", "SU", "ST", "PR", "BL", "UN", "MA",
    ]
    .iter()
    .any(|word| word.starts_with(&start))
}

fn shift(range: Range<usize>, by: usize) -> Range<usize> {
    range.start + by..range.end + by
}

fn move_all(from: &mut Vec<Comment>, to: &mut Vec<Comment>) {
    if to.is_empty() {
        mem::swap(from, to);
    } else {
        to.append(from);
    }
}

/// Expands the tabs of a comment whose marker was in column 1.
fn expand_tabs(text: &str) -> String {
    let mut expanded = String::new();
    let mut column = 1;
    for c in text.chars() {
        let (c, width) = if c == '\t' {
            (' ', 8 - column % 8)
        } else {
            (c, 1)
        };
        expanded.extend(std::iter::repeat_n(c, width));
        column += width;
    }
    expanded
}
