//! Finds the fields of one line, in card form, tab form or the free form of Multics.

use std::ops::Range;

use super::deck;
use crate::dialect::syntax_rules::{Extension, SyntaxRules};
use crate::dialect::unit_options::UnitOptions;

const LAST_COLUMN: usize = 72;
const LAST_EXTENDED_COLUMN: usize = 132;
const BLANKS: [char; 3] = [' ', '\t', '\x0c'];

/// What one line is. Ranges are offsets in the line.
pub enum Line {
    Blank,
    Comment(Range<usize>),
    Code(Fields),
    /// `%global`, `%options` or `%include`, from the `%` on.
    Directive(Range<usize>),
    JobControl,
}

#[derive(Clone)]
pub struct Fields {
    pub label: Range<usize>,
    pub continuation: bool,
    /// The statement field.
    pub text: Range<usize>,
    /// How many columns the text falls short of the margin.
    pub padding: usize,
    /// Where the line ends, leaving out a sequence number. It is past `text` if the line is long.
    pub end: usize,
}

/// What decides the layout of a line.
#[derive(Clone, Copy)]
pub struct Form<'a> {
    pub rules: &'a SyntaxRules,
    pub options: &'a UnitOptions,
    /// The file has sequence numbers throughout.
    pub numbered: bool,
}

impl Form<'_> {
    pub fn is_free(self) -> bool {
        self.rules.free_form && !self.options.card
    }

    pub fn last_column(self) -> usize {
        if self.options.extend_source {
            LAST_EXTENDED_COLUMN
        } else {
            LAST_COLUMN
        }
    }

    pub fn classify(self, line: &str) -> Line {
        let indent = line.len() - line.trim_start_matches(BLANKS).len();
        let rest = &line[indent..];
        if rest.is_empty() {
            Line::Blank
        } else if self.is_free() {
            self.free(line)
        } else if rest.starts_with('%')
            && indent != 5
            && self.rules.has(Extension::PercentDirectives)
        {
            Line::Directive(indent..self.end_of_text(line).max(indent))
        } else if deck::is_job_control(line) {
            Line::JobControl
        } else {
            self.fixed(line, indent)
        }
    }

    /// Multics FORTRAN, section 1.
    fn free(self, line: &str) -> Line {
        let mut start = 0;
        if self.options.line_numbers {
            start = line.bytes().take_while(u8::is_ascii_digit).count();
        }
        let end = line.len();
        let first = end - line[start..].trim_start_matches(BLANKS).len();
        let code = |label: Range<usize>, continuation, text| {
            Line::Code(Fields {
                label,
                continuation,
                text: text..end,
                padding: 0,
                end,
            })
        };
        match line.as_bytes().get(first) {
            None => Line::Blank,
            Some(b'c' | b'C') if first == start => Line::Comment(first + 1..end),
            Some(b'*' | b'!') => Line::Comment(first + 1..end),
            Some(b'%') => Line::Directive(first..end),
            Some(b'&') => code(first..first, true, first + 1),
            Some(_) => {
                let text = line[first..]
                    .trim_start_matches(|c: char| c.is_ascii_digit() || BLANKS.contains(&c));
                code(first..end - text.len(), false, end - text.len())
            }
        }
    }

    fn fixed(self, line: &str, indent: usize) -> Line {
        let end = self.end_of_text(line);
        if end <= indent {
            return Line::Blank;
        }
        let line = &line[..end];
        let bytes = line.as_bytes();
        let mut label_start = 0;
        match bytes[0].to_ascii_uppercase() {
            b'C' | b'*' => return Line::Comment(1..end),
            // The C preprocessor's note of a line number.
            b'#' if bytes.get(1) == Some(&b' ') && bytes.get(2).is_some_and(u8::is_ascii_digit) => {
                return Line::Blank;
            }
            b'&' => return Line::Code(self.fields(line, 0..0, true, 1)),
            mark if Some(mark) == self.rules.conditional_mark && !starts_statement(line) => {
                if !self.options.conditional_lines {
                    return Line::Comment(1..end);
                }
                label_start = 1;
            }
            _ => {}
        }
        let indent = end - line[label_start..].trim_start_matches(BLANKS).len();
        let in_column_6 = indent == 5 && !line[..5].contains('\t');
        if bytes.get(indent) == Some(&b'!') && !in_column_6 {
            return Line::Comment(indent + 1..end);
        }
        let mut columns = line.char_indices().enumerate().skip(label_start);
        let fields = match columns.find(|&(column, (_, c))| c == '\t' || column == 5) {
            Some((_, (tab, '\t'))) => {
                let continuation = matches!(bytes.get(tab + 1), Some(b'1'..=b'9'));
                self.fields(
                    line,
                    label_start..tab,
                    continuation,
                    tab + 1 + usize::from(continuation),
                )
            }
            Some((_, (at, mark))) => {
                let continuation = !matches!(mark, ' ' | '0' | '\u{a0}');
                self.fields(line, label_start..at, continuation, at + mark.len_utf8())
            }
            None => self.fields(line, label_start..end, false, end),
        };
        Line::Code(fields)
    }

    /// The fields of a line whose statement field is at `start`. From there a tab is one column.
    fn fields(self, line: &str, label: Range<usize>, continuation: bool, start: usize) -> Fields {
        let before = if self.rules.tab_is_one_column {
            line[..start].chars().count()
        } else {
            6
        };
        let width = self.last_column() - before;
        let (length, columns) = prefix(&line[start..], width);
        Fields {
            label,
            continuation,
            text: start..start + length,
            padding: width - columns,
            end: line.len(),
        }
    }

    /// Where a line ends once what is certainly a sequence number is taken off.
    fn end_of_text(self, line: &str) -> usize {
        if line.len() <= LAST_COLUMN && !line.contains('\t') {
            return line.len();
        }
        let Some(margin) = tabbed_margin(line).or_else(|| card_margin(line)) else {
            return line.len();
        };
        let field = line[margin..].trim_end();
        let digits = field.bytes().rev().take_while(u8::is_ascii_digit).count();
        let set_off = line[..margin].ends_with("  ") || line[..margin].ends_with('\t');
        // Against code in column 72, even eight digits may be the rest of a constant.
        let after_code = !line[..margin].ends_with(' ') && !line.starts_with(['C', 'c', '*']);
        let numbers_card = deck::is_identification(field)
            && !self.options.extend_source
            && (digits >= 1 && set_off || digits >= 3 && field.len() == 8 && !after_code);
        let in_numbered_deck = self.numbered && field.chars().count() <= 8;
        if numbers_card || in_numbered_deck {
            margin
        } else {
            line.len()
        }
    }
}

