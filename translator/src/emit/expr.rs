//! Expressions whose value is a number or a truth value.

use syn::{BinOp, Expr as Code};

use super::literal::{self, is_fallback, is_inferred, is_primitive};
use super::names::upper_case;
use super::rust::{self, Operators};
use super::scope::Scope;
use crate::analysis::{Form, Residence};
use crate::ir::{
    BinaryOp, ConstantId, Expr, ExprKind, IntegerFormat, Intrinsic, Relation, Type, Value,
};

impl Scope<'_> {
    /// An expression whose type, if it is all literals, comes from where it is used.
    pub fn expr(&mut self, value: &Expr) -> Code {
        match &value.kind {
            _ if value.ty.is_character() => self.text_argument(value),
            ExprKind::Value(constant) => {
                let suffixed = std::mem::take(&mut self.suffix_next);
                self.imports.value(constant, value.ty, suffixed)
            }
            ExprKind::Constant(id) => self.constant(*id),
            ExprKind::Place(place) => self.read(place),
            ExprKind::Negate(operand) if self.wraps(value.ty) && operand.as_integer().is_none() => {
                let operand = self.receiver(operand, "wrapping_neg");
                self.overflowing(operand, "wrapping_neg", Vec::new())
            }
            ExprKind::Negate(operand) => self.expr(operand).negated(),
            ExprKind::Not(operand) if matches!(operand.kind, ExprKind::Compare(..)) => {
                match crate::structure::simplify_condition(value.clone()) {
                    Expr {
                        kind: ExprKind::Not(_),
                        ..
                    } => self.expr(operand).inverted(),
                    opposite => self.expr(&opposite),
                }
            }
            ExprKind::Not(operand) => self.expr(operand).inverted(),
            ExprKind::Binary(op, left, right) => self.binary(*op, left, right),
            ExprKind::Compare(relation, left, right) => self.comparison(*relation, left, right),
            ExprKind::Convert(operand) => self.converted(operand, value.ty),
            ExprKind::Address(place) => {
                let address = self.raw(place).method("address", []);
                self.conversion(address, Type::Integer(IntegerFormat::Bits32), value.ty)
            }
            _ => self.computed(value),
        }
    }

    /// The value of a function of any kind.
    pub fn computed(&mut self, value: &Expr) -> Code {
        match &value.kind {
            ExprKind::Intrinsic(intrinsic, operands) => {
                self.intrinsic(*intrinsic, operands, value.ty)
            }
            ExprKind::Call(call) if call.alternate_returns > 0 => {
                let taken = self.call(call).cast("i32");
                self.conversion(taken, Type::Integer(IntegerFormat::Bits32), value.ty)
            }
            ExprKind::Call(call) => self.call(call),
            ExprKind::Runtime(call) => self.runtime_call(call),
            ExprKind::Convert(operand) => self.owned_text(operand),
            _ => unreachable!("only functions and conversions compute text"),
        }
    }

    /// Whether an expression says what its type is.
    pub fn is_anchored(&self, value: &Expr) -> bool {
        match &value.kind {
            ExprKind::Value(Value::Hollerith(_)) => true,
            ExprKind::Value(_) => !is_inferred(value.ty),
            ExprKind::Place(place) => !self.inferred.contains(&place.var),
            ExprKind::Negate(operand) | ExprKind::Not(operand) => self.is_anchored(operand),
            ExprKind::Binary(op, left, right) => match simplified(*op, left, right) {
                Some(simple) => self.is_anchored(&simple),
                None => self.is_anchored(left) || self.is_anchored(right),
            },
            _ => true,
        }
    }

    /// An expression that says what its type is.
    pub fn typed(&mut self, value: &Expr) -> Code {
        self.suffix_next = !self.is_anchored(value);
        let code = self.expr(value);
        self.suffix_next = false;
        code
    }

    /// An expression for a generic parameter.
    pub fn generic(&mut self, value: &Expr) -> Code {
        if is_fallback(value.ty) {
            self.expr(value)
        } else {
            self.typed(value)
        }
    }

    /// An expression for a parameter that takes an integer of any type.
    pub fn any_integer(&mut self, value: &Expr) -> Code {
        match value.as_integer() {
            Some(small) if i32::try_from(small).is_ok() => rust::integer(small),
            _ => self.generic(value),
        }
    }

    /// An expression that a method is called on.
    pub fn receiver(&mut self, value: &Expr, method: &str) -> Code {
        match &value.kind {
            // A reference has the methods of `Ord` and of the runtime's traits itself.
            ExprKind::Place(place)
                if self.form(place.var) == Form::Plain
                    && !["max", "min", "cmp", "partial_cmp", "clamp"].contains(&method) =>
            {
                self.element(place, false).receiver()
            }
            _ => self.typed(value),
        }
    }

    pub fn constant(&mut self, id: ConstantId) -> Code {
        if !self.needs.constants.contains_key(&id) {
            let name = self
                .namespace
                .claim(&upper_case(&self.routine.constants[id.0 as usize].name));
            self.needs.constants.insert(id, name);
        }
        rust::path(&self.needs.constants[&id])
    }

    pub fn wraps(&self, ty: Type) -> bool {
        self.context.spells_wrapping() && ty.is_integer() && is_primitive(ty)
    }

    /// A `wrapping_` method, or the one that stands for it where overflow is a fault.
    fn overflowing(&self, receiver: Code, method: &str, arguments: Vec<Code>) -> Code {
        if !self.context.options.traps_overflow() {
            return receiver.method(method, arguments);
        }
        receiver
            .method(&method.replace("wrapping", "checked"), arguments)
            .method("expect", [rust::string("integer overflow")])
    }

    /// The right operand of an operator, where an integer literal of any format is bare.
    pub fn beside(&mut self, value: &Expr, other: &Expr) -> Code {
        match value.as_integer() {
            Some(small)
                if !is_primitive(value.ty)
                    && other.as_integer().is_none()
                    && i32::try_from(small).is_ok() =>
            {
                rust::integer(small)
            }
            _ => self.expr(value),
        }
    }

    /// The value of an integer constant, or of a scalar that only DATA sets.
    fn known_integer(&self, value: &Expr) -> Option<i64> {
        let Some(var) = value.as_variable() else {
            return self.routine.constant_integer(value);
        };
        let (_, object) = self.member(var)?;
        match object.initial.first()?.value {
            Value::Integer(value)
                if object.residence == Residence::Constant && object.is_scalar() =>
            {
                Some(value)
            }
            _ => None,
        }
    }

    fn binary(&mut self, op: BinaryOp, left: &Expr, right: &Expr) -> Code {
        if let Some(simple) = simplified(op, left, right) {
            return self.expr(&simple);
        }
        if op == BinaryOp::Remainder
            && matches!(self.known_integer(right), Some(1 | -1))
            && !left.has_call()
        {
            return self.typed(&Expr::new(ExprKind::Value(Value::Integer(0)), left.ty));
        }
        if left.ty.is_logical() && matches!(op, BinaryOp::And | BinaryOp::Or) {
            let op = if op == BinaryOp::And {
                BinOp::And(Default::default())
            } else {
                BinOp::Or(Default::default())
            };
            return rust::binary(
                self.expr(left),
                op,
                self.enclosed(|scope| scope.expr(right)),
            );
        }
        let wrapping = match op {
            BinaryOp::Add => "wrapping_add",
            BinaryOp::Subtract => "wrapping_sub",
            BinaryOp::Multiply => "wrapping_mul",
            _ => "",
        };
        let is_constant = || {
            self.routine
                .constant_integer(&Expr::binary(op, left.clone(), right.clone()))
                .is_some()
        };
        if self.wraps(left.ty) && !wrapping.is_empty() && !is_constant() {
            let (left, right) = (self.receiver(left, wrapping), self.expr(right));
            return self.overflowing(left, wrapping, vec![right]);
        }
        rust::binary(
            self.beside(left, right),
            operator(op, false),
            self.beside(right, left),
        )
    }

    fn comparison(&mut self, relation: Relation, left: &Expr, right: &Expr) -> Code {
        if left.ty.is_character() {
            return self.compare_text(relation, left, right);
        }
        if let Some((relation, left, right)) = without_plus_one(relation, left, right) {
            return self.comparison(relation, left, right);
        }
        let op = match relation {
            Relation::Less => BinOp::Lt(Default::default()),
            Relation::LessOrEqual => BinOp::Le(Default::default()),
            Relation::Equal => BinOp::Eq(Default::default()),
            Relation::NotEqual => BinOp::Ne(Default::default()),
            Relation::GreaterOrEqual => BinOp::Ge(Default::default()),
            Relation::Greater => BinOp::Gt(Default::default()),
        };
        if let Some(call) = super::statement::alternate_call(left)
            && let Some(number) = right
                .as_integer()
                .filter(|number| (0..=call.alternate_returns.into()).contains(number))
        {
            return rust::binary(
                self.call(call),
                op,
                rust::path(&self.alternate_return(number)),
            );
        }
        if let (ExprKind::Value(Value::Logical(wanted)), Relation::Equal | Relation::NotEqual) =
            (&right.kind, relation)
        {
            let left = self.expr(left);
            return if *wanted == (relation == Relation::Equal) {
                left
            } else {
                left.inverted()
            };
        }
        // A comparison of the runtime's types borrows its left side while it evaluates its right.
        let right = match !is_primitive(left.ty) && !left.ty.is_logical() && self.disturbs(right) {
            true => &self.evaluate_first(right, "other"),
            false => right,
        };
        let left_code = if self.is_anchored(right) {
            self.beside(left, right)
        } else {
            self.generic(left)
        };
        rust::binary(left_code, op, self.beside(right, left))
    }

    pub fn converted(&mut self, value: &Expr, to: Type) -> Code {
        if value.ty == to {
            return self.expr(value);
        }
        let code = if is_primitive(value.ty) && is_primitive(to) {
            self.typed(value)
        } else {
            self.receiver(value, "cmp")
        };
        self.conversion(code, value.ty, to)
    }

    pub fn conversion(&mut self, code: Code, from: Type, to: Type) -> Code {
        let name = self.imports.scalar_type(to);
        match () {
            () if from == to || (from.is_logical() && to.is_logical()) => code,
            () if is_primitive(from) && is_primitive(to) => code.cast(&name),
            () if from.is_logical() => rust::call(&format!("{name}::from"), [code]),
            () => {
                self.imports.prelude = true;
                code.method(&format!("to::<{name}>"), [])
            }
        }
    }

    /// MAX of a MIN, or the reverse, with constant limits. It is `clamp` only for integers, since
    /// it turns NaN into a limit; the function form tells clippy that this is meant.
    fn between_limits(&mut self, outer: &str, value: &Expr, limit: &[Expr]) -> Option<Code> {
        let is_constant =
            |operand: &Expr| matches!(operand.kind, ExprKind::Value(_) | ExprKind::Constant(_));
        let (ExprKind::Intrinsic(Intrinsic::Method(inner), operands), [limit]) =
            (&value.kind, limit)
        else {
            return None;
        };
        let inner_limit = operands.iter().position(is_constant)?;
        if !matches!((outer, *inner), ("max", "min") | ("min", "max"))
            || !is_constant(limit)
            || !is_primitive(value.ty)
        {
            return None;
        }
        let (lower, upper) = if outer == "max" {
            (limit, &operands[inner_limit])
        } else {
            (&operands[inner_limit], limit)
        };
        let limits = self
            .routine
            .constant_integer(lower)
            .zip(self.routine.constant_integer(upper));
        if limits.is_some_and(|(lower, upper)| lower <= upper) {
            return Some(
                self.receiver(&operands[1 - inner_limit], "clamp")
                    .method("clamp", [self.expr(lower), self.expr(upper)]),
            );
        }
        let function = format!("{}::{outer}", self.imports.scalar_type(value.ty));
        Some(rust::call(&function, [self.expr(value), self.expr(limit)]))
    }

    /// The operand that MAX or MIN of integer constants comes to.
    fn constant_extreme<'e>(&self, intrinsic: Intrinsic, operands: &'e [Expr]) -> Option<&'e Expr> {
        let (Intrinsic::Method(name @ ("max" | "min")), [one, other]) = (intrinsic, operands)
        else {
            return None;
        };
        let constant = |operand: &'e Expr| {
            let operand = match &operand.kind {
                ExprKind::Intrinsic(inner, operands) => self.constant_extreme(*inner, operands)?,
                _ => operand,
            };
            Some((self.routine.constant_integer(operand)?, operand))
        };
        let (first, second) = (constant(one)?, constant(other)?);
        Some(if (first.0 >= second.0) == (name == "max") {
            first.1
        } else {
            second.1
        })
    }

    fn intrinsic(&mut self, intrinsic: Intrinsic, operands: &[Expr], result: Type) -> Code {
        if let Some(chosen) = self.constant_extreme(intrinsic, operands) {
            return self.typed(chosen);
        }
        let has_text = operands.iter().any(|operand| operand.ty.is_character());
        let settled;
        let operands = match has_text {
            true => {
                settled = self.settled(operands, "operand");
                &settled
            }
            false => operands,
        };
        match intrinsic {
            Intrinsic::Length => {
                let text = self.text_argument(&operands[0]);
                self.prelude_call("length", [text])
            }
            Intrinsic::Field(name) => self.receiver(&operands[0], name).field(name),
            Intrinsic::Method(name) => {
                let (first, rest) = match operands {
                    [constant, other]
                        if matches!(name, "max" | "min")
                            && matches!(
                                constant.kind,
                                ExprKind::Value(_) | ExprKind::Constant(_)
                            ) =>
                    {
                        (other, &operands[..1])
                    }
                    _ => (&operands[0], &operands[1..]),
                };
                let is_spelled = self.wraps(first.ty) && matches!(name, "abs" | "pow");
                let name = match name {
                    "abs" if self.wraps(first.ty) => "wrapping_abs",
                    "pow" if self.wraps(first.ty) => "wrapping_pow",
                    name => name,
                };
                if let Some(code) = self.between_limits(name, first, rest) {
                    return code;
                }
                let from_runtime = !literal::is_std_method(first.ty, name);
                self.imports.prelude |= from_runtime && (is_primitive(first.ty) || has_text);
                let receiver = match has_text {
                    true => self.text(first, false).receiver(),
                    false => self.receiver(first, name),
                };
                let argument = |operand: &Expr| match operand.ty == first.ty
                    && name != "pow"
                    && name != "wrapping_pow"
                {
                    true => self.expr(operand),
                    false => self.any_integer(operand),
                };
                let arguments = rest.iter().map(argument).collect();
                match is_spelled {
                    true => self.overflowing(receiver, name, arguments),
                    false => receiver.method(name, arguments),
                }
            }
            Intrinsic::Function(name) | Intrinsic::Typed(name) => {
                let mut anchored: Vec<Type> = operands
                    .iter()
                    .filter(|operand| self.is_anchored(operand))
                    .map(|operand| operand.ty)
                    .collect();
                let mut arguments = Vec::new();
                for operand in operands {
                    let known = anchored.contains(&operand.ty)
                        || (is_fallback(operand.ty) && operand.ty != result && name != "cmplx");
                    arguments.push(if known {
                        self.expr(operand)
                    } else {
                        self.typed(operand)
                    });
                    anchored.push(operand.ty);
                }
                match intrinsic {
                    Intrinsic::Typed(_) => {
                        let ty = self.imports.scalar_type(result);
                        self.prelude_call(&format!("{name}::<{ty}>"), arguments)
                    }
                    _ => self.prelude_call(name, arguments),
                }
            }
        }
    }
}

