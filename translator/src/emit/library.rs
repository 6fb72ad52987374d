//! Puts functions into modules, modules into a library, and a binary in front of each main program.

use std::collections::BTreeMap;

use super::context::{Context, Imports, use_list};
use super::function::Function;
use super::names::{MISSING_MODULE, STATE_MODULE};
use super::output::{Generated, LINE_MAP, Layout, MainProgram, RustFile};
use super::print::Text;
use super::state::{self, StateModule};
use super::{facade, names};
use crate::analysis::{Origin, RoutineId};

use crate::ir::{RoutineKind, Visibility};

/// Lints that a faithful translation cannot avoid. docs/generated-code.md gives the reasons.
const ALLOWED_LINTS: &[&str] = &[
    "arithmetic_overflow",
    "unconditional_panic",
    "clippy::approx_constant",
    "clippy::eq_op",
    "clippy::explicit_counter_loop",
    "clippy::manual_range_contains",
    "clippy::neg_cmp_op_on_partial_ord",
    "clippy::too_many_arguments",
];

#[derive(Default)]
struct Module {
    code: Text,
    imports: Imports,
    exports: Vec<String>,
}

pub fn assemble(
    context: &Context,
    functions: Vec<(RoutineId, Function)>,
    state: StateModule,
) -> Generated {
    let program = context.program;
    let mut modules: BTreeMap<&str, Module> = BTreeMap::new();
    let mut facades = Module::default();
    for (id, function) in functions
        .into_iter()
        .filter(|(_, function)| !function.text.text.is_empty())
    {
        let routine = program.routine(id);
        let module = modules.entry(context.names.module(id)).or_default();
        module.code.gap();
        module.code.append(&function.text, "");
        module.imports.include(function.imports);
        if program.origin(id) == Origin::Source {
            let public =
                routine.visibility == Visibility::Global && routine.kind != RoutineKind::BlockData;
            let has_facade = public
                && program.is_library()
                && facade::function(context, id, &mut facades.code, &mut facades.imports);
            module
                .exports
                .extend((public && !has_facade).then(|| context.names.function(id).to_owned()));
        }
    }
    if !state.exports.is_empty() {
        modules.insert(
            STATE_MODULE,
            Module {
                code: state.text,
                imports: state.imports,

                exports: state.exports,
            },
        );
    }
    let mut features: Vec<&str> = modules
        .values()
        .chain([&facades])
        .flat_map(|module| module.imports.features.iter().copied())
        .collect();
    let machine = context.options.target.description();
    features.extend(machine.runtime_module.map(|module| module.1));
    features.sort_unstable();
    features.dedup();
    let mut generated = Generated {
        runtime_features: features,
        traps_overflow: context.options.traps_overflow(),
        ..Generated::default()
    };
    match context.layout {
        Layout::Package { library } => {
            generated.files = package_files(context, &modules, facades);
            let mains = program
                .ids()
                .filter(|id| program.routine(*id).kind == RoutineKind::Main);
            generated.programs = mains.map(|id| binary(context, id, library)).collect();
        }
        Layout::Included { supplied } => generated.files.push(included_file(
            context,
            &modules,
            facades,
            supplied.as_deref(),
        )),
    }
    generated
}

fn file(path: String, text: Text, owned_by_user: bool) -> RustFile {
    RustFile {
        path,
        text: format!("{}\n", text.text.trim_end()),
        owned_by_user,
        origins: text.origins,
    }
}

fn module_text(context: &Context, name: &str, module: &Module, root: &str) -> Text {
    let mut text = Text::default();
    match name {
        STATE_MODULE => text.line("//! What the routines share."),
        MISSING_MODULE if matches!(context.layout, Layout::Package { .. }) => text.lines([
            "//! Routines that the FORTRAN calls but does not define. This file is yours to fill in:",
            "//! translating again leaves it as it is.",
        ]),
        _ => {}
    }
    text.gap();
    module.imports.print(context, name, root, &mut text);
    text.append(&module.code, "");
    text
}

/// The root's re-exports and its own functions.
fn root_items(
    context: &Context,
    modules: &BTreeMap<&str, Module>,
    mut facades: Module,
    attribute: Option<&str>,
    text: &mut Text,
) {
    // The types of the state are re-exported, and so are in scope already.
    facades.imports.items.clear();
    text.gap();
    facades.imports.print(context, "", "", text);
    for (name, module) in modules
        .iter()
        .filter(|(_, module)| !module.exports.is_empty())
    {
        let mut exports: Vec<&str> = module.exports.iter().map(String::as_str).collect();
        exports.sort_unstable();
        text.lines(attribute);
        text.spelled(&format!("pub use {name}::{};", use_list(&exports)));
    }
    text.gap();
    for line in facades.code.text.lines() {
        text.lines(attribute.filter(|_| line.starts_with("pub fn")));
        text.line(line);
    }
}

