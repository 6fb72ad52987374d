//! What each name of a unit stands for. A name becomes a variable when it is first used as one.

use std::collections::{HashMap, HashSet};

use super::context::{Context, Lowered};
use super::structures::initial_records;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::{
    ConstantId, Dimension, Expr, ExprKind, Home, Passing, Type, VarId, Variable, places,
};
use crate::syntax::ast;

/// The most bytes in one variable, COMMON block or set of equivalenced variables.
pub(super) const STORAGE_LIMIT: u64 = i32::MAX as u64;

#[derive(Default)]
pub(super) struct Symbols<'a> {
    /// In order of first appearance.
    pub all: Vec<Symbol<'a>>,
    by_name: HashMap<String, usize>,
    /// The types that IMPLICIT statements give to first letters.
    pub implicit: HashMap<u8, Type>,
    pub implicit_none: bool,
    pub saves_all: bool,
    /// The dummies of a statement function, or the variables of implied DOs in DATA.
    pub shadows: Vec<(String, VarId)>,
    pub namelists: HashMap<&'a str, Vec<&'a ast::Name>>,
    /// The LOGICAL variables that are held as integers.
    pub truths: HashSet<VarId>,
    /// The declared lengths of character arrays whose elements are padded to whole words.
    pub padded: HashMap<VarId, u32>,
    /// The variables that hold character constants of which substrings are taken.
    pub constant_texts: HashMap<Vec<u8>, VarId>,
    /// The names of the variables that the translator adds.
    invented: HashSet<String>,
    /// The last number that was put after each such name.
    numbered: HashMap<String, u32>,
}

pub(super) struct Symbol<'a> {
    pub name: ast::Name,
    pub role: Role,
    pub ty: Option<Type>,
    /// Where a type statement names it.
    pub typed_at: Option<Span>,
    pub bounds: &'a [ast::Bounds],
    /// How it is passed, if it is a dummy and turns out to be a scalar.
    pub passing: Option<Passing>,
    pub is_result: bool,
    pub is_saved: bool,
    pub is_automatic: bool,
    pub linkage: Linkage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Undecided,
    Variable(VarId),
    Constant(ConstantId),
    /// An index into the context's functions.
    StatementFunction(usize),
    DummyProcedure(VarId),
    /// A routine of the program or of the system, which the unit has called.
    Routine,
    Namelist,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Linkage {
    Unstated,
    External,
    /// EXTERNAL in a form that never means the library's routine.
    Users,
    Intrinsic,
}

impl<'a> Symbols<'a> {
    pub fn get(&self, name: &str) -> Option<&Symbol<'a>> {
        self.by_name.get(name).map(|index| &self.all[*index])
    }

    pub fn entry(&mut self, name: &ast::Name) -> &mut Symbol<'a> {
        let index = self.by_name.get(&name.text).copied().unwrap_or_else(|| {
            self.by_name.insert(name.text.clone(), self.all.len());
            self.all.push(Symbol {
                name: name.clone(),
                role: Role::Undecided,
                ty: None,
                typed_at: None,
                bounds: &[],
                passing: None,
                is_result: false,
                is_saved: false,
                is_automatic: false,
                linkage: Linkage::Unstated,
            });
            self.all.len() - 1
        });
        &mut self.all[index]
    }

    /// A name like `wanted` that nothing has yet.
    fn invent(&mut self, wanted: &str) -> String {
        let number = self.numbered.entry(wanted.into()).or_insert(1);
        let mut name = wanted.to_owned();
        while self.invented.contains(&name) || self.by_name.contains_key(&name) {
            *number += 1;
            name = format!("{wanted}_{number}");
        }
        self.invented.insert(name.clone());
        name
    }

    pub fn role(&self, name: &str) -> Role {
        match self.shadows.iter().rfind(|shadow| shadow.0 == name) {
            Some((_, var)) => Role::Variable(*var),
            None => self.get(name).map_or(Role::Undecided, |symbol| symbol.role),
        }
    }

    pub fn linkage(&self, name: &str) -> Linkage {
        let symbol = self.get(name);
        symbol.map_or(Linkage::Unstated, |symbol| symbol.linkage)
    }

    pub fn is_dummy(&self, name: &str) -> bool {
        let symbol = self.get(name);
        symbol.is_some_and(|symbol| symbol.passing.is_some())
    }

    pub fn is_array(&self, name: &str) -> bool {
        let is_shadowed = self.shadows.iter().any(|shadow| shadow.0 == name);
        !is_shadowed && self.get(name).is_some_and(|it| !it.bounds.is_empty())
    }
}

