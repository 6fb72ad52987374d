//! FORMAT statements. The run-time library judges edit descriptors, so this only recovers the text.

use super::ast::{Format, StatementKind};
use super::parser::{Parse, Parser};
use crate::dialect::syntax_rules::Extension;
use crate::source::{FOREIGN, LiteralKind};

impl Parser<'_> {
    pub fn format(&mut self) -> Parse<StatementKind> {
        if self.source.label.is_none() {
            return self.fail(self.since(0), "a FORMAT statement must have a label");
        } else if !self.sees("(") {
            return self.expected("`(`");
        }
        let Some(end) = self.after_group(self.at) else {
            return self.fail(self.here(), "this parenthesis is not closed");
        };
        let mut format = Format {
            text: String::new(),
            expressions: Vec::new(),
        };
        while self.at < end {
            let start = self.at;
            if !format.text.is_empty() {
                format
                    .text
                    .extend(std::iter::repeat_n(' ', self.source.blanks_before(start)));
            }
            let offset = format.text.len();
            let expr = match self.peek() {
                FOREIGN => return self.expected("an edit descriptor"),
                b'<' => {
                    self.require(Extension::VariableFormat, start)?;
                    self.in_angles = true;
                    Some(self.between("<", ">", Self::expr)?)
                }
                _ => {
                    self.at += 1;
                    None
                }
            };
            (start..self.at).for_each(|position| self.spell(position, &mut format.text));
            format
                .expressions
                .extend(expr.map(|expr| (offset..format.text.len(), expr)));
        }
        Ok(StatementKind::Format(format))
    }

    /// Appends the character or constant at a position, as it was written.
    fn spell(&self, position: usize, text: &mut String) {
        let Some(literal) = self.source.literal(position) else {
            return text.push(self.source.written(position));
        };
        text.push_str(&match literal.kind {
            LiteralKind::Quoted(quote) => {
                format!(
                    "{quote}{}{quote}",
                    literal.text.replace(quote, &format!("{quote}{quote}"))
                )
            }
            LiteralKind::Hollerith | LiteralKind::Radix50 => {
                format!("{}H{}", literal.text.len(), literal.text)
            }
        });
    }
}
