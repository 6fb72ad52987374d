//! Routines and their variables.

use super::{Block, DoLoop, Expr, ExprKind, Type, Value};
use crate::diagnostic::Span;

/// An index into `Routine::variables`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VarId(pub u32);

/// An index into `Routine::constants`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ConstantId(pub u32);

/// An index into `Routine::formats`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FormatId(pub u32);

/// Something with one entry point and one argument list.
///
/// A program unit gives one routine, and more for its ENTRY points and statement functions.
#[derive(Clone, Debug, PartialEq)]
pub struct Routine {
    /// The name that calls use. Unless it is `Visibility::Global`, it is `UNIT.NAME`.
    pub name: String,
    /// The program unit. Routines of one unit share their `Home::Local` variables by name.
    pub unit: String,
    pub kind: RoutineKind,
    pub visibility: Visibility,
    /// The header statement, or the first statement of a main program without one.
    pub span: Span,
    /// The comment lines that describe the routine as a whole.
    pub description: Vec<String>,
    pub variables: Vec<Variable>,
    /// In order of definition.
    pub constants: Vec<Constant>,
    pub formats: Vec<Format>,
    pub dummies: Vec<VarId>,
    pub result: Option<VarId>,
    pub alternate_returns: u32,
    pub loops: Vec<DoLoop>,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RoutineKind {
    Main,
    Subroutine,
    Function,
    BlockData,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    Global,
    /// Called only from its own unit: a statement function, or the body that ENTRY points share.
    Unit,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    /// Empty for a scalar.
    pub dimensions: Vec<Dimension>,
    pub home: Home,
    /// What DATA gives it, in rising order without overlaps.
    pub initial: Vec<Run>,
    /// Comment lines that stood with its declaration.
    pub comments: Vec<String>,
    /// Its declaration or first appearance.
    pub span: Span,
}

/// Bounds in default integers. Those that are not constant are evaluated on entry.
#[derive(Clone, Debug, PartialEq)]
pub struct Dimension {
    pub lower: Expr,
    /// `None` is the `*` of an assumed-size array.
    pub upper: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Home {
    /// Keeps its value between calls if that can be seen, with or without SAVE.
    Local {
        saved: bool,
    },
    /// Starts afresh on each call: a function result, or a temporary of the translator's.
    Automatic,
    Dummy(Passing),
    /// In a COMMON block, whose name is empty for blank COMMON.
    Common {
        block: String,
        offset: u64,
    },
    /// In storage of the program unit that it shares through EQUIVALENCE.
    Equivalenced {
        group: u32,
        offset: u64,
        saved: bool,
    },
    /// A field of a record, which each `Place` of it names. Its dimensions are the field's own.
    Field,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    Reference,
    /// A scalar that is copied in on entry, and copied back on return if the routine may set it.
    ValueResult,
    /// As `ValueResult`, but copied back whether or not it is set.
    ValueResultAlways,
    /// A dummy procedure.
    Procedure,
}

/// One initial value for `count` consecutive elements, from the 0-based position `first`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Run {
    pub first: u64,
    pub count: u64,
    pub value: Value,
}

/// A PARAMETER.
#[derive(Clone, Debug, PartialEq)]
pub struct Constant {
    pub name: String,
    /// The author's expression, converted to the constant's type.
    pub definition: Expr,
    pub value: Value,
    pub comments: Vec<String>,
}

/// A FORMAT statement that no READ changes.
#[derive(Clone, Debug, PartialEq)]
pub struct Format {
    pub label: u32,
    /// With its outer parentheses, and with Hollerith text turned into quoted text.
    pub text: String,
}

impl VarId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Variable {
    /// A scalar with no initial value and no comments.
    pub fn scalar(name: String, ty: Type, home: Home, span: Span) -> Self {
        let (dimensions, initial, comments) = (Vec::new(), Vec::new(), Vec::new());
        Self {
            name,
            ty,
            dimensions,
            home,
            initial,
            comments,
            span,
        }
    }

    pub fn is_dummy(&self) -> bool {
        matches!(self.home, Home::Dummy(_))
    }

    pub fn is_procedure(&self) -> bool {
        self.home == Home::Dummy(Passing::Procedure)
    }

    pub fn is_array(&self) -> bool {
        !self.dimensions.is_empty()
    }
}

impl Routine {
    /// A routine of its own unit, with no variables and no blocks.
    pub fn empty(name: String, kind: RoutineKind, span: Span) -> Self {
        Self {
            unit: name.clone(),
            name,
            kind,
            visibility: Visibility::Global,
            span,
            description: Vec::new(),
            variables: Vec::new(),
            constants: Vec::new(),
            formats: Vec::new(),
            dummies: Vec::new(),
            result: None,
            alternate_returns: 0,
            loops: Vec::new(),
            blocks: Vec::new(),
        }
    }

    pub fn variable(&self, var: VarId) -> &Variable {
        &self.variables[var.index()]
    }

    pub fn var_ids(&self) -> impl Iterator<Item = VarId> + use<> {
        (0..self.variables.len() as u32).map(VarId)
    }

    pub fn add_variable(&mut self, variable: Variable) -> VarId {
        self.variables.push(variable);
        VarId(self.variables.len() as u32 - 1)
    }

    /// The value of an integer expression made of literals, PARAMETERs and arithmetic.
    pub fn constant_integer(&self, expr: &Expr) -> Option<i64> {
        use super::BinaryOp::{Add, Divide, Multiply, Subtract};
        if !expr.ty.is_integer() {
            return None;
        }
        match &expr.kind {
            ExprKind::Value(Value::Integer(value)) => Some(*value),
            ExprKind::Constant(id) => match self.constants[id.0 as usize].value {
                Value::Integer(value) => Some(value),
                _ => None,
            },
            ExprKind::Negate(operand) => self.constant_integer(operand)?.checked_neg(),
            ExprKind::Binary(op, left, right) => {
                let (left, right) = (self.constant_integer(left)?, self.constant_integer(right)?);
                match op {
                    Add => left.checked_add(right),
                    Subtract => left.checked_sub(right),
                    Multiply => left.checked_mul(right),
                    Divide => left.checked_div(right),
                    _ => None,
                }
                .filter(|value| i32::try_from(*value).is_ok())
            }
            _ => None,
        }
    }

    /// The lower and upper bounds of each dimension, if all are constant.
    pub fn constant_bounds(&self, var: VarId) -> Option<Vec<(i64, i64)>> {
        let bounds = |dimension: &Dimension| {
            let lower = self.constant_integer(&dimension.lower)?;
            Some((lower, self.constant_integer(dimension.upper.as_ref()?)?))
        };
        self.variable(var).dimensions.iter().map(bounds).collect()
    }

    /// The number of elements, if it is constant: 1 for a scalar.
    pub fn element_count(&self, var: VarId) -> Option<u64> {
        self.constant_bounds(var)?
            .iter()
            .try_fold(1u64, |count, (lower, upper)| {
                count.checked_mul((upper - lower + 1).max(0) as u64)
            })
    }
}