pub fn operator(op: BinaryOp, assigning: bool) -> BinOp {
    match (op, assigning) {
        (BinaryOp::Add, false) => BinOp::Add(Default::default()),
        (BinaryOp::Add, true) => BinOp::AddAssign(Default::default()),
        (BinaryOp::Subtract, false) => BinOp::Sub(Default::default()),
        (BinaryOp::Subtract, true) => BinOp::SubAssign(Default::default()),
        (BinaryOp::Multiply, false) => BinOp::Mul(Default::default()),
        (BinaryOp::Multiply, true) => BinOp::MulAssign(Default::default()),
        (BinaryOp::Divide, false) => BinOp::Div(Default::default()),
        (BinaryOp::Divide, true) => BinOp::DivAssign(Default::default()),
        (BinaryOp::Remainder, false) => BinOp::Rem(Default::default()),
        (BinaryOp::Remainder, true) => BinOp::RemAssign(Default::default()),
        (BinaryOp::And | BinaryOp::Both, false) => BinOp::BitAnd(Default::default()),
        (BinaryOp::And | BinaryOp::Both, true) => BinOp::BitAndAssign(Default::default()),
        (BinaryOp::Or | BinaryOp::Either, false) => BinOp::BitOr(Default::default()),
        (BinaryOp::Or | BinaryOp::Either, true) => BinOp::BitOrAssign(Default::default()),
        (BinaryOp::Xor, false) => BinOp::BitXor(Default::default()),
        (BinaryOp::Xor, true) => BinOp::BitXorAssign(Default::default()),
    }
}

