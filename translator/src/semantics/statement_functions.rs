//! Statement functions, and intrinsic functions that are passed as arguments.
//!
//! Each becomes a routine of its own. The unit's variables that it reads are further dummies.

use std::collections::HashSet;

use super::comments::lines;
use super::context::{Context, Lowered};
use super::convert::Term;
use super::prune::prune;
use super::symbols::{Role, unused_name};
use crate::ir::{
    Argument, Call, Exit, Expr, ExprKind, Home, Intent, Passing, Place, Procedure, Routine,
    RoutineKind, Type, VarId, Visibility, Visitor,
};
use crate::syntax::ast::{self, StatementKind, Suffix};

pub(super) struct UnitFunction {
    pub routine: Routine,
    /// Its own dummies, as variables of the unit.
    parameters: Vec<VarId>,
    /// The variables of the unit that it reads.
    captured: Vec<VarId>,
    result: Type,
    /// The defining statement, if there is one.
    definition: Option<crate::diagnostic::Span>,
    comments: Vec<ast::Comment>,
}

impl Context<'_> {
    /// Whether a statement is, or can only be, the definition of a statement function.
    pub(super) fn defines_function(&self, statement: &ast::Statement) -> bool {
        let StatementKind::Assignment { target, .. } = &statement.kind else {
            return false;
        };
        let name = &target.name.text;
        match self.symbols.role(name) {
            Role::StatementFunction(index) => {
                self.functions[index].definition == Some(statement.span)
            }
            Role::Undecided => dummy_names(target).is_some() && !self.symbols.is_dummy(name),
            _ => false,
        }
    }

    pub(super) fn define_function(
        &mut self,
        target: &ast::Reference,
        value: &ast::Expr,
        comments: &[ast::Comment],
    ) -> Lowered<()> {
        let name = &target.name;
        let mut parameters = Vec::new();
        for dummy in dummy_names(target).unwrap_or_default() {
            let ty = self.at(dummy.span, |cx| cx.type_of(&dummy.text));
            let var = self.scalar(&dummy.text, ty, Home::Dummy(Passing::Reference));
            self.symbols.shadows.push((dummy.text.clone(), var));
            parameters.push(var);
        }
        let ty = self.at(name.span, |cx| cx.type_of(&name.text));
        let mut function = self.unit_function(&name.text, parameters, |cx| {
            let term = cx.attempt(value.span, |cx| cx.term(value));
            (term, ty)
        });
        self.symbols.shadows.clear();
        function.definition = Some(self.span);
        function.comments = comments.to_vec();
        let role = std::mem::replace(
            &mut self.symbols.entry(name).role,
            Role::StatementFunction(self.functions.len()),
        );
        self.functions.push(function);
        match (role, ty) {
            (_, Type::Character(None)) => self.fail("a statement function needs a length"),
            (Role::Undecided, _) => Ok(()),
            _ => self.fail(format!("`{}` is used in its own definition", name.text)),
        }
    }

    /// A routine that gives the value of `body`, with the type that it names. `body` gives no
    /// value after an error.
    pub(super) fn unit_function(
        &mut self,
        name: &str,
        parameters: Vec<VarId>,
        body: impl FnOnce(&mut Self) -> (Option<Term>, Type),
    ) -> UnitFunction {
        let outer = std::mem::take(&mut self.graph);
        let first_own = VarId(self.routine.variables.len() as u32);
        let mut entry = [self.new_block()];
        self.start_block(entry[0]);
        let (term, ty) = body(self);
        let result = self.scalar(name, ty, Home::Automatic);
        if let Some(term) = term {
            self.attempt(self.span, |cx| cx.store(Place::whole(result), ty, term));
        }
        self.end_block(Exit::Return(None));
        let graph = std::mem::replace(&mut self.graph, outer);

        let mut routine = Routine {
            name: format!("{}.{name}", self.routine.unit),
            kind: RoutineKind::Function,
            visibility: Visibility::Unit,
            span: self.span,
            dummies: parameters.clone(),
            result: Some(result),
            alternate_returns: 0,
            blocks: graph.finish(&mut entry),
            ..self.routine.clone()
        };
        let former = prune(&mut routine, |_| false);
        let mut captured = Vec::new();
        for (var, former) in routine.var_ids().zip(former) {
            let variable = &mut routine.variables[var.index()];
            let is_own = former >= first_own && variable.home == Home::Automatic;
            if !is_own && variable.home != Home::Field && !parameters.contains(&former) {
                if variable.home != Home::Dummy(Passing::Procedure) {
                    variable.home = Home::Dummy(Passing::Reference);
                }
                variable.initial.clear();
                routine.dummies.push(var);
                captured.push(former);
            }
        }
        // A dummy may hide a variable that an inner statement function reads.
        let mut taken = HashSet::new();
        for var in routine.dummies.iter().chain(&routine.result) {
            let variable = &mut routine.variables[var.index()];
            variable.name = unused_name(&variable.name, |name| taken.contains(name));
            taken.insert(variable.name.clone());
        }
        UnitFunction {
            routine,
            parameters,
            captured,
            result: ty,
            definition: None,
            comments: Vec::new(),
        }
    }

    pub(super) fn call_function(
        &mut self,
        index: usize,
        actuals: &[ast::Argument],
    ) -> Lowered<Expr> {
        let parameters = self.functions[index].parameters.clone();
        if actuals.len() != parameters.len() {
            let (wanted, given) = (parameters.len(), actuals.len());
            let plural = if wanted == 1 { "" } else { "s" };
            return self.fail(format!(
                "this statement function takes {wanted} argument{plural}, not {given}"
            ));
        }
        let mut arguments = Vec::new();
        for (actual, parameter) in actuals.iter().zip(parameters) {
            let ast::Argument::Expr(actual) = actual else {
                return self.at(actual.span(), |cx| cx.fail("expected an expression"));
            };
            let ty = self.routine.variable(parameter).ty;
            arguments.push(Argument::Value(self.expr_as(actual, ty)?));
        }
        let function = &self.functions[index];
        arguments.extend(function.captured.iter().map(
            |&var| match self.routine.variable(var).home {
                Home::Dummy(Passing::Procedure) => Argument::Procedure(Procedure::Dummy(var)),
                _ => Argument::Place(Place::whole(var), Intent::InOut),
            },
        ));
        let call = Call {
            callee: Procedure::Named(function.routine.name.clone()),
            arguments,
            result: function.result,
            alternate_returns: 0,
            span: self.span,
        };
        Ok(Expr::new(ExprKind::Call(Box::new(call)), function.result))
    }

    /// The routines of the functions that the unit reaches.
    pub(super) fn used_functions(&mut self) -> Vec<Routine> {
        let mut callees = Callees::default();
        if !self.functions.is_empty() {
            callees.add(&self.routine);
        }
        // A statement function can call only earlier ones.
        let mut routines = Vec::new();
        for function in std::mem::take(&mut self.functions).into_iter().rev() {
            if callees.0.contains(&function.routine.name) {
                callees.add(&function.routine);
                routines.push(Routine {
                    description: lines(&function.comments),
                    ..function.routine
                });
            } else {
                self.orphan_comments(function.comments);
            }
        }
        routines.reverse();
        routines
    }
}

/// The routines that are called or passed.
#[derive(Default)]
struct Callees(HashSet<String>);

impl Callees {
    fn add(&mut self, routine: &Routine) {
        for block in &routine.blocks {
            routine.walk_block(block, self);
        }
    }
}

impl Visitor<'_> for Callees {
    fn call(&mut self, call: &Call) {
        self.procedure(&call.callee);
    }

    fn procedure(&mut self, procedure: &Procedure) {
        if let Procedure::Named(name) = procedure {
            self.0.insert(name.clone());
        }
    }
}

/// The names in `F(X, Y)`, if it has nothing else.
fn dummy_names(target: &ast::Reference) -> Option<Vec<&ast::Name>> {
    let [Suffix::Arguments(arguments)] = &target.suffixes[..] else {
        return None;
    };
    let names = arguments.iter().map(|argument| match argument {
        ast::Argument::Expr(expr) => expr.as_name(),
        _ => None,
    });
    names.collect()
}
