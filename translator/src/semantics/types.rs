//! The types that declarations and defaults stand for on the target.

use super::context::{Context, Lowered};
use crate::ir::{IntegerFormat, RealFormat, Type};

impl Context<'_> {
    /// The machine's full-word integer: the type of subscripts, lengths and unit numbers.
    pub fn integer_type(&self) -> Type {
        Type::Integer(self.machine.integer)
    }

    /// INTEGER without a length, which an option may make shorter than a word.
    pub(super) fn unsized_integer(&self) -> Type {
        self.sized_integer(self.rules.default_size)
    }

    pub(super) fn sized_integer(&self, size: u64) -> Type {
        let format = self.program.target.integer_format(size);
        Type::Integer(format.unwrap_or(self.machine.integer))
    }

    pub fn logical_type(&self) -> Type {
        Type::Logical(4)
    }

    pub fn real_type(&self) -> Type {
        Type::Real(self.machine.single)
    }

    pub fn double_type(&self) -> Type {
        Type::Real(self.double_format())
    }

    pub(super) fn double_format(&self) -> RealFormat {
        match (self.machine.double_choice, self.unit.options.g_floating) {
            (Some((_, wide)), Some(true)) => wide,
            (Some((narrow, _)), Some(false)) => narrow,
            _ => self.machine.double,
        }
    }

    pub(super) fn real_format(&self, size: u64) -> Lowered<RealFormat> {
        let target = self.program.target;
        match target.real_format(size) {
            Some(_) if size == 8 => Ok(self.double_format()),
            Some(format) => Ok(format),
            None => self.fail(format!(
                "target `{}` has no real of {size} bytes",
                target.name()
            )),
        }
    }

    /// The type of an arithmetic operation on two numbers.
    pub(super) fn common_type(&self, left: Type, right: Type) -> Type {
        let wider = |a: RealFormat, b: RealFormat| if b.size() > a.size() { b } else { a };
        match (left, right) {
            (Type::Integer(a), Type::Integer(b)) => Type::Integer(a.max(b)),
            (Type::Integer(_), other) | (other, Type::Integer(_)) => other,
            (Type::Real(a), Type::Real(b)) => Type::Real(wider(a, b)),
            (Type::Real(a) | Type::Complex(a), Type::Real(b) | Type::Complex(b)) => {
                Type::Complex(match wider(a, b) {
                    _ if !self.rules.has_double_complex => self.machine.single,
                    format if format.size() > 8 && a != b => self.double_format(),
                    format => format,
                })
            }
            _ => left,
        }
    }
}

pub(super) fn is_numeric(ty: Type) -> bool {
    matches!(ty, Type::Integer(_) | Type::Real(_) | Type::Complex(_))
}

pub(super) fn integer_format(ty: Type) -> Option<IntegerFormat> {
    match ty {
        Type::Integer(format) => Some(format),
        _ => None,
    }
}

/// The format of a real, or of the parts of a complex.
pub(super) fn part_format(ty: Type) -> Option<RealFormat> {
    match ty {
        Type::Real(format) | Type::Complex(format) => Some(format),
        _ => None,
    }
}

/// A type as a message names it.
pub(super) fn type_name(ty: Type) -> String {
    let (keyword, usual_size) = match ty {
        Type::Integer(_) => ("INTEGER", 4),
        Type::Real(_) => ("REAL", 4),
        Type::Complex(_) => ("COMPLEX", 8),
        Type::Logical(_) => ("LOGICAL", 4),
        Type::Character(_) => return "CHARACTER".into(),
        Type::Record(record) => return format!("RECORD /{}/", record.name),
        Type::Void => return "a subroutine".into(),
    };
    match ty.size() {
        Some(size) if size != usual_size => format!("{keyword}*{size}"),
        _ => keyword.into(),
    }
}
