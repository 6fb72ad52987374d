//! The state of the emitter within one function.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use syn::Stmt;

use super::context::{Context, Imports};
use super::names::{Namespace, snake_case, upper_case};
use super::print::Marks;
use super::rust::{self, Operators};
use crate::analysis::{
    Member, Object, ObjectId, Plan, ResourceId, ResourceKind, RoutineId, RoutinePlan,
};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::{ConstantId, Expr, FormatId, Routine, Type, VarId};
use crate::structure::Binding;

pub struct Scope<'p> {
    pub context: &'p Context<'p>,
    pub plan: &'p Plan,
    pub id: RoutineId,
    pub routine: &'p Routine,
    pub own: &'p RoutinePlan,
    pub bindings: &'p [Binding],
    pub survey: super::survey::Survey,
    pub imports: Imports,
    pub marks: Marks,
    pub marks_origins: bool,
    pub diagnostics: Vec<Diagnostic>,
    /// The statement being written.
    pub span: Span,

    pub namespace: Namespace,
    /// The names of the routine's variables, then of the emitter's temporaries.
    variables: Vec<String>,
    /// The names of the objects that have none of their variables'.
    objects: HashMap<ObjectId, String>,
    resources: HashMap<ResourceId, String>,
    /// The temporaries of the statement being written.
    temporaries: Vec<String>,

    /// Statements that must run just before the expression being built.
    pub before: Vec<Stmt>,
    /// Objects that go by another name within the statement being written.
    pub stand_ins: HashMap<ObjectId, StandIn>,
    /// Variables declared from a bare literal, whose type is left to inference.
    pub inferred: HashSet<VarId>,
    /// Whether the next literal must name its type.
    pub suffix_next: bool,
    /// Whether subscripts must all have one type, as the ends of a range do.
    pub uniform_subscripts: bool,

    /// What the body has turned out to need, for the declarations that are written after it.
    pub needs: Needs,
}

#[derive(Default)]
pub struct Needs {
    pub variables: BTreeSet<VarId>,
    pub objects: BTreeSet<ObjectId>,
    pub mutated: HashSet<ObjectId>,
    pub resources: HashSet<ResourceId>,
    pub constants: BTreeMap<ConstantId, String>,
    pub formats: BTreeMap<FormatId, String>,
    /// Constants for the places of variables in a longer array: the name and the value.
    pub positions: BTreeMap<VarId, (VarId, i64)>,
    /// Element counts of adjustable arrays, taken on entry.
    pub counts: BTreeMap<VarId, VarId>,
    /// Lengths of text that are passed beside it.
    pub lengths: BTreeMap<VarId, String>,
    pub address_space: Option<String>,
}

#[derive(Clone)]
pub struct StandIn {
    pub name: String,
    /// Whether it is a view of the object as cells; if not, it owns the object's storage.
    pub cells: bool,
}

impl<'p> Scope<'p> {
    pub fn new(
        context: &'p Context<'p>,
        id: RoutineId,
        bindings: &'p [Binding],
        survey: super::survey::Survey,
    ) -> Self {
        let (routine, own) = (context.program.routine(id), context.plan.routine(id));
        let callees = survey
            .callees
            .iter()
            .map(|callee| context.names.function(*callee));
        let mut namespace = Namespace::reserving(callees);
        if own.takes_state() {
            namespace.reserve("state");
        } else if own.borrows(context.plan.io()).is_some() {
            namespace.reserve("io");
        }
        let variables = routine.var_ids().map(|var| {
            let wanted = snake_case(&routine.variable(var).name);
            let in_use = routine.variable(var).is_dummy()
                || routine.result == Some(var)
                || survey.named.contains(&var);
            let in_field = context.plan.find_member(id, var).is_some_and(|member| {
                let object = context.plan.object(member.object);
                object.is_static() && object.form == crate::analysis::Form::Plain
            });
            if in_use && !in_field {
                namespace.claim(&wanted)
            } else {
                wanted
            }
        });
        let variables = variables.collect();
        let mut resources = HashMap::new();
        for (resource, _) in own.resources.iter().filter(|_| !own.takes_state()) {
            let wanted = &context.names.resource(*resource).variable;
            let name = match &context.plan.resource(*resource).kind {
                ResourceKind::Io => wanted.clone(),
                ResourceKind::Kept(unit) if *unit == routine.unit => {
                    let segment = context.plan.resource(*resource).segment;
                    namespace.claim(segment.map_or("saved", |_| "locals"))
                }
                _ if namespace.has(wanted) => namespace.claim(&format!("{wanted}_common")),
                _ => namespace.claim(wanted),
            };
            resources.insert(*resource, name);
        }
        Self {
            context,
            plan: context.plan,
            id,
            routine,
            own,
            bindings,
            survey,
            imports: Imports {
                structs: context.names.structs.clone(),
                ..Imports::default()
            },
            marks: Marks::default(),
            marks_origins: true,
            diagnostics: Vec::new(),
            span: routine.span,
            namespace,
            variables,
            objects: HashMap::new(),
            resources,
            temporaries: Vec::new(),
            before: Vec::new(),
            stand_ins: HashMap::new(),
            inferred: HashSet::new(),
            suffix_next: false,
            uniform_subscripts: false,
            needs: Needs::default(),
        }
    }

    /// A scope for initial values, in which no FORTRAN name hides anything.
    pub fn outside_routines(mut self) -> Self {
        self.namespace = Namespace::default();
        self
    }

