//! Warnings where a translation for another machine depends on the old one's representation.

use super::context::Context;
use super::convert::Term;
use super::types::{part_format, type_name};
use crate::diagnostic::Diagnostic;
use crate::ir::{ExprKind, Type, Value, VarId};
use crate::target::Target;

impl Context<'_> {
    /// The dialect's own machine, if the program is translated for one with other numbers.
    pub(super) fn lost_target(&self) -> Option<Target> {
        let differs = |home: &Target| home.description().single != self.machine.single;
        self.rules.home.filter(differs)
    }

    /// Whether text in numbers has other codes or another byte order than it had.
    fn text_differs(&self) -> bool {
        self.lost_target().is_some_and(|home| {
            home.description().machine.is_big_endian() || self.machine.machine.is_big_endian()
        })
    }

    pub(super) fn note_representation(&mut self, what: &str) {
        let Some(home) = self.lost_target() else {
            return;
        };
        let message = format!("{what}, which depends on the original machine's representation");
        let help = format!("translate with `--target {}` to keep it", home.name());
        let warning = Diagnostic::warning(self.span, message);
        self.report(warning.code("representation").help(help));
    }

    pub(super) fn note_bits_in_real(&mut self, term: &Term, ty: Type) {
        if matches!(term, Term::Bits(1..)) && part_format(ty).is_some() {
            self.note_representation("a bit pattern is used as a real");
        } else if let Term::Bits(bits) = term {
            let size = ty.size().unwrap_or(0).min(16) as usize;
            if self.spells_old_text(&bits.to_be_bytes()[16 - size..]) {
                self.note_representation("a bit pattern holds character codes");
            }
        }
    }

    /// Warns of an integer such as 1077952576, which is one character and three blanks.
    pub(super) fn note_coded_constant(&mut self, value: i128) {
        let is_character = |word: i128| {
            let bytes = (word as u32).to_be_bytes();
            self.spells_old_text(&bytes) && self.old_characters(&bytes[1..]) == b"   "
        };
        if value.unsigned_abs() >= 1 << 24 && (is_character(value) || is_character(-value)) {
            self.note_representation(&format!("{value} holds character codes"));
        }
    }

    /// Warns of a real, or of text, whose bits a format reads or writes.
    pub(super) fn note_bits_shown(&mut self, var: VarId) {
        let variable = self.routine.variable(var);
        if part_format(variable.ty).is_some() || self.holds_text(var) && self.text_differs() {
            self.note_representation(&format!("Z edits the bits of `{}`", variable.name));
        }
    }

    fn old_characters(&self, codes: &[u8]) -> Vec<u8> {
        let home = self.lost_target().map_or(self.machine, Target::description);
        codes
            .iter()
            .map(|code| home.machine.character_of(*code))
            .collect()
    }

    /// Whether these were the codes of letters, digits and blanks, and are so no longer.
    fn spells_old_text(&self, codes: &[u8]) -> bool {
        let text = self.old_characters(codes);
        let new_codes = text.iter().map(|it| self.machine.machine.code_of(*it));
        text.iter()
            .all(|it| matches!(it, b'A'..=b'Z' | b'0'..=b'9' | b' '))
            && !new_codes.eq(codes.iter().copied())
    }

    fn holds_text(&self, var: VarId) -> bool {
        let variable = self.routine.variable(var);
        let initial = variable.initial.first().map(|run| &run.value);
        !variable.ty.is_character()
            && (matches!(initial, Some(Value::Hollerith(_))) || self.text_holders.contains(&var))
    }

    /// Warns of an operand that is text, or a variable that DATA or READ gave text. Once is enough.
    pub(super) fn note_character_codes(&mut self, term: &Term, operation: &str) {
        if !self.text_differs() {
            return;
        }
        let subject = match term {
            _ if term.as_text().is_some() => "text".into(),
            Term::Typed(expr) | Term::Truth(expr) => {
                let ExprKind::Place(place) = &expr.kind else {
                    return;
                };
                if !self.holds_text(place.var) {
                    return;
                }
                format!("the text in `{}`", self.routine.variable(place.var).name)
            }
            _ => return,
        };
        if self.noted.insert(subject.clone()) {
            self.note_representation(&format!("{subject} is used in {operation}"));
        }
    }

    /// Warns of an EQUIVALENCE that may show one type's bits as another's.
    pub(super) fn note_overlay(&mut self, first: VarId, second: VarId) {
        let [first, second] = [first, second].map(|var| self.routine.variable(var));
        let matters = match (part_format(first.ty), part_format(second.ty)) {
            (Some(first), Some(second)) => first != second,
            (None, None) => first.ty.size() != second.ty.size() && self.text_differs(),
            _ => true,
        };
        if matters {
            let [first, second] = [first, second]
                .map(|variable| format!("{} `{}`", type_name(variable.ty), variable.name));
            self.note_representation(&format!("{first} overlays {second}"));
        }
    }
}
