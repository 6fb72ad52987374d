//! Expressions, each with a bound on its magnitude that keeps its arithmetic in range.

use super::pick;
use super::routine::Routine;
use super::variable::{Dimension, Family, LIMIT, SHORTEST, Type, Variable};

/// Operands are reduced below this, so that the product of two fits an INTEGER.
const OPERAND_LIMIT: f64 = 30_000.0;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Equivalence,
    Disjunction,
    Conjunction,
    Negation,
    Relation,
    Sum,
    Product,
    Power,
    Primary,
}
use Precedence::*;

pub(super) struct Expression {
    pub text: String,
    bound: f64,
    precedence: Precedence,
}

impl Expression {
    pub fn primary(text: String, bound: f64) -> Self {
        Self {
            text,
            bound,
            precedence: Primary,
        }
    }

    /// The text, in parentheses only if an operand of that precedence needs them.
    fn at(&self, precedence: Precedence) -> String {
        if self.precedence >= precedence {
            self.text.clone()
        } else {
            format!("({})", self.text)
        }
    }

    fn binary(&self, operator: &str, right: &Self, precedence: Precedence, bound: f64) -> Self {
        let right = if right.precedence > precedence {
            right.text.clone()
        } else {
            right.at(Primary)
        };
        Self {
            text: format!("{} {operator} {right}", self.at(precedence)),
            bound,
            precedence,
        }
    }

    fn through(&self, function: &str, bound: f64) -> Self {
        Self::primary(format!("{function}({})", self.text), bound)
    }

    /// Brings a value that may exceed `limit` below `LIMIT`.
    fn reduced(self, ty: Type, limit: f64) -> Self {
        let Self { text, bound, .. } = &self;
        let text = match ty {
            _ if *bound <= limit => return self,
            Type::Integer => format!("MOD({text}, 997)"),
            Type::Real => format!("AMOD({text}, 97.3)"),
            Type::Double => format!("DMOD({text}, 97.3D0)"),
            Type::Complex => format!("{} * {:.6E}", self.at(Product), 0.99 * LIMIT / bound),
            Type::Logical | Type::Character => return self,
        };
        Self {
            text,
            bound: LIMIT,
            precedence: if ty == Type::Complex {
                Product
            } else {
                Primary
            },
        }
    }

    /// The value as an actual argument that shares storage with nothing.
    pub fn into_argument(self, ty: Type) -> String {
        let value = self.reduced(ty, LIMIT);
        // A compiler may simplify REAL(X) to X, but parentheses always make a copy.
        let named = value.precedence == Primary && value.text.starts_with(char::is_alphabetic);
        if named {
            format!("({})", value.text)
        } else {
            value.text
        }
    }

    /// The value as it may be stored in `target`.
    pub fn stored_in(self, target: &Variable) -> String {
        let value = self.reduced(target.ty, LIMIT);
        match target.ty {
            _ if !target.punned() => value.text,
            Type::Integer => format!("IABS({})", value.text),
            // A sum is never the negative zero, whose sign is not defined but would show in the bits.
            _ => format!("{} / 2 + 0.25", value.at(Product)),
        }
    }
}