    /// The variable's place in the plan; `None` for a temporary, which is a plain local.
    pub fn member(&self, var: VarId) -> Option<(Member, &'p Object)> {
        let member = self.plan.find_member(self.id, var)?;
        Some((member, self.plan.object(member.object)))
    }

    pub fn binding(&self, var: VarId) -> Binding {
        self.bindings
            .get(var.index())
            .copied()
            .unwrap_or(Binding::Argument)
    }

    pub fn name(&self, var: VarId) -> &str {
        &self.variables[var.index()]
    }

    /// The variable's name, which its declaration must now provide.
    pub fn named(&mut self, var: VarId) -> syn::Expr {
        self.needs.variables.insert(var);
        rust::path(self.name(var))
    }

    /// The name of an object that is not a plain field, which its declaration must now provide.
    pub fn object_name(&mut self, id: ObjectId, var: VarId) -> String {
        self.needs.objects.insert(id);
        if let Some(name) = self.objects.get(&id) {
            return name.clone();
        }
        let object = self.plan.object(id);
        let name = match object.form {
            _ if object.residence == crate::analysis::Residence::Constant => {
                self.namespace.claim(&upper_case(&object.name))
            }
            crate::analysis::Form::Raw => self
                .namespace
                .claim(&format!("{}_storage", snake_case(&object.name))),
            _ => {
                let same = |other: &VarId| {
                    self.member(*other)
                        .is_some_and(|(member, _)| member.object == id && member.exact)
                };
                match [var]
                    .into_iter()
                    .filter(same)
                    .chain(self.survey.named.iter().copied().filter(same))
                    .next()
                {
                    Some(exact) => self.name(exact).to_owned(),
                    None => self.namespace.claim(&snake_case(&object.name)),
                }
            }
        };
        self.objects.insert(id, name.clone());
        name
    }

    /// A local name for a field of the state, which is the same wherever the function needs one.
    pub fn field_alias(&mut self, id: ObjectId, wanted: &str) -> String {
        let name = self
            .objects
            .entry(id)
            .or_insert_with(|| self.namespace.claim(wanted));
        name.clone()
    }

    pub fn resource_name(&self, resource: ResourceId) -> &str {
        &self.resources[&resource]
    }

    /// A resource, as something that fields and methods are taken from.
    pub fn resource(&mut self, resource: ResourceId) -> syn::Expr {
        self.needs.resources.insert(resource);
        match self.own.takes_state() {
            true => rust::path("state").field(&self.context.names.resource(resource).field),
            false => rust::path(self.resource_name(resource)),
        }
    }

    /// The path of an item of the runtime's prelude, which a FORTRAN name may be hiding.
    pub fn prelude_path(&mut self, path: &str) -> String {
        let first = path.split(':').next().unwrap_or(path);
        if self.namespace.has(first) || self.context.names.is_item(first) {
            return format!("{}::{path}", self.context.prelude());
        }
        self.imports.prelude = true;
        path.to_owned()
    }

    pub fn prelude_call(
        &mut self,
        path: &str,
        arguments: impl IntoIterator<Item = syn::Expr>,
    ) -> syn::Expr {
        rust::call(&self.prelude_path(path), arguments)
    }

    pub fn std_call(
        &mut self,
        module: &'static str,
        function: &str,
        argument: syn::Expr,
    ) -> syn::Expr {
        self.imports.std.insert(module);
        rust::call(&format!("{module}::{function}"), [argument])
    }

    /// A name that lasts to the end of the statement being written.
    pub fn temporary_name(&mut self, wanted: &str) -> String {
        let wanted = snake_case(wanted);
        let wanted = if self.namespace.has(&wanted) {
            format!("{wanted}_arg")
        } else {
            wanted
        };
        let name = self.namespace.claim(&wanted);
        self.temporaries.push(name.clone());
        name
    }

    /// A variable of the emitter's own, for use in expressions.
    pub fn add_variable(&mut self, name: String) -> VarId {
        self.variables.push(name);
        VarId(self.variables.len() as u32 - 1)
    }

    /// Evaluates an expression ahead of the one being built, and gives what stands for it there.
    pub fn evaluate_first(&mut self, value: &Expr, wanted: &str) -> Expr {
        let code = match value.ty {
            Type::Character(_) => self.owned_text(value),
            _ => self.typed(value),
        };
        let name = self.temporary_name(wanted);
        self.before.push(rust::bind(&name, false, None, Some(code)));
        Expr::variable(self.add_variable(name), value.ty)
    }

    /// Builds statements, and puts what must run first ahead of them.
    pub fn statements(&mut self, build: impl FnOnce(&mut Self) -> Vec<Stmt>) -> Vec<Stmt> {
        let (outer, named) = (std::mem::take(&mut self.before), self.temporaries.len());
        let own = build(self);
        let mut all = std::mem::replace(&mut self.before, outer);
        all.extend(own);
        for name in self.temporaries.drain(named..) {
            self.namespace.release(&name);
        }
        all
    }

    /// Builds an expression that is not always evaluated, so that nothing may run ahead of it.
    pub fn enclosed(&mut self, build: impl FnOnce(&mut Self) -> syn::Expr) -> syn::Expr {
        rust::block_expr(self.statements(|scope| vec![build(scope).tail()]))
    }

    pub fn refuse(&mut self, message: &str, help: &str) {
        self.diagnostics.push(
            Diagnostic::error(self.span, message)
                .code("unsupported")
                .help(help),
        );
    }
}
