//! The types that routines share: COMMON blocks, kept locals, callbacks and alternate returns.

use syn::Expr as Code;

use super::context::{Context, Imports};
use super::print::{Marks, Text};
use super::rust::{self, Operators};
use super::scope::Scope;
use super::signature::is_repeated;
use super::survey::Survey;
use crate::analysis::{Origin, Residence, ResourceId, ResourceKind, RoutineId};
use crate::dialect::Dialect;
use crate::target::Target;

pub struct StateModule {
    pub text: Text,
    pub imports: Imports,
    /// What the library's root re-exports.
    pub exports: Vec<String>,
}

pub struct Field {
    pub name: String,
    pub ty: String,
    /// `None` is the type's default.
    pub value: Option<Code>,
}

pub fn return_variant(number: i64) -> String {
    if number == 0 {
        "Normal".to_owned()
    } else {
        format!("Alternate{number}")
    }
}

/// The `Io` that suits the program, unless that is the default one.
pub fn special_io(context: &Context) -> Option<String> {
    let options = context.options;
    let mut io = format!(
        "Io::new(Dialect::{:?}, Machine::{:?})",
        options.dialect.library(options.all_ansi77),
        options.target
    );
    if options.carriage_control {
        io.push_str(".carriage_control(true)");
    }
    (options.carriage_control
        || options.dialect != Dialect::default()
        || options.target != Target::default())
    .then_some(io)
}

pub fn module(
    context: &Context,
    diagnostics: &mut Vec<crate::diagnostic::Diagnostic>,
) -> StateModule {
    let (program, plan) = (context.program, context.plan);
    let mut module = StateModule {
        text: Text::default(),
        imports: Imports::default(),
        exports: Vec::new(),
    };
    let mut used: Vec<ResourceId> = plan
        .routines
        .iter()
        .flat_map(|routine| &routine.resources)
        .map(|used| used.0)
        .collect();
    used.sort_unstable();
    used.dedup();
    if let Some(io) = special_io(context).filter(|_| used.contains(&plan.io())) {
        module.imports.prelude = true;
        module.add(
            "new_io",
            "The units of this program, on its own dialect's library and its own machine.",
        );
        module
            .text
            .spelled(&format!("pub fn new_io() -> Io {{ {io} }}"));
    }
    if plan.routines.iter().any(|routine| routine.takes_state()) {
        let field = |resource: &ResourceId| {
            let name = context.names.resource(*resource);
            let value = special_io(context)
                .filter(|_| *resource == plan.io())
                .map(|_| rust::call("new_io", []));
            Field {
                name: name.field.clone(),
                ty: name.ty.clone(),
                value,
            }
        };
        module.imports.prelude |= used.contains(&plan.io());
        module.structure(
            "State",
            "All that the program keeps between calls.",
            used.iter().map(field).collect(),
        );
    }
    for resource in used.iter().filter(|resource| **resource != plan.io()) {
        let mut scope =
            Scope::new(context, RoutineId(0), &[], Survey::default()).outside_routines();
        let (description, fields) = scope.resource_fields(*resource);
        module.structure(&context.names.resource(*resource).ty, &description, fields);
        module.imports.include(scope.imports);
        diagnostics.append(&mut scope.diagnostics);
    }
    if context.names.structs.types().next().is_some() {
        let mut scope =
            Scope::new(context, RoutineId(0), &[], Survey::default()).outside_routines();
        module.structs(&mut scope);
        module.imports.include(scope.imports);
    }
    for id in program
        .ids()
        .filter(|id| matches!(program.origin(*id), Origin::Callback { .. }))
    {
        module.callback(context, id);
    }
    if context.most_alternate_returns > 0 {
        module.alternate_returns(context.most_alternate_returns);
    }
    module
}

impl Scope<'_> {
    fn resource_fields(&mut self, id: ResourceId) -> (String, Vec<Field>) {
        let resource = self.plan.resource(id);
        let description = match &resource.kind {
            ResourceKind::Common(block) if block.is_empty() => "Blank `COMMON`".to_owned(),
            ResourceKind::Common(block) => format!("`COMMON /{block}/`"),
            ResourceKind::Kept(unit) if resource.segment.is_some() => {
                format!("What `{unit}` keeps between calls from its own source file.")
            }
            ResourceKind::Kept(unit) => format!("What `{unit}` keeps between calls."),
            ResourceKind::Memory(size) => {
                let mut statements = vec![rust::bind(
                    "storage",
                    false,
                    None,
                    Some(self.prelude_call("Storage::new", [rust::integer(*size)])),
                )];
                for object in resource.fields.iter().map(|field| self.plan.object(*field)) {
                    if let Residence::Memory(address) = object.residence {
                        statements.extend(self.raw_values("storage", address, &object.initial));
                    }
                }
                statements.push(rust::path("storage").tail());
                let value = if statements.len() > 2 {
                    rust::block_expr(statements)
                } else {
                    rust::call("Storage::new", [rust::integer(*size)])
                };
                let storage = Field {
                    name: "storage".into(),
                    ty: "Storage".into(),
                    value: Some(value),
                };
                return (
                    "The storage whose addresses the program computes.".to_owned(),
                    vec![storage],
                );
            }
            ResourceKind::Io => unreachable!("the runtime defines `Io`"),
        };
        let field = |field: &crate::analysis::ObjectId| {
            self.span = self.plan.object(*field).span;
            let (ty, value) = self.field_object(self.plan.object(*field));
            Field {
                name: self.context.names.field(*field).to_owned(),
                ty,
                value,
            }
        };
        (description, resource.fields.iter().map(field).collect())
    }
}