/// The length in bytes and in characters of at most `columns` characters from the start of text.
fn prefix(text: &str, columns: usize) -> (usize, usize) {
    if text.is_ascii() {
        let length = text.len().min(columns);
        return (length, length);
    }
    match text.char_indices().nth(columns) {
        Some((length, _)) => (length, columns),
        None => (text.len(), text.chars().count()),
    }
}

/// The offset of column 73, on a line that has no tab before its statement field.
fn card_margin(line: &str) -> Option<usize> {
    let (margin, columns) = prefix(line, LAST_COLUMN);
    (columns == LAST_COLUMN && !line.bytes().take(6).any(|byte| byte == b'\t')).then_some(margin)
}

/// The offset of column 73 on a card whose runs of blanks were turned into tabs.
fn tabbed_margin(line: &str) -> Option<usize> {
    let margin = line.rfind('\t')? + 1;
    let advance = |column: usize, c| {
        if c == '\t' {
            column / 8 * 8 + 8
        } else {
            column + 1
        }
    };
    let field = line[margin..].trim_end();
    // Deeply indented code, such as `GOTO 100`, can land in the same columns.
    let is_number = field.len() == 8
        && field.bytes().skip(4).all(|byte| byte.is_ascii_digit())
        && !field.to_ascii_uppercase().starts_with("GOTO");
    (is_number && line[..margin].chars().fold(0, advance) == LAST_COLUMN).then_some(margin)
}

/// Whether a `D` in column 1 begins a statement that should have been indented.
fn starts_statement(line: &str) -> bool {
    let starts = |word: &str| {
        line.get(..word.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    ["DO ", "DATA ", "DIMENSION ", "DOUBLE "]
        .into_iter()
        .any(starts)
        || line[1..].starts_with(char::is_alphabetic) && line.contains('=')
}
