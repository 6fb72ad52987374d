//! Rust names for what the whole program shares: modules, functions, structs and fields.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::structs::Structs;

use crate::analysis::{ObjectId, Origin, Plan, Program, ResourceId, ResourceKind, RoutineId};
use crate::diagnostic::FileId;
use crate::ir::{RoutineKind, Visibility};

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate",
    "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl",
    "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield", "Self", "foo", "baz", "quux",
];

/// Types and traits that generated code names without a path.
const TYPES: &[&str] = &[
    "Array", "Array2", "Array3", "Box", "Cell", "Clone", "Complex", "Copy", "Debug", "Default",
    "Dialect", "Eq", "Equal", "Err", "Error", "Fn", "From", "Greater", "Grid", "Int36", "Io",
    "Items", "Less", "Load", "Machine", "Matrix", "Memory", "None", "Ok", "Option", "Quad", "Raw",
    "Rc", "Real4", "Real8", "Real16", "Result", "Return", "Shared", "Slot", "Some", "State",
    "Storage", "Store", "String", "Text", "Texts", "Vec", "Vector",
];

pub const STATE_MODULE: &str = "state";
pub const MISSING_MODULE: &str = "missing";

/// Hands out names that differ from one another and from Rust's keywords.
#[derive(Clone, Default)]
pub struct Namespace(HashSet<String>);

impl Namespace {
    pub fn reserving<'n>(names: impl IntoIterator<Item = &'n str>) -> Self {
        Self(names.into_iter().map(str::to_owned).collect())
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains(name) || KEYWORDS.contains(&name)
    }

    pub fn reserve(&mut self, name: &str) {
        self.0.insert(name.to_owned());
    }

    pub fn include(&mut self, other: &Self) {
        self.0.extend(other.0.iter().cloned());
    }

    pub fn release(&mut self, name: &str) {
        self.0.remove(name);
    }

    pub fn claim(&mut self, wanted: &str) -> String {
        let name = self.unclaimed(wanted);
        self.reserve(&name);
        name
    }

    /// The name that `claim` would give.
    pub fn unclaimed(&self, wanted: &str) -> String {
        if !self.has(wanted) {
            return wanted.to_owned();
        }
        let stem = wanted.trim_end_matches('_');
        let marked = KEYWORDS.contains(&wanted).then(|| format!("{stem}_"));
        let mut candidates = marked
            .into_iter()
            .chain((2..).map(|number| format!("{stem}_{number}")));
        candidates.find(|name| !self.has(name)).unwrap_or_default()
    }
}

/// Lower-case letters and digits, with single underscores for whatever else the name has.
pub fn snake_case(name: &str) -> String {
    let words: Vec<&str> = name
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let joined = words.join("_").to_ascii_lowercase();
    match joined.chars().next() {
        None => "unnamed".to_owned(),
        Some('0'..='9') => format!("n{joined}"),
        Some(_) => joined,
    }
}

pub fn upper_case(name: &str) -> String {
    snake_case(name).to_ascii_uppercase()
}

pub fn camel_case(name: &str) -> String {
    snake_case(name)
        .split('_')
        .map(|word| word[..1].to_ascii_uppercase() + &word[1..])
        .collect()
}

pub struct ResourceName {
    pub ty: String,
    /// As a parameter.
    pub variable: String,
    /// As a field of `State`.
    pub field: String,
}

pub struct Names {
    /// The module of each routine.
    modules: Vec<String>,
    /// The function of each routine; the type alias of a callback.
    functions: Vec<String>,
    resources: Vec<ResourceName>,
    fields: HashMap<ObjectId, String>,
    pub structs: Arc<Structs>,
    /// Everything that a module may import, and that hides the prelude's item of that name.
    items: HashSet<String>,
}