fn package_files(
    context: &Context,
    modules: &BTreeMap<&str, Module>,
    facades: Module,
) -> Vec<RustFile> {
    let mut root = Text::default();
    root.lines([
        "//! Translated from FORTRAN by Ferrotran.",
        "",
        "#![forbid(unsafe_code)]",
        "#![allow(",
    ]);
    let last = ALLOWED_LINTS.len() - 1;
    root.lines(
        ALLOWED_LINTS
            .iter()
            .enumerate()
            .map(|(index, lint)| format!("    {lint}{}", if index < last { "," } else { "" })),
    );
    root.lines([")]", ""]);
    root.lines(modules.keys().map(|name| format!("pub mod {name};")));
    root_items(context, modules, facades, None, &mut root);
    let files = modules.iter().map(|(name, module)| {
        let mut text = module_text(context, name, module, "crate::");
        if *name == MISSING_MODULE {
            text.origins.clear();
        }
        file(format!("src/{name}.rs"), text, *name == MISSING_MODULE)
    });
    [file("src/lib.rs".to_owned(), root, false)]
        .into_iter()
        .chain(files)
        .collect()
}

/// A user's crate may use any part of the code, and has lints of its own.
fn included_file(
    context: &Context,
    modules: &BTreeMap<&str, Module>,
    facades: Module,
    supplied: Option<&str>,
) -> RustFile {
    let allow = format!(
        "#[allow(dead_code, unused_imports, clippy::module_inception, {})]",
        ALLOWED_LINTS.join(", ")
    );
    let mut text = Text::default();
    text.lines(["// Translated from FORTRAN by Ferrotran.", ""]);
    for (name, module) in modules {
        text.lines([allow.clone(), format!("pub mod {name} {{")]);
        match supplied.filter(|_| *name == MISSING_MODULE) {
            Some(path) => text.line(&format!("    include!({path:?});")),
            None => text.append(&module_text(context, name, module, "super::"), "    "),
        }
        text.lines(["}", ""]);
    }
    root_items(
        context,
        modules,
        facades,
        Some("#[allow(dead_code, unused_imports, clippy::too_many_arguments)]"),
        &mut text,
    );
    file("lib.rs".to_owned(), text, false)
}

fn binary(context: &Context, id: RoutineId, library: &str) -> MainProgram {
    let (own, io) = (context.plan.routine(id), context.plan.io());
    let name = context.names.function(id);
    let mut locals = names::Namespace::reserving(["result"]);
    let (mut setup, mut arguments, mut units) = (String::new(), Vec::new(), None);
    if own.takes_state() {
        setup = format!("let mut state = {library}::State::default();");
        arguments.push("&mut state".to_owned());
        units = own
            .resources
            .iter()
            .any(|used| used.0 == io)
            .then_some("state.io");
    }
    for (resource, mutable) in own.resources.iter().filter(|_| !own.takes_state()) {
        let resource_name = context.names.resource(*resource);
        let (variable, mutable) = (
            locals.claim(&resource_name.variable),
            if *mutable { "mut " } else { "" },
        );
        let value = match state::special_io(context) {
            _ if *resource != io => format!("{library}::{}::default()", resource_name.ty),
            Some(_) => format!("{library}::new_io()"),
            None => "fortran_rt::prelude::Io::default()".to_owned(),
        };
        setup.push_str(&format!("let {mutable}{variable} = {value};"));
        arguments.push(format!("&{mutable}{variable}"));
        units = units.or((*resource == io).then_some("io"));
    }
    let call = format!("{library}::{name}({})", arguments.join(", "));
    let finish = match (units, own.fallible) {
        (Some(io), true) => format!("let result = {call}; {io}.finish(result)"),
        (Some(io), false) => format!("{call}; {io}.finish(Ok(()))"),
        (None, true) => call,
        (None, false) => format!("{call}; Ok(())"),
    };
    let program = match setup.is_empty() && own.fallible {
        true => format!("{library}::{name}"),
        false => format!("|| {{ {setup} {finish} }}"),
    };
    let mut text = Text::default();
    text.lines([
        "#![forbid(unsafe_code)]",
        "",
        "use std::process::ExitCode;",
        "",
    ]);
    text.line("/// Lets a run-time error name its line of FORTRAN.");
    text.line(&format!(
        "const LINES: &str = include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/{LINE_MAP}\"));"
    ));
    text.gap();
    text.spelled(&format!(
        "fn main() -> ExitCode {{ fortran_rt::run(LINES, {program}) }}"
    ));
    MainProgram {
        name: name.to_owned(),
        text: text.text,
    }
}