impl Routine<'_> {
    /// An unsigned constant.
    pub fn constant(&mut self, ty: Type) -> Expression {
        let rng = &mut self.rng;
        let (text, bound) = match ty {
            Type::Integer => {
                let most = pick(rng, &[3, 10, 100, 999]);
                (rng.u32(..=most).to_string(), f64::from(most))
            }
            Type::Real => (format!("{}.{}", rng.u8(..20), rng.u8(..100)), 20.0),
            Type::Double => (
                format!("{}.{}D-{}", rng.u8(..20), rng.u32(..), rng.u8(..3)),
                20.0,
            ),
            Type::Complex => (format!("({}.5, -{}.3)", rng.u8(..9), rng.u8(..9)), 10.0),
            Type::Logical => (pick(rng, &[".TRUE.", ".FALSE."]).to_owned(), 0.0),
            Type::Character => {
                let pieces = ["A", "B", "ab", " ", "0", "''", "\"", "Z9", "!", "{"];
                let text: String = (0..rng.usize(1..6)).map(|_| pick(rng, &pieces)).collect();
                (format!("'{text}'"), 0.0)
            }
        };
        Expression::primary(text, bound)
    }

    pub fn expression(&mut self, ty: Type, depth: u32) -> Expression {
        match ty {
            Type::Character => Expression::primary(self.text(|_| true), 0.0),
            Type::Logical => self.logical(depth),
            _ if depth == 0 || self.rng.u8(..6) == 0 => self.leaf(ty),
            Type::Complex => self.complex(depth - 1),
            _ if self.rng.u8(..3) > 0 => self.arithmetic(ty, depth - 1),
            Type::Integer => self.integer_function(depth - 1),
            Type::Real | Type::Double => self.real_function(ty, depth - 1),
        }
    }

    pub fn condition(&mut self) -> String {
        self.logical(2).text
    }

    /// An integer expression from `lower`, with `extent` possible values.
    pub fn within(&mut self, Dimension { lower, extent }: Dimension) -> String {
        let upper = lower + extent as i32 - 1;
        let counters: Vec<_> = (self
            .loops
            .iter()
            .filter_map(|active| active.counter.as_ref()))
        .filter(|(_, range)| lower <= *range.start() && *range.end() <= upper)
        .map(|(name, _)| name.clone())
        .collect();
        if !counters.is_empty() && self.rng.u8(..4) > 0 {
            return pick(&mut self.rng, &counters);
        }
        match self.variable(|v| v.ty == Type::Integer && v.shape.is_empty() && !v.punned()) {
            Some(v) if self.rng.bool() => format!("MOD(IABS({}), {extent}){lower:+}", v.name),
            _ => self.rng.i32(lower..=upper).to_string(),
        }
    }

    /// A scalar or an array element.
    pub fn reference(&mut self, variable: &Variable) -> String {
        variable.followed_by(
            variable
                .shape
                .iter()
                .map(|&dimension| self.within(dimension)),
        )
    }

    /// A character reference or a substring of one.
    pub fn substring(&mut self, variable: &Variable) -> String {
        let whole = self.reference(variable);
        let first = self.within(Dimension {
            lower: 1,
            extent: SHORTEST - 1,
        });
        match self.rng.u8(..6) {
            0 => format!("{whole}({first}:)"),
            1 => format!("{whole}(:{first})"),
            2 => format!("{whole}({first}:{first}+1)"),
            _ => whole,
        }
    }

    /// Constants and `allowed` variables, concatenated.
    pub fn text(&mut self, allowed: impl Fn(&Variable) -> bool) -> String {
        let pieces: Vec<_> = (0..pick(&mut self.rng, &[1, 1, 2, 3]))
            .map(
                |_| match self.variable(|v| v.ty == Type::Character && allowed(v)) {
                    Some(variable) if self.rng.u8(..4) > 0 => self.substring(&variable),
                    _ => self.constant(Type::Character).text,
                },
            )
            .collect();
        pieces.join(" // ")
    }

    /// Defines `SF`. Its dummy argument hides the variable of the same name.
    pub fn statement_function(&mut self) {
        let plain = |v: &Variable| v.family == Family::Only(Type::Real) && v.shape.is_empty();
        let Some(argument) = self.variable(|v| plain(v) && !v.dummy) else {
            return;
        };
        // An ENTRY may lack any dummy argument or dummy procedure.
        let locals = self
            .variables
            .iter()
            .filter(|v| !v.dummy)
            .cloned()
            .collect();
        let variables = std::mem::replace(&mut self.variables, locals);
        let functions = std::mem::take(&mut self.pure_functions);
        let term = self.operand(Type::Real, 2);
        let value = Expression::primary(argument.name.clone(), LIMIT)
            .binary("-", &term, Sum, LIMIT + term.bound)
            .reduced(Type::Real, LIMIT);
        self.prologue
            .insert(0, format!("SF({}) = {}", argument.name, value.text));
        (self.variables, self.pure_functions) = (variables, functions);
        self.pure_functions.push("SF".to_owned());
    }

    fn leaf(&mut self, ty: Type) -> Expression {
        if ty == Type::Integer && self.rng.u8(..4) == 0 {
            let counters = self
                .loops
                .iter()
                .filter_map(|active| active.counter.as_ref());
            if let Some((name, _)) = self.rng.choice(counters.collect::<Vec<_>>()) {
                return Expression::primary(name.clone(), 20.0);
            }
        }
        match self.variable(|v| v.ty == ty) {
            Some(variable) if self.rng.u8(..5) > 0 => {
                let any_bits = ty == Type::Integer && variable.punned();
                let bound = if any_bits { f64::INFINITY } else { LIMIT };
                Expression::primary(self.reference(&variable), bound).reduced(ty, LIMIT)
            }
            _ => self.constant(ty),
        }
    }

    fn operand(&mut self, ty: Type, depth: u32) -> Expression {
        self.expression(ty, depth).reduced(ty, OPERAND_LIMIT)
    }

    fn arithmetic(&mut self, ty: Type, depth: u32) -> Expression {
        let other = match ty {
            Type::Integer => ty,
            _ => pick(&mut self.rng, &[ty, ty, Type::Real, Type::Integer]),
        };
        let (mut left, mut right) = (self.operand(ty, depth), self.operand(other, depth));
        let choice = self.rng.u8(..10);
        if choice < 8 && self.rng.bool() {
            std::mem::swap(&mut left, &mut right);
        }
        match choice {
            0..=2 => left.binary("+", &right, Sum, left.bound + right.bound),
            3 | 4 => left.binary("-", &right, Sum, left.bound + right.bound),
            5 | 6 => left.binary("*", &right, Product, left.bound * right.bound),
            7 => {
                let divisor = Expression::primary(format!("(ABS({}) + 1)", right.text), 0.0);
                left.binary("/", &divisor, Product, left.bound)
            }
            8 => Expression {
                text: format!("-{}", left.at(Product)),
                precedence: Sum,
                ..left
            },
            _ => {
                let text = format!("{}**2", left.at(Primary));
                Expression {
                    text,
                    bound: left.bound * left.bound,
                    precedence: Power,
                }
            }
        }
    }

    /// MAX, MIN, SIGN or DIM, by its generic name or one of `specific`.
    fn binary_function(&mut self, ty: Type, depth: u32, specific: [&str; 4]) -> Expression {
        let names = pick(&mut self.rng, &[["MAX", "MIN", "SIGN", "DIM"], specific]);
        let name = pick(&mut self.rng, &names);
        let (left, right) = (self.operand(ty, depth), self.operand(ty, depth));
        Expression::primary(
            format!("{name}({}, {})", left.text, right.text),
            left.bound + right.bound,
        )
    }

    fn integer_function(&mut self, depth: u32) -> Expression {
        match self.rng.u8(..6) {
            0 | 1 => {
                let from = pick(&mut self.rng, &[Type::Real, Type::Double]);
                let value = self.operand(from, depth);
                value.through(pick(&mut self.rng, &["INT", "NINT"]), value.bound + 1.0)
            }
            2 | 3 if self.features.characters => {
                let Some(variable) = self.variable(|v| v.ty == Type::Character) else {
                    return self.leaf(Type::Integer);
                };
                let text = match self.rng.u8(..3) {
                    0 => format!("LEN({})", self.substring(&variable)),
                    1 => format!("ICHAR({}(2:2))", self.reference(&variable)),
                    _ => format!("INDEX({}, 'A')", self.substring(&variable)),
                };
                Expression::primary(text, 255.0)
            }
            _ => self.binary_function(Type::Integer, depth, ["MAX0", "MIN0", "ISIGN", "IDIM"]),
        }
    }

    fn real_function(&mut self, ty: Type, depth: u32) -> Expression {
        let single = ty == Type::Real;
        match self.rng.u8(..9) {
            0 => {
                let from = pick(&mut self.rng, &[Type::Integer, Type::Real, Type::Double]);
                let value = self.operand(from, depth);
                value.through(if single { "REAL" } else { "DBLE" }, value.bound)
            }
            1 => {
                let value = self.operand(ty, depth);
                value.through(
                    pick(&mut self.rng, &["ABS", "AINT", "ANINT"]),
                    value.bound + 1.0,
                )
            }
            2 => self
                .operand(ty, depth)
                .through("ABS", 0.0)
                .through("SQRT", 200.0),
            // The argument is a variable: a compiler may round a constant's sine otherwise.
            3 => match self.variable(|v| v.ty == ty) {
                Some(variable) => Expression::primary(self.reference(&variable), LIMIT)
                    .through(pick(&mut self.rng, &["SIN", "COS", "ATAN", "TANH"]), 2.0),
                None => self.leaf(ty),
            },
            4 if single && self.features.complex => {
                let value = self.operand(Type::Complex, depth);
                value.through(pick(&mut self.rng, &["REAL", "AIMAG"]), value.bound)
            }
            5..=7 if single && !self.pure_functions.is_empty() => {
                let name = pick(&mut self.rng, &self.pure_functions);
                self.expression(ty, depth)
                    .reduced(ty, LIMIT)
                    .through(&name, LIMIT)
            }
            _ if single => self.binary_function(ty, depth, ["AMAX1", "AMIN1", "SIGN", "DIM"]),
            _ => self.binary_function(ty, depth, ["DMAX1", "DMIN1", "DSIGN", "DDIM"]),
        }
    }

    fn complex(&mut self, depth: u32) -> Expression {
        let choice = self.rng.u8(..5);
        let ty = if choice == 0 {
            Type::Real
        } else {
            Type::Complex
        };
        let (left, right) = (self.operand(ty, depth), self.operand(ty, depth));
        let sum = left.bound + right.bound;
        match choice {
            0 => Expression::primary(format!("CMPLX({}, {})", left.text, right.text), sum),
            1 => left.through("CONJG", left.bound),
            2 => left.binary("*", &right, Product, 2.0 * left.bound * right.bound),
            _ => left.binary(pick(&mut self.rng, &["+", "-"]), &right, Sum, sum),
        }
    }

    fn logical(&mut self, depth: u32) -> Expression {
        match self.rng.u8(..10) {
            0 if self.variables.iter().any(|v| v.ty == Type::Logical) => self.leaf(Type::Logical),
            1 if depth > 0 => {
                let text = format!(".NOT. {}", self.logical(depth - 1).at(Relation));
                Expression {
                    text,
                    bound: 0.0,
                    precedence: Negation,
                }
            }
            2 | 3 if depth > 0 => {
                let operators = [
                    (".AND.", Conjunction),
                    (".OR.", Disjunction),
                    (pick(&mut self.rng, &[".EQV.", ".NEQV."]), Equivalence),
                ];
                let (operator, precedence) = pick(&mut self.rng, &operators);
                let left = self.logical(depth - 1);
                left.binary(operator, &self.logical(depth - 1), precedence, 0.0)
            }
            choice => {
                let (left, right) = match choice {
                    4 if self.features.characters => (Type::Character, Type::Character),
                    5 => (Type::Real, Type::Real),
                    6 => (
                        Type::Double,
                        pick(&mut self.rng, &[Type::Real, Type::Integer]),
                    ),
                    _ => (Type::Integer, Type::Integer),
                };
                let operator = pick(
                    &mut self.rng,
                    &[".LT.", ".LE.", ".EQ.", ".NE.", ".GE.", ".GT."],
                );
                let left = self.expression(left, depth.min(1));
                left.binary(operator, &self.expression(right, 0), Relation, 0.0)
            }
        }
    }
}