impl Names {
    pub fn new(program: &Program, plan: &Plan, file_stem: &dyn Fn(FileId) -> String) -> Self {
        let mut module_names = Namespace::reserving([
            STATE_MODULE,
            MISSING_MODULE,
            "lib",
            "main",
            "bin",
            "std",
            "core",
            "fortran_rt",
            "slice",
            "mem",
            "i8",
            "i16",
            "i32",
            "i64",
            "f32",
            "f64",
            "u8",
            "bool",
            "usize",
            "aux",
            "con",
            "nul",
            "prn",
        ]);
        let mut by_file: HashMap<FileId, String> = HashMap::new();
        let mut types = Namespace::reserving(TYPES.iter().copied());
        let mut global = Namespace::reserving(["main", "new_io"]);
        let mut names = Self {
            modules: Vec::new(),
            functions: vec![String::new(); program.routines.len()],
            resources: Vec::new(),
            fields: HashMap::new(),
            structs: Arc::new(Structs::new(plan, &mut types)),
            items: HashSet::new(),
        };
        names.name_resources(plan, &mut types);
        for id in program.ids() {
            let routine = program.routine(id);
            names.modules.push(match program.origin(id) {
                Origin::Absent => MISSING_MODULE.to_owned(),
                Origin::Callback { .. } => STATE_MODULE.to_owned(),
                Origin::Source => {
                    let claim = || {
                        let stem = snake_case(&file_stem(routine.span.file));
                        let stem = if stem == "main" { "program" } else { &stem };
                        module_names.claim(&stem[..stem.len().min(100)])
                    };
                    by_file
                        .entry(routine.span.file)
                        .or_insert_with(claim)
                        .clone()
                }
            });
        }
        // Routines that FORTRAN calls by name have the first pick.
        let mut order: Vec<RoutineId> = program.ids().collect();
        order.sort_by_key(|id| {
            (
                program.routine(*id).visibility == Visibility::Unit,
                program.routine(*id).kind == RoutineKind::Main,
            )
        });
        let mut private: HashSet<(&str, String)> = HashSet::new();
        for id in order {
            let routine = program.routine(id);
            let own = snake_case(routine.name.rsplit('.').next().unwrap_or_default());
            let module = &names.modules[id.index()];
            names.functions[id.index()] =
                match (program.origin(id), routine.visibility, routine.kind) {
                    (_, _, RoutineKind::BlockData) => continue,
                    (Origin::Callback { .. }, ..) => types.claim(&camel_case(&routine.name)),
                    (_, _, RoutineKind::Main) if ["main", "unnamed"].contains(&&*own) => {
                        global.claim(module)
                    }
                    (_, Visibility::Global, _) => global.claim(&own),
                    _ if own != "body"
                        && !global.has(&own)
                        && private.insert((module, own.clone())) =>
                    {
                        own
                    }
                    _ => global.claim(&format!("{}_{own}", snake_case(&routine.unit))),
                };
        }
        names.items = names
            .functions
            .iter()
            .chain(names.resources.iter().map(|name| &name.ty))
            .chain(names.structs.types())
            .cloned()
            .collect();
        names.items.remove("Io");
        names
    }

    fn name_resources(&mut self, plan: &Plan, types: &mut Namespace) {
        let mut variables = Namespace::reserving(["io", "memory", "state"]);
        for resource in &plan.resources {
            let (ty, variable) = match &resource.kind {
                ResourceKind::Io => ("Io".to_owned(), "io".to_owned()),
                ResourceKind::Memory(_) => ("Memory".to_owned(), "memory".to_owned()),
                ResourceKind::Common(block) => {
                    let name = snake_case(if block.is_empty() { "common" } else { block });
                    let taken = types.has(&camel_case(&name)) || variables.has(&name);
                    let name = if taken {
                        format!("{name}_common")
                    } else {
                        name
                    };
                    (types.claim(&camel_case(&name)), variables.claim(&name))
                }
                ResourceKind::Kept(unit) => {
                    let name = match resource.segment {
                        Some(_) => format!("{}_locals", snake_case(unit)),
                        None => format!("{}_saved", snake_case(unit)),
                    };
                    (types.claim(&camel_case(&name)), variables.claim(&name))
                }
            };
            let field = match &resource.kind {
                ResourceKind::Kept(unit) if !variables.has(&snake_case(unit)) => {
                    variables.claim(&snake_case(unit))
                }
                _ => variable.clone(),
            };
            self.resources.push(ResourceName {
                ty,
                variable,
                field,
            });
            let mut fields = Namespace::default();
            for id in &resource.fields {
                self.fields
                    .insert(*id, fields.claim(&snake_case(&plan.object(*id).name)));
            }
        }
    }

    pub fn module(&self, routine: RoutineId) -> &str {
        &self.modules[routine.index()]
    }

    pub fn function(&self, routine: RoutineId) -> &str {
        &self.functions[routine.index()]
    }

    pub fn resource(&self, resource: ResourceId) -> &ResourceName {
        &self.resources[resource.0 as usize]
    }

    pub fn field(&self, object: ObjectId) -> &str {
        &self.fields[&object]
    }

    pub fn is_item(&self, name: &str) -> bool {
        self.items.contains(name)
    }
}
