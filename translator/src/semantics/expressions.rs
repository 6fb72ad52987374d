//! Lowers the syntax of expressions, and converts the result for each kind of context.

use super::context::{Context, Lowered};
use super::convert::{Term, literal, not, text_literal};
use super::literal::radix_50;
use super::operators::Connective;
use super::symbols::Role;
use super::types::part_format;
use crate::ir::{BinaryOp, Expr, ExprKind, Home, Place, Procedure, Relation, Run, Type, Value};
use crate::syntax::ast::{self, BinaryOp as Op, ExprKind as Kind, Suffix, UnaryOp};

impl Context<'_> {
    /// Any scalar, as it is stored or printed.
    pub fn expr(&mut self, expr: &ast::Expr) -> Lowered<Expr> {
        let value = match self.term(expr)? {
            Term::Truth(word) if !matches!(word.kind, ExprKind::Place(_)) => self.test_word(word),
            term => self.settle(term)?,
        };
        Ok(self.stored(value))
    }

    /// An expression converted to a type, as assignment converts it.
    pub fn expr_as(&mut self, expr: &ast::Expr, ty: Type) -> Lowered<Expr> {
        let term = self.term(expr)?;
        self.at(expr.span, |cx| cx.coerce(term, ty))
    }

    /// A number as a full-word integer.
    pub fn integer(&mut self, expr: &ast::Expr) -> Lowered<Expr> {
        let (term, ty) = (self.term(expr)?, self.integer_type());
        let number = self.at(expr.span, |cx| match term.as_text() {
            Some(_) => cx.fail("expected an integer, found text"),
            None => cx.number_beside(term, ty),
        })?;
        Ok(self.convert(number, ty))
    }

    pub fn text_expr(&mut self, expr: &ast::Expr) -> Lowered<Expr> {
        let term = self.term(expr)?;
        self.at(expr.span, |cx| cx.character(term))
    }

    /// An expression of which only the truth matters.
    pub fn condition(&mut self, expr: &ast::Expr) -> Lowered<Expr> {
        match &expr.kind {
            Kind::Parenthesized(inner) => self.condition(inner),
            Kind::Unary(UnaryOp::Not, operand) => self.condition(operand).map(not),
            Kind::Binary(op, left, right) if connective(*op).is_some() => {
                let left = self.condition(left)?;
                let right = Term::Typed(self.condition(right)?);
                self.connect_truths(connective(*op).unwrap_or(Connective::And), left, right)
            }
            _ => {
                let term = self.term(expr)?;
                self.at(expr.span, |cx| cx.truth(term))
            }
        }
    }

    pub(super) fn term(&mut self, expr: &ast::Expr) -> Lowered<Term> {
        let outer = std::mem::replace(&mut self.span, expr.span);
        let term = match &expr.kind {
            Kind::Binary(op, left, right) => self.binary(*op, left, right),
            kind => self.operand(kind),
        };
        self.span = outer;
        term
    }

    fn operand(&mut self, kind: &Kind) -> Lowered<Term> {
        let typed = match kind {
            Kind::Integer(value) => self.integer_constant((*value).into())?,
            Kind::Real(constant) => self.real_constant(constant)?,
            Kind::Complex(re, im) => self.complex_constant(re, im)?,
            Kind::Logical(value) => literal(Value::Logical(*value), self.logical_type()),
            Kind::Character(text) => text_literal(text.clone()),
            Kind::Hollerith(text) => return Ok(Term::Hollerith(text.clone())),
            Kind::Bits(bits) => return Ok(Term::Bits(bits.value)),
            Kind::Radix50(text) => return Ok(Term::Bits(radix_50(text))),
            Kind::Reference(reference) => return self.reference(reference),
            Kind::ConstantSubstring(text, part) => self.constant_substring("TEXT", text, part)?,
            Kind::Location(operand) => self.location(operand)?,
            Kind::Parenthesized(inner) => return self.term(inner),
            Kind::Binary(op, left, right) => return self.binary(*op, left, right),
            Kind::Unary(op, operand) => match (op, &operand.kind) {
                // The most negative integer has no positive form.
                (UnaryOp::Minus, Kind::Integer(value)) => {
                    self.integer_constant(-i128::from(*value))?
                }
                (UnaryOp::Minus, _) => self.term(operand).and_then(|it| self.negate(it))?,
                (UnaryOp::Plus, _) => self.term(operand).and_then(|it| self.number(it))?,
                (UnaryOp::Not, _) => return self.term(operand).and_then(|it| self.complement(it)),
            },
        };
        Ok(Term::Typed(typed))
    }

    fn binary(&mut self, op: Op, left: &ast::Expr, right: &ast::Expr) -> Lowered<Term> {
        let (left, right) = (self.term(left)?, self.term(right)?);
        self.apply(op, left, right)
    }

    /// Apart from `binary`, so that the frames of a tall expression stay small.
    #[inline(never)]
    fn apply(&mut self, op: Op, left: Term, right: Term) -> Lowered<Term> {
        let relation = match op {
            Op::Add => return self.arithmetic(BinaryOp::Add, left, right),
            Op::Subtract => return self.arithmetic(BinaryOp::Subtract, left, right),
            Op::Multiply => return self.arithmetic(BinaryOp::Multiply, left, right),
            Op::Divide => return self.arithmetic(BinaryOp::Divide, left, right),
            Op::Power => return self.power(left, right).map(Term::Typed),
            Op::Concatenate => return self.concatenate(left, right).map(Term::Typed),
            Op::And => return self.connect(Connective::And, left, right),
            Op::Or => return self.connect(Connective::Or, left, right),
            Op::Eqv => return self.connect(Connective::Equivalent, left, right),
            Op::Neqv => return self.connect(Connective::Different, left, right),
            Op::Eq => Relation::Equal,
            Op::Ne => Relation::NotEqual,
            Op::Lt => Relation::Less,
            Op::Le => Relation::LessOrEqual,
            Op::Gt => Relation::Greater,
            Op::Ge => Relation::GreaterOrEqual,
        };
        self.comparison(relation, left, right).map(Term::Typed)
    }

    fn complex_constant(&mut self, re: &ast::Expr, im: &ast::Expr) -> Lowered<Expr> {
        let (re, im) = (self.term(re)?, self.term(im)?);
        let (re, im) = (self.number(re)?, self.number(im)?);
        let ty = self.common_type(self.common_type(re.ty, im.ty), self.real_type());
        let ty = match ty {
            Type::Real(format) if self.rules.has_double_complex => Type::Complex(format),
            Type::Real(_) => Type::Complex(self.machine.single),
            _ => return self.fail("the parts of a complex constant must be integer or real"),
        };
        let part_type = part_format(ty).map_or(ty, Type::Real);
        match [re, im].map(|part| self.evaluate(&self.convert(part, part_type))) {
            [Some(Value::Real(re)), Some(Value::Real(im))] => {
                Ok(literal(Value::Complex(Box::new((re, im))), ty))
            }
            _ => Err(self
                .error("the parts of a complex constant must be constant")
                .help("CMPLX makes a complex value from two variables")),
        }
    }

    fn reference(&mut self, reference: &ast::Reference) -> Lowered<Term> {
        let name = &reference.name;
        match (self.symbols.role(&name.text), &reference.suffixes[..]) {
            (Role::Constant(id), suffixes) => {
                let constant = &self.routine.constants[id.0 as usize];
                match (suffixes, constant.value.clone()) {
                    ([], _) => Ok(Expr::new(ExprKind::Constant(id), constant.definition.ty)),
                    ([Suffix::Substring(part)], Value::Text(text)) => {
                        self.constant_substring(&name.text, &text, part)
                    }
                    _ => self.fail(format!("`{}` is a constant, not an array", name.text)),
                }
                .map(Term::Typed)
            }
            (_, [Suffix::Arguments(arguments)]) if !self.symbols.is_array(&name.text) => {
                self.function_reference(name, arguments)
            }
            _ => {
                let (place, ty) = self.scalar_place(reference)?;
                if ty.is_record() {
                    let error = self.error("a whole record cannot be part of an expression");
                    return Err(
                        error.help("it can be assigned, passed, or transferred without a format")
                    );
                }
                let holds_truth = self.holds_truth(place.var);
                let value = Expr::new(ExprKind::Place(place), ty);
                Ok(match holds_truth {
                    true => Term::Truth(value),
                    false => Term::Typed(value),
                })
            }
        }
    }

    /// %LOC or LOC.
    pub(super) fn location(&mut self, operand: &ast::Expr) -> Lowered<Expr> {
        // A constant of VMS, such as SS$_NORMAL, is the address of an external name. The user
        // supplies it as a function.
        if let Some(name) = operand.as_name()
            && self.is_external(&name.text)
            && self.may_be_system(&name.text)
        {
            let ty = self.integer_type();
            let call = self.call(Procedure::Named(name.text.clone()), &[], ty)?;
            return Ok(Expr::new(ExprKind::Call(call), ty));
        }
        let place = match self.as_place(operand)? {
            Some((place, _)) => place,
            None => self.stand_in_for(operand)?,
        };
        self.note_shared(place.var);
        Ok(Expr::new(ExprKind::Address(place), self.integer_type()))
    }

    /// Storage that gives an address to a constant, or to a procedure.
    fn stand_in_for(&mut self, operand: &ast::Expr) -> Lowered<Place> {
        let value = match operand
            .as_name()
            .filter(|name| self.is_external(&name.text))
        {
            Some(name) => {
                self.warn(format!(
                    "`{}` gets an address, but nothing can call it through that",
                    name.text
                ));
                self.integer_literal(0)
            }
            None => self.expr(operand)?,
        };
        let Some(constant) = self.evaluate(&value) else {
            return self.fail("only a variable, a constant or a procedure has an address");
        };
        let var = self.add_variable("CONSTANT", value.ty, Home::Local { saved: true });
        self.routine.variables[var.index()].initial.push(Run {
            first: 0,
            count: 1,
            value: constant,
        });
        Ok(Place::whole(var))
    }
}

fn connective(op: Op) -> Option<Connective> {
    match op {
        Op::And => Some(Connective::And),
        Op::Or => Some(Connective::Or),
        Op::Eqv => Some(Connective::Equivalent),
        Op::Neqv => Some(Connective::Different),
        _ => None,
    }
}