impl StateModule {
    pub fn add(&mut self, name: &str, description: &str) {
        self.exports.push(name.to_owned());
        self.text.gap();
        self.text.line(&format!("/// {description}"));
    }

    fn structure(&mut self, name: &str, description: &str, fields: Vec<Field>) {
        self.add(name, description);
        self.definition(name, &[], fields);
    }

    /// A struct that derives `traits`, with its `Default`.
    pub fn definition(&mut self, name: &str, traits: &[&str], fields: Vec<Field>) {
        let derived = fields.iter().all(|field| field.value.is_none());
        let mut traits = traits.to_vec();
        traits.extend(derived.then_some("Default"));
        traits.sort_unstable();
        if !traits.is_empty() {
            self.text.line(&format!("#[derive({})]", traits.join(", ")));
        }
        let declared: String = fields
            .iter()
            .map(|field| format!("pub {}: {},", field.name, field.ty))
            .collect();
        self.text
            .spelled(&format!("pub struct {name} {{ {declared} }}"));
        if derived {
            return;
        }
        let names: String = fields
            .iter()
            .map(|field| format!("{}: 0,", field.name))
            .collect();
        let mut literal: syn::ExprStruct = rust::parse(&format!("Self {{ {names} }}"));
        for (slot, field) in literal.fields.iter_mut().zip(fields) {
            slot.expr = field.value.unwrap_or_else(|| default_of(&field.ty));
        }
        let mut item: syn::ItemImpl = rust::parse(&format!(
            "impl Default for {name} {{ fn default() -> Self {{}} }}"
        ));
        if let Some(syn::ImplItem::Fn(function)) = item.items.first_mut() {
            function.block.stmts.push(Code::Struct(literal).tail());
        }
        self.text.gap();
        self.text.item(syn::Item::Impl(item), &Marks::default());
    }

    fn callback(&mut self, context: &Context, id: RoutineId) {
        let mut scope = Scope::new(context, id, &[], Survey::default());
        let parameters = scope.parameters();
        let names: Vec<&str> = parameters
            .iter()
            .map(|parameter| parameter.name.as_str())
            .collect();
        let types: Vec<&str> = parameters
            .iter()
            .map(|parameter| parameter.ty.as_str())
            .collect();
        let result = scope
            .result_type()
            .map(|ty| format!(" -> {ty}"))
            .unwrap_or_default();
        let (name, kind) = (
            context.names.function(id),
            if is_repeated(context.program, id) {
                "Fn"
            } else {
                "FnMut"
            },
        );
        self.add(
            name,
            &format!(
                "A procedure passed as an argument, which is called with `({})`.",
                names.join(", ")
            ),
        );
        self.text.spelled(&format!(
            "pub type {name}<'a> = dyn {kind}({}){result} + 'a;",
            types.join(", ")
        ));
        self.imports.include(scope.imports);
    }

    fn alternate_returns(&mut self, most: u32) {
        self.add(
            "Return",
            "Which way a subroutine with alternate returns came back.",
        );
        let variants: Vec<String> = (0..=most.into()).map(return_variant).collect();
        self.text
            .line("#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]");
        self.text
            .spelled(&format!("pub enum Return {{ {} }}", variants.join(", ")));
        let arms: String = variants
            .iter()
            .enumerate()
            .skip(1)
            .map(|(number, variant)| format!("{number} => Self::{variant},"))
            .collect();
        self.text.gap();
        self.text.spelled(&format!(
            "impl Return {{
                /// `RETURN number`, in a subroutine with `count` alternate returns.
                pub fn numbered(number: i32, count: i32) -> Self {{
                    match number {{ _ if number > count => Self::Normal, {arms} _ => Self::Normal }}
                }}
            }}"
        ));
    }
}

/// The value that storage of a type starts with.
fn default_of(ty: &str) -> Code {
    match ty {
        "i8" | "i16" | "i32" | "i64" => rust::integer(0),
        "f32" | "f64" => rust::number("0.0"),
        "bool" => rust::boolean(false),
        _ if ty.starts_with('[') => rust::parse(&ty.replacen("u8", "0", 1)),
        _ => rust::call(
            &format!("{}::default", ty.split('<').next().unwrap_or(ty)),
            [],
        ),
    }
}
