//! Calls of FORTRAN routines: what is borrowed, what is copied, and what is lent for the call.

use std::collections::HashMap;

use syn::{Expr as Code, Stmt};

use super::rust::{self, Operators};
use super::scope::{Scope, StandIn};
use crate::analysis::{self, Form, Object, Residence, ResourceId, RoutineId, same_elements};
use crate::ir::{Argument, Call, Expr, Place, Procedure, Type, VarId};

/// How a variable reaches its dummy.
#[derive(Clone, Copy, PartialEq)]
enum Route {
    /// As its value.
    Value,
    Borrowed,
    /// Through a temporary that is copied back afterwards, where nothing can tell.
    Copied,
}

/// The arrangements for one call.
struct Arrangement<'p> {
    dummies: Vec<&'p Object>,
    /// For each argument that is a variable.
    routes: Vec<Option<(VarId, Route)>>,
    /// Plain variables that the call sees as cells, because it names them twice.
    shared: Vec<VarId>,
    /// Arrays that are moved out of the state for the call, because the callee borrows the rest.
    lent: Vec<VarId>,
    /// For each plain array that is cut up, the positions of its pieces.
    pieces: Vec<Vec<usize>>,
}

impl<'p> Scope<'p> {
    /// The call's value, with `?` if it can fail. With alternate returns it is a `Return`.
    pub fn call(&mut self, call: &Call) -> Code {
        let callee = self.context.program.callee(self.id, &call.callee);
        let arrangement = self.arrange(call, callee);
        let arguments = self.settle_arguments(call, &arrangement);
        let outer = self.stand_ins.clone();
        let mut returns = Vec::new();
        for var in &arrangement.lent {
            returns.push(self.lend(*var, &arrangement));
        }
        arrangement.shared.iter().for_each(|var| self.share(*var));

        let mut copies: Vec<(&Place, String, &Object)> = Vec::new();
        let mut prepared = HashMap::new();
        for (position, argument) in arguments.iter().enumerate() {
            let dummy = arrangement.dummies[position];
            if let Argument::Pointee(address) = argument
                && dummy.is_scalar()
                && dummy.form == Form::Plain
                && dummy.written
            {
                let (name, store) = self.copy_pointee(address, dummy);
                prepared.insert(position, self.pass_temporary(rust::path(&name), dummy));
                returns.push(store);
            } else if let (Argument::Place(place, _), Some((_, Route::Copied))) =
                (argument, arrangement.routes[position])
            {
                let name = self.copy_in(place, dummy);
                prepared.insert(position, self.pass_temporary(rust::path(&name), dummy));
                if dummy.written {
                    // Of two stores into one variable, only the later can be seen.
                    copies.retain(|copy| {
                        copy.0 != place || copy.2.ty != dummy.ty || dummy.ty.is_character()
                    });
                    copies.push((place, name, dummy));
                }
            }
        }
        for positions in &arrangement.pieces {
            prepared.extend(self.cut(positions, &arguments, &arrangement.dummies));
        }
        let mut codes = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            let dummy = arrangement.dummies[position];
            codes.push(match (prepared.remove(&position), argument) {
                (Some(code), _) => code,
                (_, Argument::Procedure(procedure)) => {
                    self.pass_procedure(Some(procedure), callee, position)
                }
                _ if dummy.ty == Type::Void => self.pass_procedure(None, callee, position),
                _ => self.pass(argument, dummy),
            });
            if super::signature::takes_length(dummy) {
                codes.push(self.argument_length(argument));
            }
        }
        codes.extend(self.hidden_arguments(call, callee));
        returns.extend(self.set_frames_aside(callee));
        let code = self.function(&call.callee, callee).call(codes);
        self.stand_ins = outer;
        let value = self.finish_call(code, callee, returns, copies);
        self.as_expected(value, call, callee)
    }

    fn arrange(&self, call: &Call, callee: RoutineId) -> Arrangement<'p> {
        let called = self.context.program.routine(callee);
        let dummies: Vec<&Object> = called
            .dummies
            .iter()
            .map(|var| self.plan.object_of(callee, *var))
            .collect();
        let variable = |position: usize| match &call.arguments[position] {
            Argument::Place(place, _) => Some(place.root()),
            _ => None,
        };
        let place_at = |position: usize| match &call.arguments[position] {
            Argument::Place(place, _) => Some(place),
            _ => None,
        };
        let by_value =
            |dummy: &Object| dummy.is_scalar() && dummy.form == Form::Plain && !dummy.written;
        let mut arrangement = Arrangement {
            dummies,
            routes: Vec::new(),
            shared: Vec::new(),
            lent: Vec::new(),
            pieces: Vec::new(),
        };
        let note = |list: &mut Vec<VarId>, var: VarId| {
            if !list.iter().any(|listed| self.same_object(*listed, var)) {
                list.push(var);
            }
        };
        for (position, _) in
            analysis::overlapping_arguments(self.context.program, self.plan, self.id, call)
        {
            if let Some(var) = variable(position).filter(|var| self.form(*var) == Form::Plain) {
                note(&mut arrangement.shared, var);
            }
        }
        arrangement.pieces = analysis::pieces(self.context.program, self.plan, self.id, call);
        arrangement.pieces.retain(|positions| {
            let is_shared = |var| {
                arrangement
                    .shared
                    .iter()
                    .any(|shared| self.same_object(*shared, var))
            };
            variable(positions[0])
                .is_some_and(|var| self.form(var) == Form::Plain && !is_shared(var))
        });
        for (position, dummy) in arrangement.dummies.iter().enumerate() {
            let Some(var) = variable(position) else {
                arrangement.routes.push(None);
                continue;
            };
            let shared = arrangement
                .shared
                .iter()
                .any(|listed| self.same_object(*listed, var));
            let object = self.member(var).map(|(_, object)| object);
            let rival = (0..call.arguments.len()).any(|other| {
                let rival = arrangement.dummies[other];
                other != position
                    && !by_value(rival)
                    && (rival.written || dummy.written)
                    && variable(other).is_some_and(|other| self.same_object(other, var))
                    && !place_at(position)
                        .zip(place_at(other))
                        .is_some_and(|(one, other)| self.are_lent_apart(one, other))
            });
            let contained = object.is_some_and(|object| match object.residence {
                Residence::Field(container) => self
                    .plan
                    .routine(callee)
                    .borrows(container)
                    .is_some_and(|mutable| mutable || dummy.written),
                _ => false,
            });
            let is_field = place_at(position).is_some_and(|place| place.record.is_some());
            let is_single =
                !dummy.sequence || !is_field && object.is_none_or(|object| !object.sequence);
            let route = match self.form(var) {
                _ if by_value(dummy) => Route::Value,
                _ if place_at(position).is_some_and(|place| self.is_packed(place)) => Route::Copied,
                Form::Plain if shared || (contained && !is_single) => {
                    if contained {
                        note(&mut arrangement.lent, var);
                    }
                    if shared && dummy.is_scalar() && dummy.form == Form::Plain {
                        Route::Copied
                    } else {
                        Route::Borrowed
                    }
                }
                Form::Plain if (rival || contained) && is_single => Route::Copied,
                Form::Plain => Route::Borrowed,
                _ if dummy.is_scalar() && dummy.form == Form::Plain => Route::Copied,
                _ => Route::Borrowed,
            };
            arrangement.routes.push(Some((var, route)));
        }
        arrangement
    }

    /// Evaluates first whatever would need something that the call has borrowed.
    fn settle_arguments(&mut self, call: &Call, arrangement: &Arrangement) -> Vec<Argument> {
        let borrowed_until = |end: usize| -> Vec<VarId> {
            // Pieces are cut before any argument is evaluated.
            let cut = arrangement
                .pieces
                .iter()
                .filter_map(|positions| arrangement.routes[positions[0]])
                .map(|route| route.0);
            let routes = arrangement.routes[..end].iter().zip(&arrangement.dummies);
            routes
                .filter_map(|(route, dummy)| {
                    route
                        .filter(|route| route.1 == Route::Borrowed && dummy.written)
                        .map(|route| route.0)
                })
                .filter(|var| !arrangement.shared.contains(var))
                .chain(cut)
                .collect()
        };
        let routes = arrangement.routes.iter().zip(&arrangement.dummies);
        let changed: Vec<VarId> = routes
            .filter_map(|(route, dummy)| route.filter(|_| dummy.written).map(|route| route.0))
            .collect();
        let borrows = arrangement
            .routes
            .iter()
            .flatten()
            .any(|route| route.1 != Route::Value)
            || matches!(call.callee, Procedure::Dummy(_))
            || call
                .arguments
                .iter()
                .any(|argument| matches!(argument, Argument::Procedure(Procedure::Dummy(_))));
        let mut arguments = Vec::new();
        for (position, argument) in call.arguments.iter().enumerate() {
            let (dummy, borrowed) = (arrangement.dummies[position], borrowed_until(position));
            let conflicts = |scope: &Self, value: &Expr| {
                (borrows && scope.disturbs(value))
                    || borrowed
                        .iter()
                        .any(|var| scope.form(*var) == Form::Plain && scope.mentions(value, *var))
            };
            arguments.push(match (argument, arrangement.routes[position]) {
                (Argument::Place(place, _), Some((_, Route::Value)))
                    if self.routine.variable(place.var).ty == dummy.ty =>
                {
                    let value = Expr::new(crate::ir::ExprKind::Place(place.clone()), dummy.ty);
                    Argument::Value(if conflicts(self, &value) {
                        self.evaluate_first(&value, &dummy.name)
                    } else {
                        value
                    })
                }
                (Argument::Place(place, intent), Some((_, Route::Copied))) => {
                    Argument::Place(self.fixed_place(place, &changed), *intent)
                }
                (Argument::Place(place, intent), _) => Argument::Place(
                    self.settled_place(place, &borrowed_until(position + 1)),
                    *intent,
                ),
                (Argument::Value(value), _) if conflicts(self, value) => {
                    Argument::Value(self.evaluate_first(value, &dummy.name))
                }
                (Argument::Pointee(value), _) if conflicts(self, value) => {
                    Argument::Pointee(self.evaluate_first(value, "address"))
                }
                (other, _) => other.clone(),
            });
        }
        arguments
    }

    /// Moves an object out of the state, and gives the statement that puts it back.
    fn lend(&mut self, var: VarId, arrangement: &Arrangement) -> Stmt {
        let Some((member, object)) = self.member(var) else {
            unreachable!("temporaries are not in the state")
        };
        let mut uses = arrangement.routes.iter().zip(&arrangement.dummies);
        let mutable = uses.any(|(route, dummy)| {
            dummy.written && route.is_some_and(|route| self.same_object(route.0, var))
        });
        let field = self.object(var, true).receiver();
        let taken = if object.sequence {
            field.clone().method("lend", [])
        } else {
            field.clone()
        };
        let name = self.temporary_name(&object.name);
        self.before
            .push(rust::bind(&name, mutable, None, Some(taken)));
        let back = rust::assign(field, rust::path(&name)).statement();
        self.stand_ins
            .insert(member.object, StandIn { name, cells: false });
        back
    }

    /// Cuts an array into the pieces that start at these arguments, and gives the code for each.
    fn cut(
        &mut self,
        positions: &[usize],
        arguments: &[Argument],
        dummies: &[&Object],
    ) -> Vec<(usize, Code)> {
        let places = positions
            .iter()
            .filter_map(|position| match &arguments[*position] {
                Argument::Place(place, _) => Some(place),
                _ => None,
            });
        let places: Vec<&Place> = places.collect();
        let starts: Vec<Code> = places.iter().map(|place| self.start_of(place)).collect();
        let pieces = self
            .object(places[0].var, true)
            .receiver()
            .method("pieces", [rust::array(starts)]);
        let names: Vec<String> = positions
            .iter()
            .map(|position| self.temporary_name(&dummies[*position].name))
            .collect();
        self.before.push(rust::bind_all(&names, pieces));
        let code = |(position, name): (&usize, &String)| {
            (
                *position,
                self.as_cells_if_wanted(rust::path(name), dummies[*position]),
            )
        };
        positions.iter().zip(&names).map(code).collect()
    }

    fn copy_in(&mut self, place: &Place, dummy: &Object) -> String {
        let value = match dummy.ty.is_character() {
            true => {
                self.imports.prelude = true;
                self.text_place(place, false)
                    .receiver()
                    .method("to_text", [])
            }
            false => self.read_as(place, dummy.ty),
        };
        let name = self.temporary_name(&self.routine.variable(place.var).name);
        self.before
            .push(rust::bind(&name, dummy.written, None, Some(value)));
        name
    }

    /// Runs the call, puts back what was lent even if it failed, and then copies results back.
    fn finish_call(
        &mut self,
        mut code: Code,
        callee: RoutineId,
        returns: Vec<Stmt>,
        copies: Vec<(&Place, String, &Object)>,
    ) -> Code {
        let fallible = self.plan.routine(callee).fallible;
        if returns.is_empty() && copies.is_empty() {
            return code.tried(fallible);
        }
        let called = self.context.program.routine(callee);
        let has_value = called.result.is_some() || called.alternate_returns > 0;
        let mut pending = fallible;
        if returns.is_empty() {
            (code, pending) = (code.tried(fallible), false);
        }
        let result = (has_value || pending).then(|| self.temporary_name("result"));
        self.before.push(match &result {
            Some(name) => rust::bind(name, false, None, Some(code)),
            None => code.statement(),
        });
        self.before.extend(returns);
        for (place, name, dummy) in copies {
            let store = match dummy.ty.is_character() {
                true => self
                    .text_place(place, true)
                    .receiver()
                    .method("assign", [rust::path(&name)]),
                false => self.write_as(place, dummy.ty, rust::path(&name)),
            };
            self.before.push(store.statement());
        }
        result.map_or_else(|| rust::tuple([]), |name| rust::path(&name).tried(pending))
    }

    /// A function's value as the type that the caller declared for it.
    fn as_expected(&mut self, value: Code, call: &Call, callee: RoutineId) -> Code {
        let called = self.context.program.routine(callee);
        let actual = called
            .result
            .map_or(Type::Void, |var| called.variable(var).ty);
        let is_number = |ty| matches!(ty, Type::Integer(_) | Type::Real(_) | Type::Complex(_));
        let stand_in = match (call.alternate_returns > 0, call.result) {
            (true, _) if called.alternate_returns > 0 => return value,
            (true, _) => rust::path(&self.alternate_return(0)),
            (_, Type::Void) => return value,
            (_, ty) if same_elements(ty, actual) || (ty.is_logical() && actual.is_logical()) => {
                return value;
            }
            (_, ty) if is_number(ty) && is_number(actual) => {
                return self.conversion(value, actual, ty);
            }
            (_, Type::Character(_)) => rust::array([rust::number("0_u8")]),
            (_, ty) => self.imports.zero(ty, true),
        };
        self.before.extend(super::statement::discarded(value));
        stand_in
    }

    fn function(&mut self, procedure: &Procedure, callee: RoutineId) -> Code {
        match procedure {
            Procedure::Dummy(var) => self.named(*var),
            Procedure::Named(_) => self.imported_function(callee),
        }
    }

    pub fn imported_function(&mut self, callee: RoutineId) -> Code {
        let names = &self.context.names;
        self.imports.items.insert((
            names.module(callee).to_owned(),
            names.function(callee).to_owned(),
        ));
        rust::path(names.function(callee))
    }

    fn starts_afresh(&self, callee: RoutineId, resource: ResourceId) -> bool {
        analysis::starts_afresh(self.context.program, self.plan, (self.id, callee), resource)
    }

    /// Gives a callee that takes the whole state new automatic locals in it, if it is in another
    /// segment. The statements put the old ones back.
    fn set_frames_aside(&mut self, callee: RoutineId) -> Vec<Stmt> {
        let plan = self.plan.routine(callee);
        let mut returns = Vec::new();
        for (resource, _) in &plan.resources {
            if plan.takes_state() && self.starts_afresh(callee, *resource) {
                let (name, frame) = (self.temporary_name("outer"), self.resource(*resource));
                let taken = self.std_call("mem", "take", frame.clone().borrowed(true));
                self.before
                    .push(rust::bind(&name, false, None, Some(taken)));
                returns.push(rust::assign(frame, rust::path(&name)).statement());
            }
        }
        returns
    }

    /// The length of a result that takes the caller's, and then the state that the callee needs.
    fn hidden_arguments(&mut self, call: &Call, callee: RoutineId) -> Vec<Code> {
        let (called, plan) = (
            self.context.program.routine(callee),
            self.plan.routine(callee),
        );
        let mut arguments = Vec::new();
        if called
            .result
            .is_some_and(|var| called.variable(var).ty == Type::Character(None))
        {
            if call.result == Type::Character(None) {
                self.refuse(
                    "neither this call nor its function gives the length of the result",
                    "declare the function here with a length",
                );
            }
            arguments.push(rust::integer(call.result.size().unwrap_or(0)));
        }
        if plan.takes_state() {
            self.needs
                .resources
                .extend(plan.resources.first().map(|used| used.0));
            arguments.push(rust::path("state"));
            return arguments;
        }
        for (resource, mutable) in &plan.resources {
            if self.starts_afresh(callee, *resource) {
                let ty = &self.context.names.resource(*resource).ty;
                let fresh = format!("{}::default", self.imports.state_type(ty));
                arguments.push(rust::call(&fresh, []).borrowed(*mutable));
                continue;
            }
            let code = self.resource(*resource);
            arguments.push(if self.own.takes_state() {
                code.borrowed(*mutable)
            } else {
                code
            });
        }
        arguments
    }
}
