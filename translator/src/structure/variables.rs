//! The variables of the routine being structured, and the temporaries that structuring adds.

use std::collections::{HashMap, HashSet};

use fortran_rt::number::decimal;

use super::Binding;
use crate::ir::{
    DoLoop, Expr, ExprKind, Home, LoopId, Real, Routine, Type, Value, VarId, Variable,
};

pub(super) struct Variables<'r> {
    pub routine: &'r mut Routine,
    bindings: &'r mut Vec<Binding>,
    /// Every name in use. Filled when the first temporary is added.
    names: HashSet<String>,
    /// For each stem, how many names have been tried.
    tried: HashMap<String, usize>,
    shared: HashMap<(String, Type), VarId>,
}

impl<'r> Variables<'r> {
    pub fn new(routine: &'r mut Routine, bindings: &'r mut Vec<Binding>) -> Self {
        Self {
            routine,
            bindings,
            names: HashSet::new(),
            tried: HashMap::new(),
            shared: HashMap::new(),
        }
    }

    pub fn count(&self) -> usize {
        self.bindings.len()
    }

    pub fn binding(&self, var: VarId) -> Binding {
        self.bindings[var.index()]
    }

    pub fn is_local(&self, var: VarId) -> bool {
        self.binding(var) == Binding::Local
    }

    pub fn name(&self, var: VarId) -> &str {
        &self.routine.variable(var).name
    }

    /// The value of a literal, a PARAMETER, or a scalar that only DATA sets.
    pub fn constant<'e>(&'e self, expr: &'e Expr) -> Option<&'e Value> {
        match &expr.kind {
            ExprKind::Value(value) => Some(value),
            ExprKind::Constant(id) => Some(&self.routine.constants[id.0 as usize].value),
            _ => {
                let var = expr
                    .as_variable()
                    .filter(|var| self.binding(*var) == Binding::Argument)?;
                Some(&self.routine.variable(var).initial.first()?.value)
            }
        }
    }

    pub fn do_loop(&self, id: LoopId) -> &DoLoop {
        &self.routine.loops[id.0 as usize]
    }

    /// The expression that reads a scalar.
    pub fn read(&self, var: VarId) -> Expr {
        Expr::variable(var, self.routine.variable(var).ty)
    }

    /// Gives one local scalar to all who ask for this stem and type. Their uses must not overlap.
    pub fn share(&mut self, stem: &str, ty: Type) -> VarId {
        let key = (stem.to_owned(), ty);
        if let Some(var) = self.shared.get(&key) {
            return *var;
        }
        let var = self.add(stem, ty);
        self.shared.insert(key, var);
        var
    }

    /// Adds a local scalar, named `stem` or that with a number.
    pub fn add(&mut self, stem: &str, ty: Type) -> VarId {
        if self.names.is_empty() {
            let variables = self.routine.variables.iter().map(|each| &each.name);
            let constants = self.routine.constants.iter().map(|each| &each.name);
            let names = variables.chain(constants);
            self.names = names.map(|name| name.to_ascii_uppercase()).collect();
        }
        let tried = self.tried.entry(stem.to_owned()).or_default();
        let name = loop {
            *tried += 1;
            let name = match *tried {
                1 => stem.to_owned(),
                number => format!("{stem}{number}"),
            };
            if self.names.insert(name.to_ascii_uppercase()) {
                break name;
            }
        };
        self.bindings.push(Binding::Local);
        self.routine.add_variable(Variable {
            name,
            ty,
            dimensions: Vec::new(),
            home: Home::Automatic,
            initial: Vec::new(),
            comments: Vec::new(),
            span: self.routine.span,
        })
    }
}

/// The value that a local scalar starts with.
pub(super) fn zero(ty: Type) -> Expr {
    let real = |format| Real {
        bits: decimal::from_digits(format, false, b"0", 0).0,
        spelling: Some("0.0".into()),
    };
    let value = match ty {
        Type::Real(format) => Value::Real(real(format)),
        Type::Complex(format) => Value::Complex(Box::new((real(format), real(format)))),
        Type::Logical(_) => Value::Logical(false),
        Type::Character(_) => Value::Text(Vec::new()),
        Type::Record(_) => Value::Record,
        Type::Integer(_) | Type::Void => Value::Integer(0),
    };
    Expr::new(ExprKind::Value(value), ty)
}

pub(super) fn integer(value: i64, ty: Type) -> Expr {
    Expr::new(ExprKind::Value(Value::Integer(value)), ty)
}
