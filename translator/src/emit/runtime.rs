//! Calls of the run-time library.

use syn::{Expr as Code, Stmt};

use super::rust::{self, Operators};
use super::scope::Scope;
use crate::analysis::Form;
use crate::ir::{self, Access, Expr, FormatId, Operand, Place, RuntimeCall, VarId};

/// A format that is longer than this, or is used twice, gets a name.
const LONGEST_INLINE_FORMAT: usize = 48;

/// What the operands of one statement must keep clear of.
pub struct Statement {
    /// The variables that it may store into.
    pub stored: Vec<VarId>,
    pub on_io: bool,
    /// The name of its `Io`, if that is moved out of the state while it runs.
    lent_io: Option<String>,
    /// Stores that run after it, from the temporaries that stood in for cells.
    copies: Vec<(Place, String)>,
}

/// The operands that hold variables themselves, rather than other operands.
fn leaves<'o>(operands: impl Iterator<Item = &'o Operand>, found: &mut Vec<&'o Operand>) {
    for operand in operands {
        match operand {
            Operand::Nested(call) => leaves(call.all_operands(), found),
            Operand::Slice(parts) | Operand::Tuple(parts) => leaves(parts.iter(), found),
            _ => found.push(operand),
        }
    }
}

impl Scope<'_> {
    pub fn runtime_call(&mut self, call: &RuntimeCall) -> Code {
        let mut operands = Vec::new();
        leaves(call.all_operands(), &mut operands);
        // For each operand, the variables that it holds on to, and whether it may store into them.
        let mut held: Vec<(usize, VarId, bool)> = Vec::new();
        for (index, operand) in operands
            .iter()
            .enumerate()
            .filter(|(_, operand)| !matches!(operand, Operand::Value(_)))
        {
            if !self.is_collected_first(operand) {
                operand.walk(&mut ir::places(|place, access: Access| {
                    held.push((index, place.var, access.may_write()))
                }));
            }
        }
        let stored: Vec<VarId> = held
            .iter()
            .filter(|hold| hold.2)
            .map(|hold| hold.1)
            .collect();
        let outer = self.stand_ins.clone();
        for (index, var, _) in held.iter().filter(|hold| hold.2) {
            let contested = held
                .iter()
                .any(|other| other.0 != *index && self.same_object(other.1, *var));
            // A record is a struct only if Rust can lend its fields apart.
            let is_struct = self.member(*var).is_some_and(|it| it.1.ty.is_record());
            if contested && self.form(*var) == Form::Plain && !is_struct {
                self.share(*var);
            }
        }
        let lends_io = call.on_io
            && operands
                .iter()
                .any(|operand| self.needs_state_meanwhile(operand));
        let mut statement = Statement {
            stored,
            on_io: call.on_io,
            lent_io: lends_io.then(|| self.temporary_name("units")),
            copies: Vec::new(),
        };
        let mut code = self.chained(call, &mut statement);
        if let Some(name) = &statement.lent_io {
            let (home, result) = (
                self.resource(self.plan.io()),
                self.temporary_name("outcome"),
            );
            let taken = self.std_call("mem", "take", home.clone().borrowed(true));
            self.before.extend([
                rust::bind(name, true, None, Some(taken)),
                rust::bind(&result, false, None, Some(code)),
                rust::assign(home, rust::path(name)).statement(),
            ]);
            code = rust::path(&result);
        }
        let code = code.tried(call.fallible);
        self.stand_ins = outer;
        if statement.copies.is_empty() {
            return code;
        }
        let result = self.temporary_name("result");
        self.before
            .push(rust::bind(&result, false, None, Some(code)));
        for (place, name) in statement.copies {
            let store: Stmt = self.write(&place, rust::path(&name)).statement();
            self.before.push(store);
        }
        rust::path(&result)
    }

    fn chained(&mut self, call: &RuntimeCall, statement: &mut Statement) -> Code {
        self.imports
            .features
            .extend(uses_indexed_files(call).then_some("indexed"));
        let operands = self.operands(&call.operands, statement);
        let mut code = match call.on_io {
            true => statement
                .lent_io
                .as_deref()
                .map_or_else(|| self.resource(self.plan.io()), rust::path)
                .method(call.name, operands),
            false => self.prelude_call(call.name, operands),
        };
        for (method, operands) in &call.chain {
            self.imports.prelude = true;
            code = code.method(method, self.operands(operands, statement));
        }
        code
    }

    fn operands(&mut self, operands: &[Operand], statement: &mut Statement) -> Vec<Code> {
        operands
            .iter()
            .map(|operand| self.operand(operand, statement))
            .collect()
    }

    fn operand(&mut self, operand: &Operand, statement: &mut Statement) -> Code {
        match operand {
            Operand::Value(value) => self.value_operand(value, statement),
            Operand::Update(place) if self.form(place.var) == Form::Plain => {
                let place = self.settled_place(place, &statement.stored);
                self.element(&place, true).reborrowed(true)
            }
            Operand::Update(place) => {
                let place = self.fixed_place(place, &statement.stored);
                let (value, name) = (
                    self.read(&place),
                    self.temporary_name(&self.routine.variable(place.var).name),
                );
                self.before.push(rust::bind(&name, true, None, Some(value)));
                let reference = rust::path(&name).borrowed(true);
                statement.copies.push((place, name));
                reference
            }
            Operand::Outputs(items) => self.output_list(items, statement),
            Operand::Inputs(items) => self.input_list(items, statement),
            Operand::Format(format) => self.format(*format),
            Operand::Text(text) => rust::string(text),
            Operand::Path(path) => rust::path(&self.prelude_path(path)),
            Operand::Slice(parts) => rust::array(self.operands(parts, statement)).borrowed(false),
            Operand::Tuple(parts) => rust::tuple(self.operands(parts, statement)),
            Operand::Nested(call) => self.chained(call, statement),
        }
    }

    fn value_operand(&mut self, value: &Expr, statement: &Statement) -> Code {
        let conflicts = |var: &VarId| self.form(*var) == Form::Plain && self.mentions(value, *var);
        if self.disturbs(value) || statement.stored.iter().any(conflicts) {
            let settled = self.evaluate_first(value, "value");
            return self.expr(&settled);
        }
        self.any_integer(value)
    }

    fn format(&mut self, id: FormatId) -> Code {
        let format = &self.routine.formats[id.0 as usize];
        if format.text.len() <= LONGEST_INLINE_FORMAT
            && self
                .survey
                .format_uses
                .get(&id)
                .is_none_or(|uses| *uses == 1)
        {
            return rust::string(&format.text);
        }
        if !self.needs.formats.contains_key(&id) {
            let name = self.namespace.claim(&format!("FORMAT_{}", format.label));
            self.needs.formats.insert(id, name);
        }
        rust::path(&self.needs.formats[&id])
    }
}

/// Indexed files need a dependency that other programs are spared.
fn uses_indexed_files(call: &RuntimeCall) -> bool {
    let asks_for_keys = |text: &[u8]| {
        let text = text.trim_ascii_end();
        text.eq_ignore_ascii_case(b"KEYED") || text.eq_ignore_ascii_case(b"INDEXED")
    };
    let is_keyed = |operand: &Operand| match operand {
        Operand::Text(text) => asks_for_keys(text.as_bytes()),
        Operand::Value(Expr {
            kind: ir::ExprKind::Value(ir::Value::Text(text)),
            ..
        }) => asks_for_keys(text),
        _ => false,
    };
    call.name == "Unit::keyed"
        || call.chain.iter().any(|(name, operands)| {
            *name == "key"
                || (["access", "organization"].contains(name) && operands.iter().any(is_keyed))
        })
}
