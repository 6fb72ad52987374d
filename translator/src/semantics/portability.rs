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
        }
    }

    /// Warns of an operand that is text, or a variable that DATA gave text. Once is enough.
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
                let variable = self.routine.variable(place.var);
                let initial = variable.initial.first().map(|run| &run.value);
                if !matches!(initial, Some(Value::Hollerith(_))) {
                    return;
                }
                format!("the text in `{}`", variable.name)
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
