//! The parameters and the result of a function.

use super::context::Context;
use super::scope::Scope;
use super::survey::Survey;
use crate::analysis::{Form, Object, Origin, Program, ResourceKind, RoutineId};
use crate::ir::{Procedure, Type, VarId};

pub struct Parameter {
    pub name: String,
    pub ty: String,
    /// Whether the body names it.
    pub used: bool,
    /// The dummy that it is, if it is not hidden from FORTRAN.
    pub dummy: Option<VarId>,
}

/// Whether a character dummy's length is passed beside it, because its slice does not tell.
pub fn takes_length(dummy: &Object) -> bool {
    dummy.ty == Type::Character(None) && (dummy.sequence || dummy.form == Form::Raw)
}

pub fn is_repeated(program: &Program, callback: RoutineId) -> bool {
    matches!(
        program.origin(callback),
        Origin::Callback { repeated: true, .. }
    )
}

/// The types of a routine's parameters and result.
pub fn shape(context: &Context, routine: RoutineId) -> (Vec<String>, Option<String>) {
    let mut scope = Scope::new(context, routine, &[], Survey::default());
    (
        scope
            .parameters()
            .into_iter()
            .map(|parameter| parameter.ty)
            .collect(),
        scope.result_type(),
    )
}

impl Scope<'_> {
    pub fn parameters(&mut self) -> Vec<Parameter> {
        let mut parameters = Vec::new();
        for var in self.routine.dummies.iter().copied() {
            let (id, object) = (
                self.plan.object_id(self.id, var),
                self.plan.object_of(self.id, var),
            );
            let used = self.needs.variables.contains(&var) || self.needs.objects.contains(&id);
            let name = self.parameter_name(var);
            parameters.push(Parameter {
                name,
                ty: self.dummy_type(var, object.form),
                used,
                dummy: Some(var),
            });
            if takes_length(object) {
                parameters.push(self.length(var));
            }
        }
        let passed_length = self
            .routine
            .result
            .filter(|var| self.routine.variable(*var).ty == Type::Character(None));
        parameters.extend(passed_length.map(|var| self.length(var)));
        if self.own.takes_state() {
            let ty = format!("&mut {}", self.imports.state_type("State"));
            parameters.push(Parameter {
                name: "state".into(),
                ty,
                used: !self.needs.resources.is_empty(),
                dummy: None,
            });
            return parameters;
        }
        for (resource, mutable) in &self.own.resources {
            let name = &self.context.names.resource(*resource).ty;
            let ty = match self.plan.resource(*resource).kind {
                ResourceKind::Io => self.prelude_path(name),
                _ => self.imports.state_type(name),
            };
            parameters.push(Parameter {
                name: self.resource_name(*resource).to_owned(),
                ty: format!("&{}{ty}", if *mutable { "mut " } else { "" }),
                used: self.needs.resources.contains(resource),
                dummy: None,
            });
        }
        parameters
    }

    pub fn parameter_name(&mut self, var: VarId) -> String {
        match self.form(var) {
            Form::Raw => self.raw_parameter(var),
            _ => self.name(var).to_owned(),
        }
    }

    fn length(&mut self, var: VarId) -> Parameter {
        let used = self.needs.lengths.contains_key(&var);
        Parameter {
            name: self.length_parameter(var),
            ty: "usize".into(),
            used,
            dummy: None,
        }
    }

    /// The type that a dummy has in some form.
    pub fn dummy_type(&mut self, var: VarId, form: Form) -> String {
        let (program, object) = (self.context.program, self.plan.object_of(self.id, var));
        if self.routine.variable(var).is_procedure() {
            let callback = program.callee(self.id, &Procedure::Dummy(var));
            let alias = self
                .imports
                .state_type(self.context.names.function(callback));
            return format!(
                "&{}{alias}",
                if is_repeated(program, callback) {
                    ""
                } else {
                    "mut "
                }
            );
        }
        if form == Form::Raw {
            return self.prelude_path("Raw");
        }
        let scalar = self.imports.scalar_type(object.ty);
        self.imports.prelude |= form != Form::Plain;
        let element = match (form, object.written) {
            (Form::Plain, false) if object.is_scalar() => return scalar,
            (Form::Cell, _) => format!("Cell<{scalar}>"),
            (Form::Generic, false) => format!("impl Load<{scalar}>"),
            (Form::Generic, true) => format!("impl Store<{scalar}>"),
            _ => scalar,
        };
        let reference = if form == Form::Plain && object.written {
            "&mut "
        } else {
            "&"
        };
        if !object.sequence && !object.ty.is_character() {
            format!("{reference}{element}")
        } else {
            format!("{reference}[{element}]")
        }
    }

    pub fn result_type(&mut self) -> Option<String> {
        let value = match self.routine.result.map(|var| self.routine.variable(var).ty) {
            Some(Type::Character(_)) => Some("Vec<u8>".to_owned()),
            Some(ty) => Some(self.imports.scalar_type(ty)),
            None => (self.routine.alternate_returns > 0).then(|| self.imports.state_type("Return")),
        };
        if !self.own.fallible {
            return value;
        }
        self.imports.prelude = true;
        Some(format!("Result<{}>", value.as_deref().unwrap_or("()")))
    }

    /// `(parameters) -> result`. A parameter that the body never names gets an underscore.
    pub fn signature(&mut self, parameters: &[Parameter]) -> String {
        let spell = |parameter: &Parameter| {
            format!(
                "{}{}: {}",
                if parameter.used { "" } else { "_" },
                parameter.name,
                parameter.ty
            )
        };
        let parameters: Vec<String> = parameters.iter().map(spell).collect();
        format!(
            "({}){}",
            parameters.join(", "),
            self.result_type()
                .map(|ty| format!(" -> {ty}"))
                .unwrap_or_default()
        )
    }
}