impl Role {
    pub fn description(self) -> &'static str {
        match self {
            Self::Undecided | Self::Routine | Self::DummyProcedure(_) => "a procedure",
            Self::Variable(_) => "a variable",
            Self::Constant(_) => "a constant",
            Self::StatementFunction(_) => "a statement function",
            Self::Namelist => "a NAMELIST group",
        }
    }
}

impl<'a> Context<'a> {
    /// The type that a type statement gives to a name.
    pub fn declared_type(&self, name: &str) -> Option<Type> {
        let symbol = self.symbols.get(name)?;
        symbol.typed_at.and(symbol.ty)
    }

    /// The members of a NAMELIST group.
    pub fn namelist(&self, name: &str) -> Option<Vec<&'a ast::Name>> {
        self.symbols.namelists.get(name).cloned()
    }

    /// Whether a variable is declared LOGICAL but held as an integer.
    pub fn holds_truth(&self, var: VarId) -> bool {
        self.symbols.truths.contains(&var)
    }

    /// Asks for a LOGICAL variable to be held as an integer, if `expr` is one.
    pub fn widen_logical(&mut self, expr: &Expr) {
        if let (ExprKind::Place(place), Type::Logical(_)) = (&expr.kind, expr.ty) {
            let name = self.routine.variable(place.var).name.clone();
            self.hindsight.word_logicals.insert(name);
        }
    }

    /// Notes that other names or routines can reach a variable's storage.
    pub(super) fn note_shared(&mut self, var: VarId) {
        let ty = self.routine.variable(var).ty;
        if ty != self.logical_type() {
            self.widen_logical(&Expr::variable(var, ty));
        }
    }

    pub(super) fn is_external(&self, name: &str) -> bool {
        matches!(
            self.symbols.linkage(name),
            Linkage::External | Linkage::Users
        ) || self.hindsight.procedures.contains(name)
    }

    pub(super) fn implicit_type(&self, name: &str) -> Type {
        let letter = name.bytes().next().unwrap_or_default();
        let stated = self.symbols.implicit.get(&letter).copied();
        stated.unwrap_or_else(|| match letter.to_ascii_uppercase() {
            b'I'..=b'N' => self.unsized_integer(),
            _ => self.real_type(),
        })
    }

    /// The declared or implicit type of a name.
    pub(super) fn type_of(&mut self, name: &str) -> Type {
        if let Some(ty) = self.symbols.get(name).and_then(|symbol| symbol.ty) {
            return ty;
        }
        if self.symbols.implicit_none && self.noted.insert(name.into()) {
            let error = self.error(format!("`{name}` has no type"));
            self.report(error.help("under IMPLICIT NONE every name needs a type statement"));
        }
        self.implicit_type(name)
    }

    /// The variable that a name stands for.
    pub fn variable(&mut self, name: &ast::Name) -> Lowered<VarId> {
        let is_procedure =
            self.is_external(&name.text) || self.symbols.linkage(&name.text) == Linkage::Intrinsic;
        match self.symbols.role(&name.text) {
            Role::Variable(var) => Ok(var),
            Role::Undecided if !is_procedure => Ok(self.at(name.span, |cx| cx.create(name))),
            role => Err(Diagnostic::error(
                name.span,
                format!("`{}` is {}, not a variable", name.text, role.description()),
            )),
        }
    }

    fn create(&mut self, name: &ast::Name) -> VarId {
        let ty = self.type_of(&name.text);
        let saves_all = self.symbols.saves_all;
        let symbol = self.symbols.entry(name);
        let (bounds, span) = (symbol.bounds, symbol.name.span);
        let home = match symbol.passing {
            Some(passing) if bounds.is_empty() => Home::Dummy(passing),
            Some(_) => Home::Dummy(Passing::Reference),
            None if symbol.is_result => Home::Automatic,
            None => Home::Local {
                saved: symbol.is_saved || saves_all && !symbol.is_automatic,
            },
        };
        let is_local = matches!(home, Home::Local { .. });
        if ty == Type::Character(None) && is_local {
            let message = format!("`{}` is no dummy, so it needs a length", name.text);
            self.report(Diagnostic::error(span, message));
        }
        let var = self.at(span, |cx| cx.scalar(&name.text, ty, home));
        self.symbols.entry(name).role = Role::Variable(var);
        let dimension = |bounds| self.at(span, |cx| cx.dimension(bounds));
        self.routine.variables[var.index()].dimensions = bounds.iter().map(dimension).collect();
        self.attempt(span, |cx| cx.check_shape(var, is_local));
        if let Some(count) = self.routine.element_count(var).filter(|_| is_local) {
            self.routine.variables[var.index()].initial = initial_records(ty, count);
        }
        var
    }

    /// A new variable of a declared type, held as an integer if it is a LOGICAL that needs to be.
    pub(super) fn scalar(&mut self, name: &str, declared: Type, home: Home) -> VarId {
        let is_word = match declared {
            Type::Logical(size) if home != Home::Automatic => {
                // Only a full-word truth value can share storage or be lent.
                let is_private = matches!(home, Home::Local { .. }) && !self.symbols.is_array(name);
                size == 1 && self.rules.byte_logicals
                    || size != 4 && !is_private
                    || self.hindsight.word_logicals.contains(name)
            }
            _ => false,
        };
        let ty = match declared.size() {
            Some(size) if is_word => self.sized_integer(size),
            _ => declared,
        };
        let var = self.routine.add_variable(Variable {
            name: name.into(),
            ty,
            dimensions: Vec::new(),
            home,
            initial: Vec::new(),
            comments: Vec::new(),
            span: self.span,
        });
        self.symbols.truths.extend(is_word.then_some(var));
        var
    }

    fn dimension(&mut self, bounds: &ast::Bounds) -> Dimension {
        let one = self.integer_literal(1);
        let mut bound = |bound: &ast::Expr| {
            let lowered = self.attempt(bound.span, |cx| cx.bound(bound));
            lowered.unwrap_or_else(|| one.clone())
        };
        Dimension {
            lower: bounds.lower.as_ref().map_or(one.clone(), &mut bound),
            upper: bounds.upper.as_ref().map(bound),
        }
    }

    fn bound(&mut self, bound: &ast::Expr) -> Lowered<Expr> {
        let expr = self.integer(bound)?;
        match self.integer_value(&expr) {
            Some(value) if i32::try_from(value).is_err() => self.fail("this bound is too large"),
            Some(value) if self.routine.constant_integer(&expr) != Some(value) => {
                Ok(self.integer_literal(value))
            }
            _ if expr.has_call() => self.fail("a bound cannot call a function"),
            _ => Ok(expr),
        }
    }

    fn check_shape(&self, var: VarId, is_local: bool) -> Lowered<()> {
        let variable = self.routine.variable(var);
        let name = &variable.name;
        let Some((_, leading)) = variable.dimensions.split_last() else {
            return Ok(());
        };
        if leading.len() >= 7 {
            return self.fail(format!("`{name}` has more than 7 dimensions"));
        }
        if leading.iter().any(|dimension| dimension.upper.is_none()) {
            return self.fail(format!("only the last bound of `{name}` can be `*`"));
        }
        if variable.home == Home::Automatic {
            return self.fail(format!("the function `{name}` cannot be an array"));
        }
        if self.bound_variables(var).contains(&var) {
            return self.fail(format!("the bounds of `{name}` depend on itself"));
        }
        match self.routine.constant_bounds(var) {
            None if is_local => Err(self
                .error(format!(
                    "`{name}` is no dummy, so its bounds must be constant"
                ))
                .help("arrays whose size is found at run time are Fortran 90")),
            Some(_) if is_local && self.size_of(var).is_none_or(|size| size > STORAGE_LIMIT) => {
                self.fail(format!("`{name}` is too large: the limit is 2 GiB"))
            }
            _ => Ok(()),
        }
    }

    fn bound_variables(&self, array: VarId) -> Vec<VarId> {
        let mut found = Vec::new();
        let mut visitor = places(|place, _| found.push(place.var));
        for dimension in &self.routine.variable(array).dimensions {
            let bounds = dimension.upper.iter().chain([&dimension.lower]);
            bounds.for_each(|bound| bound.walk(&mut visitor));
        }
        drop(visitor);
        found
    }

    /// A bound must have a value on entry. This waits until COMMON has been laid out.
    pub(super) fn check_adjustable_bounds(&mut self, array: VarId) {
        let variable = |var| self.routine.variable(var);
        let mut bounds = self.bound_variables(array).into_iter().map(variable);
        let Variable { name, span, .. } = variable(array);
        if let Some(local) =
            bounds.find(|bound| !matches!(bound.home, Home::Dummy(_) | Home::Common { .. }))
        {
            let message = format!(
                "`{}` is a bound of `{name}`, so it must be a dummy, a PARAMETER or in COMMON",
                local.name
            );
            self.report(Diagnostic::error(*span, message));
        }
    }

    /// The size of a whole variable, if it is constant.
    pub(super) fn size_of(&self, var: VarId) -> Option<u64> {
        let element = self.routine.variable(var).ty.size()?;
        self.routine.element_count(var)?.checked_mul(element)
    }

    pub(super) fn dummy_procedure(&mut self, name: &ast::Name) -> VarId {
        if let Role::DummyProcedure(var) = self.symbols.role(&name.text) {
            return var;
        }
        let span = self.symbols.entry(name).name.span;
        let home = Home::Dummy(Passing::Procedure);
        let var = self.at(span, |cx| cx.scalar(&name.text, Type::Void, home));
        self.symbols.entry(name).role = Role::DummyProcedure(var);
        var
    }

    /// A variable of the translator's that starts afresh on each call.
    pub fn temporary(&mut self, name: &str, ty: Type) -> VarId {
        self.add_variable(name, ty, Home::Automatic)
    }

    /// A variable of the translator's, named after `name`.
    pub fn add_variable(&mut self, name: &str, ty: Type, home: Home) -> VarId {
        let name = self.symbols.invent(name);
        self.scalar(&name, ty, home)
    }

    /// Renames the translator's variables whose names the unit went on to use.
    pub(super) fn rename_invented(&mut self) {
        for var in self.routine.var_ids() {
            let name = &self.routine.variable(var).name;
            let symbols = &self.symbols;
            if symbols.invented.contains(name)
                && matches!(symbols.role(name), Role::Variable(own) if own != var)
            {
                self.routine.variables[var.index()].name = self.symbols.invent(name);
            }
        }
    }
}

/// `wanted`, with a number after it if it is taken.
pub(super) fn unused_name(wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = wanted.to_owned();
    let mut number = 1;
    while is_taken(&name) {
        number += 1;
        name = format!("{wanted}_{number}");
    }
    name
}

/// Whether a variable matters to later stages even if no statement names it.
pub(super) fn is_kept(variable: &Variable) -> bool {
    matches!(
        variable.home,
        Home::Common { .. } | Home::Equivalenced { .. }
    ) || !variable.comments.is_empty()
}
