//! Operands that take their type from their context, and the conversions between types.

use super::context::{Context, Lowered};
use super::fold::without_trailing_blanks;
use super::types::{integer_format, is_numeric, part_format, type_name};
use crate::dialect::semantic_rules::Truth;
use crate::ir::{
    BinaryOp, Expr, ExprKind, IntegerFormat, Intrinsic, RealFormat, Relation, Type, Value,
};

/// A lowered expression before its context has had its say.
#[derive(Clone, Debug)]
pub(super) enum Term {
    Typed(Expr),
    /// A LOGICAL whose other bits matter, as an integer.
    Truth(Expr),
    /// The bits of a word, as an integer, which no assignment converts.
    Word(Expr),
    Hollerith(Vec<u8>),
    /// An octal or hexadecimal constant: the bytes of storage, read as an unsigned integer.
    Bits(u128),
}

impl Term {
    /// The characters of a Hollerith or character constant.
    pub fn as_text(&self) -> Option<&[u8]> {
        match self {
            Self::Hollerith(text)
            | Self::Typed(Expr {
                kind: ExprKind::Value(Value::Text(text)),
                ..
            }) => Some(text),
            _ => None,
        }
    }

    /// Its type, unless a number beside it would decide that.
    pub fn own_type(&self) -> Option<Type> {
        match self {
            _ if self.as_text().is_some() => None,
            Self::Typed(expr) | Self::Truth(expr) | Self::Word(expr) => Some(expr.ty),
            Self::Hollerith(_) | Self::Bits(_) => None,
        }
    }

    pub fn is_character(&self) -> bool {
        matches!(self, Self::Typed(expr) if expr.ty.is_character())
    }

    /// Whether it is a LOGICAL, however that is held.
    pub fn is_logical(&self) -> bool {
        matches!(self, Self::Truth(_)) || self.own_type().is_some_and(Type::is_logical)
    }

    pub fn type_name(&self) -> String {
        match self {
            Self::Typed(expr) => type_name(expr.ty),
            Self::Truth(_) => "LOGICAL".into(),
            Self::Word(_) | Self::Bits(_) => "a typeless value".into(),
            Self::Hollerith(_) => "a Hollerith constant".into(),
        }
    }
}

pub(super) fn literal(value: Value, ty: Type) -> Expr {
    Expr::new(ExprKind::Value(value), ty)
}

pub(super) fn text_literal(text: Vec<u8>) -> Expr {
    let ty = Type::Character(Some(text.len() as u32));
    literal(Value::Text(text), ty)
}

pub(super) fn intrinsic(function: Intrinsic, operands: Vec<Expr>, ty: Type) -> Expr {
    Expr::new(ExprKind::Intrinsic(function, operands), ty)
}

pub(super) fn not(operand: Expr) -> Expr {
    let ty = operand.ty;
    Expr::new(ExprKind::Not(Box::new(operand)), ty)
}