/// What an operation comes to, if an operand makes it idle.
pub fn simplified(op: BinaryOp, left: &Expr, right: &Expr) -> Option<Expr> {
    use BinaryOp::{Add, And, Divide, Multiply, Or, Subtract, Xor};
    let literal = |value| Expr::new(ExprKind::Value(Value::Integer(value)), left.ty);
    let negated = |operand: &Expr| Expr::new(ExprKind::Negate(Box::new(operand.clone())), left.ty);
    let is_minus_one = |side: &Expr| {
        matches!(&side.kind, ExprKind::Value(Value::Real(real)) if real.spelling.as_deref() == Some("-1.0"))
            && is_primitive(side.ty)
    };
    let integer = |side: &Expr| match &side.kind {
        ExprKind::Binary(Multiply, one, other)
            if [one, other].iter().any(|it| it.as_integer() == Some(0)) && !side.has_call() =>
        {
            Some(0)
        }
        _ => side.as_integer(),
    };
    let is_idle = |side: &Expr| matches!(side.kind, ExprKind::Value(Value::Logical(value)) if value == (op == And));
    Some(match (op, integer(left), integer(right)) {
        (And | Or, ..) if is_idle(left) => right.clone(),
        (And | Or, ..) if is_idle(right) => left.clone(),
        (Multiply, ..) if is_minus_one(right) => negated(left),
        (Multiply, ..) if is_minus_one(left) => negated(right),
        (Add | Subtract | Or | Xor, _, Some(0)) | (Multiply | Divide, _, Some(1)) => left.clone(),
        (Add | Or | Xor, Some(0), _) | (Multiply, Some(1), _) => right.clone(),
        (Multiply | And, Some(0), _) | (Multiply | And, _, Some(0))
            if !left.has_call() && !right.has_call() =>
        {
            literal(0)
        }
        (Multiply, None, Some(-1)) => negated(left),
        (Multiply, Some(-1), None) => negated(right),
        (Add, _, Some(value @ -100..0)) => Expr::binary(Subtract, left.clone(), literal(-value)),
        (Subtract, _, Some(value @ -100..0)) => Expr::binary(Add, left.clone(), literal(-value)),
        _ => return None,
    })
}

/// `i >= n + 1` is `i > n`. They differ if the sum overflows, but gfortran makes the same change.
fn without_plus_one<'e>(
    relation: Relation,
    left: &'e Expr,
    right: &'e Expr,
) -> Option<(Relation, &'e Expr, &'e Expr)> {
    let base = |side: &'e Expr, wanted: BinaryOp| match &side.kind {
        ExprKind::Binary(op, base, one) if *op == wanted && one.as_integer() == Some(1) => {
            Some(&**base)
        }
        ExprKind::Binary(BinaryOp::Add, one, base)
            if one.as_integer() == Some(if wanted == BinaryOp::Add { 1 } else { -1 }) =>
        {
            Some(&**base)
        }
        _ => None,
    };
    let (strict, on_left, on_right) = match relation {
        Relation::GreaterOrEqual => (Relation::Greater, BinaryOp::Subtract, BinaryOp::Add),
        Relation::LessOrEqual => (Relation::Less, BinaryOp::Add, BinaryOp::Subtract),
        _ => return None,
    };
    let (left, right) = base(left, on_left)
        .map(|left| (left, right))
        .or_else(|| base(right, on_right).map(|right| (left, right)))?;
    Some((strict, left, right))
}
