//! Character values, which are slices of bytes.

use syn::Expr as Code;

use super::literal;
use super::place::Target;
use super::rust::{self, Operators};
use super::scope::Scope;
use crate::analysis::{Form, Residence};
use crate::ir::{Expr, ExprKind, Place, Relation, Type, Value, VarId};

/// A local of up to this many characters is cheap to pass by value.
const MOST_BYTES_COPIED: u64 = 256;

/// The longest variable that is passed to the runtime by value.
const LONGEST_COPIED: u64 = 256;

impl Scope<'_> {
    /// The characters of a variable, an element or a substring.
    pub fn text_place(&mut self, place: &Place, mutable: bool) -> Target {
        let mutable = mutable && self.form(place.var) == Form::Plain;
        let is_array = self
            .routine
            .variables
            .get(place.var.index())
            .is_some_and(|variable| variable.is_array());
        let index = is_array.then(|| self.subscripts(place));
        let positions = place.substring.as_ref().map(|part| {
            let mut position = |end: &Expr| self.uniformly(|scope| scope.index(end, place.var));
            rust::range(
                part.first.as_ref().map(&mut position),
                part.last.as_ref().map(position),
            )
        });
        let mut text = self.text_holder(place, mutable);
        if let Some(index) = index {
            text = Target::Place(text.receiver().index(index));
        }
        let Some(positions) = positions else {
            return text;
        };
        self.imports.prelude = true;
        Target::Reference(
            text.receiver()
                .method(if mutable { "sub_mut" } else { "sub" }, [positions]),
        )
    }

    pub fn text_variable(&mut self, var: VarId, mutable: bool) -> Target {
        match self.form(var) {
            Form::Raw if self.routine.variable(var).is_array() => Target::Place(self.named(var)),
            Form::Raw => Target::Reference(self.named(var)),
            _ => self.object(var, mutable),
        }
    }

    /// The characters from a place to the end of its array.
    pub fn text_tail(&mut self, place: &Place, mutable: bool) -> Target {
        let mutable = mutable && self.form(place.var) == Form::Plain;
        if self.form(place.var) == Form::Raw {
            return Target::Reference(self.raw(place).method("bytes", []));
        }
        let start = (!place.subscripts.is_empty()).then(|| self.subscripts(place));
        let first = place
            .substring
            .as_ref()
            .and_then(|part| part.first.as_ref())
            .map(|first| self.index(first, place.var));
        let tail = self
            .text_holder(place, mutable)
            .receiver()
            .index(rust::range(start, None));
        let Some(first) = first else {
            return Target::Place(tail);
        };
        self.imports.prelude = true;
        Target::Reference(tail.method(
            if mutable { "sub_mut" } else { "sub" },
            [rust::range(Some(first), None)],
        ))
    }

    /// The length of a variable or of its elements, as a `usize`.
    pub fn element_length(&mut self, var: VarId) -> Code {
        let variable = self.routine.variable(var);
        match variable.ty {
            Type::Character(None)
                if self.routine.result == Some(var)
                    || variable.is_array()
                    || self.form(var) == Form::Raw =>
            {
                rust::path(&self.length_parameter(var))
            }
            Type::Character(None) => self.text_variable(var, false).receiver().method("len", []),
            ty => rust::integer(ty.size().unwrap_or(0)),
        }
    }

    /// The parameter that holds a length which no slice gives.
    pub fn length_parameter(&mut self, var: VarId) -> String {
        let name = self
            .needs
            .lengths
            .get(&var)
            .cloned()
            .unwrap_or_else(|| self.namespace.claim(&format!("{}_length", self.name(var))));
        self.needs.lengths.insert(var, name.clone());
        name
    }

    /// A character value. Constants are `&str` unless `slice` asks for bytes.
    pub fn text(&mut self, value: &Expr, slice: bool) -> Target {
        match &value.kind {
            ExprKind::Value(Value::Text(bytes) | Value::Hollerith(bytes)) => {
                Target::Reference(if slice {
                    literal::bytes(bytes)
                } else {
                    literal::text(bytes)
                })
            }
            ExprKind::Constant(id) => Target::Reference(self.constant(*id)),
            ExprKind::Place(place) => self.text_place(place, false),
            ExprKind::Concat(parts) => {
                let parts = self.settled(parts, "part");
                let parts: Vec<Code> = parts
                    .iter()
                    .map(|part| self.sized_text(part).borrowed(false))
                    .collect();
                Target::Place(self.prelude_call("concat", [rust::array(parts).borrowed(false)]))
            }
            _ => Target::Place(self.computed(value)),
        }
    }

    /// Text as a value of known size, which can be a trait object.
    fn sized_text(&mut self, value: &Expr) -> Code {
        let is_slice = matches!(&value.kind, ExprKind::Place(place) if !place.subscripts.is_empty() || self.form(place.var) == Form::Cell);
        match self.text(value, false) {
            Target::Place(slice) if is_slice => slice.borrowed(false),
            other => other.receiver(),
        }
    }

    /// Text for an `impl Text` parameter.
    pub fn text_argument(&mut self, value: &Expr) -> Code {
        let owned = match &value.kind {
            // A short array is copied, and a temporary is used only once.
            ExprKind::Place(place) => {
                place.is_whole()
                    && self.form(place.var) == Form::Plain
                    && self.member(place.var).is_none_or(|(_, object)| {
                        object.ty.size().is_some_and(|size| size <= LONGEST_COPIED)
                    })
            }
            _ => true,
        };
        match self.text(value, false) {
            Target::Place(code) if owned => code,
            other => other.reborrowed(false),
        }
    }

    /// As `text_argument`, but a short array of the function's own goes by value, as clippy asks.
    fn text_operand(&mut self, value: &Expr) -> Code {
        let member = value.as_variable().and_then(|var| self.member(var));
        let is_short = member.is_some_and(|(member, object)| {
            let is_copied = match object.residence {
                Residence::Constant => true,
                Residence::Local => (1..=MOST_BYTES_COPIED).contains(&object.size),
                _ => false,
            };
            is_copied && member.exact && object.form == Form::Plain && !object.sequence
        });
        match is_short {
            true => self.text(value, false).receiver(),
            false => self.text_argument(value),
        }
    }

    /// A copy of some text, which borrows nothing.
    pub fn owned_text(&mut self, value: &Expr) -> Code {
        let borrowed = matches!(
            value.kind,
            ExprKind::Place(_) | ExprKind::Value(_) | ExprKind::Constant(_)
        );
        let text = self.text(value, false).receiver();
        self.imports.prelude |= borrowed;
        if borrowed {
            text.method("to_text", [])
        } else {
            text
        }
    }

    pub fn compare_text(&mut self, relation: Relation, left: &Expr, right: &Expr) -> Code {
        let mut sides = self.settled(&[left.clone(), right.clone()], "text");
        let test = match relation {
            Relation::Less => "is_lt",
            Relation::LessOrEqual => "is_le",
            Relation::GreaterOrEqual => "is_ge",
            Relation::Greater => "is_gt",
            Relation::Equal | Relation::NotEqual => {
                if matches!(sides[0].kind, ExprKind::Value(_)) {
                    sides.reverse();
                }
                self.imports.prelude = true;
                let equal = self
                    .text(&sides[0], false)
                    .receiver()
                    .method("equals", [self.text_operand(&sides[1])]);
                return if relation == Relation::Equal {
                    equal
                } else {
                    equal.inverted()
                };
            }
        };
        let arguments = [self.text_operand(&sides[0]), self.text_operand(&sides[1])];
        self.prelude_call("collate", arguments).method(test, [])
    }

    pub fn assign_text(&mut self, place: &Place, value: &Expr) -> Code {
        let plain = self.form(place.var) == Form::Plain;
        let value = match self.disturbs(value) || (plain && self.mentions(value, place.var)) {
            true => self.evaluate_first(value, "value"),
            false => value.clone(),
        };
        let place = self.settled_place(place, &[place.var]);
        let value = self.text_operand(&value);
        self.imports.prelude = true;
        self.text_place(&place, true)
            .receiver()
            .method(if plain { "assign" } else { "store" }, [value])
    }
}