impl Context<'_> {
    /// A term where nothing gives it a type. A Hollerith constant is then a character value.
    pub(super) fn settle(&mut self, term: Term) -> Lowered<Expr> {
        match term {
            Term::Typed(expr) | Term::Truth(expr) | Term::Word(expr) => Ok(expr),
            Term::Hollerith(text) => Ok(text_literal(text)),
            Term::Bits(_) => self.number(term),
        }
    }

    pub(super) fn number(&mut self, term: Term) -> Lowered<Expr> {
        self.number_beside(term, self.unsized_integer())
    }

    /// A term as a number, of type `context` if it has no type of its own.
    pub(super) fn number_beside(&mut self, term: Term, context: Type) -> Lowered<Expr> {
        match term {
            Term::Typed(expr) if is_numeric(expr.ty) => Ok(expr),
            Term::Truth(expr) | Term::Word(expr) => Ok(expr),
            Term::Bits(bits) => Ok(self.bit_pattern(bits, context)),
            Term::Hollerith(text) => Ok(self.hollerith(&text, context)),
            Term::Typed(expr) if expr.ty.is_logical() && self.rules.logicals_are_integers => {
                self.widen_logical(&expr);
                let format = integer_format(context).unwrap_or(self.machine.integer);
                Ok(self.logical_word(expr, format))
            }
            Term::Typed(expr) => match self.evaluate(&expr) {
                Some(Value::Text(text)) => Ok(self.hollerith(&text, context)),
                _ => self.fail(format!("expected a number, found {}", type_name(expr.ty))),
            },
        }
    }

    pub(super) fn character(&mut self, term: Term) -> Lowered<Expr> {
        match term {
            Term::Typed(expr) if expr.ty.is_character() => Ok(expr),
            Term::Hollerith(text) => Ok(text_literal(text)),
            _ => self.fail(format!("expected CHARACTER, found {}", term.type_name())),
        }
    }

    /// A term as a truth value.
    pub(super) fn truth(&mut self, term: Term) -> Lowered<Expr> {
        match term {
            Term::Typed(expr) if expr.ty.is_logical() => Ok(expr),
            Term::Truth(word) | Term::Word(word) => Ok(self.test_word(word)),
            Term::Typed(word) if word.ty.is_integer() && self.rules.logicals_are_integers => {
                Ok(self.test_word(word))
            }
            Term::Bits(bits) => Ok(self.test_word(self.bit_pattern(bits, self.integer_type()))),
            _ => self.fail(format!("expected LOGICAL, found {}", term.type_name())),
        }
    }

    /// The truth of a LOGICAL that is held in an integer.
    pub fn test_word(&self, word: Expr) -> Expr {
        let format = integer_format(word.ty).unwrap_or(self.machine.integer);
        let mask = match self.rules.truth {
            Truth::LowBit => Some(Value::Integer(1)),
            Truth::HighByte if format.bits() > 8 => Some(Value::Bits(0xFF << (format.bits() - 8))),
            Truth::HighByte | Truth::NonZero => None,
        };
        let tested = match mask {
            Some(mask) => Expr::binary(BinaryOp::And, word, literal(mask, Type::Integer(format))),
            None => word,
        };
        Expr::compare(Relation::NotEqual, tested, Expr::integer(0, format))
    }

    /// The integer that holds a truth value.
    pub(super) fn logical_word(&self, truth: Expr, format: IntegerFormat) -> Expr {
        let pattern = match self.rules.truth {
            Truth::NonZero => 1,
            Truth::LowBit => -1,
            Truth::HighByte => -1 << (format.bits() - 8),
        };
        if let ExprKind::Value(Value::Logical(value)) = truth.kind {
            return Expr::integer(pattern * i64::from(value), format);
        }
        let ty = Type::Integer(format);
        let primitive = Type::Integer(format.min(IntegerFormat::Bits32));
        let bit = self.convert(Expr::new(ExprKind::Convert(Box::new(truth)), primitive), ty);
        match pattern {
            1 => bit,
            -1 => Expr::new(ExprKind::Negate(Box::new(bit)), ty),
            _ => Expr::binary(BinaryOp::Multiply, bit, Expr::integer(pattern, format)),
        }
    }

    fn hollerith(&mut self, text: &[u8], ty: Type) -> Expr {
        let room = ty.size().unwrap_or(0) as usize;
        if without_trailing_blanks(text).len() > room {
            self.warn(format!(
                "only the first {room} characters of this text fit in {}",
                type_name(ty)
            ));
        }
        literal(Value::Hollerith(text[..text.len().min(room)].to_vec()), ty)
    }

    /// A number as another numeric type. A literal stays a literal.
    pub fn convert(&self, expr: Expr, ty: Type) -> Expr {
        if expr.ty == ty {
            return expr;
        }
        if let ExprKind::Value(value) = &expr.kind
            && let Some(value) = self.convert_literal(value, expr.ty, ty)
        {
            return literal(value, ty);
        }
        if let (Type::Complex(format), Type::Integer(_) | Type::Real(_)) = (expr.ty, ty) {
            let parts = vec![self.stored(expr)];
            return self.convert(
                intrinsic(Intrinsic::Field("re"), parts, Type::Real(format)),
                ty,
            );
        }
        if self.unit.options.long_products
            && (expr.ty, ty)
                == (
                    Type::Real(RealFormat::IbmShort),
                    Type::Real(RealFormat::IbmLong),
                )
            && let ExprKind::Binary(BinaryOp::Multiply, left, right) = expr.kind
        {
            // The short multiplication takes only the leading digits of its operands.
            let long = |short| Expr::new(ExprKind::Convert(short), ty);
            return Expr::binary(BinaryOp::Multiply, long(left), long(right));
        }
        let operand = if ty.is_integer() {
            self.stored(expr)
        } else {
            expr
        };
        Expr::new(ExprKind::Convert(Box::new(operand)), ty)
    }

    /// A value as it leaves the register: when it is stored, passed, printed or compared.
    pub fn stored(&self, expr: Expr) -> Expr {
        let ty = expr.ty;
        match self.store_function(ty).filter(|_| is_computed(&expr)) {
            Some(store) => intrinsic(store, vec![expr], ty),
            None => expr,
        }
    }

    /// What shortens a result of this type to fit a variable, if the register is wider than that.
    pub(super) fn store_function(&self, ty: Type) -> Option<Intrinsic> {
        let method = match self.unit.options.truncate {
            true => "truncated",
            false => "rounded",
        };
        (self.machine.wide_register && part_format(ty).is_some())
            .then_some(Intrinsic::Method(method))
    }

    /// A term as assignment to a variable of type `ty` converts it. Text keeps its length.
    pub(super) fn coerce(&mut self, term: Term, ty: Type) -> Lowered<Expr> {
        let found = term.type_name();
        let converted = match (ty, term) {
            (Type::Character(_), Term::Word(word)) => {
                self.note_representation("a typeless value is stored as text");
                let ty = Type::Character(word.ty.size().map(|size| size as u32));
                Ok(intrinsic(
                    Intrinsic::Function("word_as_text"),
                    vec![word],
                    ty,
                ))
            }
            (Type::Character(_), term) => self.character(term),
            (Type::Logical(_), Term::Typed(word)) if word.ty.is_integer() => {
                Ok(self.test_word(word))
            }
            (Type::Logical(_), term) => self.truth(term).map(|truth| Expr { ty, ..truth }),
            (Type::Integer(format), Term::Typed(truth)) if truth.ty.is_logical() => {
                if self.rules.logicals_are_integers {
                    self.widen_logical(&truth);
                }
                Ok(self.logical_word(truth, format))
            }
            (Type::Real(_), Term::Word(word)) if word.ty.size() == ty.size() => {
                self.note_representation("a typeless value is stored in a real");
                Ok(intrinsic(Intrinsic::Typed("transfer"), vec![word], ty))
            }
            (_, term) => {
                let number = self.number_beside(term, ty);
                number.map(|number| self.stored(self.convert(number, ty)))
            }
        };
        converted.or_else(|_| self.fail(format!("cannot convert {found} to {}", type_name(ty))))
    }

    /// A term as assignment converts it for a LOGICAL that is held in the integer type `ty`.
    pub(super) fn coerce_truth(&mut self, term: Term, ty: Type) -> Lowered<Expr> {
        match (term, integer_format(ty)) {
            (Term::Truth(word), Some(format))
                if word.ty != ty && self.rules.truth != Truth::LowBit =>
            {
                Ok(self.logical_word(self.test_word(word), format))
            }
            (term, _) => self.coerce(term, ty),
        }
    }
}

/// Whether a real or complex value comes out of the arithmetic unit with extra bits.
pub(super) fn is_computed(expr: &Expr) -> bool {
    part_format(expr.ty).is_some()
        && match &expr.kind {
            ExprKind::Binary(..) => true,
            ExprKind::Negate(operand) => is_computed(operand),
            ExprKind::Convert(operand) => {
                let size = |ty| part_format(ty).map_or(usize::MAX, |format| format.size());
                size(operand.ty) > size(expr.ty) || is_computed(operand)
            }
            ExprKind::Intrinsic(Intrinsic::Method("abs"), operands)
                if operands[0].ty == expr.ty =>
            {
                is_computed(&operands[0])
            }
            ExprKind::Intrinsic(function, _) => !matches!(
                function,
                Intrinsic::Method("rounded" | "truncated" | "max" | "min" | "conj")
                    | Intrinsic::Function("cmplx" | "sign")
                    | Intrinsic::Field(_)
                    | Intrinsic::Typed(_)
            ),
            _ => false,
        }
}
