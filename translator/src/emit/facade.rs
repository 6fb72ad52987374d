//! The public functions of a library, which take ordinary values and slices.
//!
//! A routine that FORTRAN callers may pass overlapping or retyped storage takes cells or raw
//! storage. A Rust caller cannot overlap anything, so the root has a thin function for it.

use super::context::{Context, Imports};
use super::literal::is_primitive;
use super::print::{Marks, Text};
use super::rust::{self, Operators};
use super::scope::Scope;
use super::survey::Survey;
use crate::analysis::{Form, Object, RoutineId};

/// Whether a plain slice or reference can be converted to what the dummy takes.
fn is_converted(context: &Context, dummy: &Object) -> bool {
    match dummy.form {
        Form::Plain => false,
        Form::Cell | Form::Generic => dummy.written,
        Form::Raw => {
            let machine = context.options.target.description();
            machine.runtime_module.is_none() && is_primitive(dummy.ty) && !dummy.addressed
        }
    }
}

/// Writes the function for a routine, and tells whether it needs one.
pub fn function(context: &Context, id: RoutineId, text: &mut Text, imports: &mut Imports) -> bool {
    let routine = context.program.routine(id);
    if !routine
        .dummies
        .iter()
        .any(|var| is_converted(context, context.plan.object_of(id, *var)))
    {
        return false;
    }
    let mut scope = Scope::new(context, id, &[], Survey::default());
    let mut parameters = scope.parameters();
    let mut arguments = Vec::new();
    for parameter in &mut parameters {
        parameter.used = true;
        let name = rust::path(&parameter.name);
        let dummy = parameter.dummy.map(|var| context.plan.object_of(id, var));
        let Some(dummy) = dummy.filter(|dummy| is_converted(context, dummy)) else {
            arguments.push(name);
            continue;
        };
        let element = scope.imports.scalar_type(dummy.ty);
        parameter.ty = if dummy.is_scalar() {
            format!("&mut {element}")
        } else {
            format!("&mut [{element}]")
        };
        arguments.push(match (dummy.form, dummy.is_scalar()) {
            (Form::Raw, scalar) => {
                scope.imports.features.insert("cast");
                let slice = if scalar {
                    scope.std_call("slice", "from_mut", name)
                } else {
                    name
                };
                scope.prelude_call("Raw::from", [slice])
            }
            (_, true) => scope.prelude_call("Cell::from_mut", [name]),
            (_, false) => scope.prelude_call("cells", [name]),
        });
    }
    let (module, name) = (context.names.module(id), context.names.function(id));
    let mut item: syn::ItemFn = rust::parse(&format!(
        "pub fn {name}{} {{}}",
        scope.signature(&parameters)
    ));
    item.block
        .stmts
        .push(rust::call(&format!("{module}::{name}"), arguments).tail());
    text.gap();
    text.line(&format!(
        "/// [`{module}::{name}`], for arguments that do not overlap."
    ));
    text.item(syn::Item::Fn(item), &Marks::default());
    imports.include(scope.imports);
    true
}
