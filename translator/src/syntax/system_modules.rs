//! The VMS definition modules that `INCLUDE '($SSDEF)'` and its like ask for.
//!
//! A module holds hundreds of symbols and a unit uses a few, so only those it uses are declared.

use std::collections::{BTreeMap, HashSet};

use super::ast::{
    BaseType, Declaration, Entity, Expr, ExprKind, Length, Name, Reference, Statement,
    StatementKind, TypeSpec,
};
use super::parser::Parse;
use crate::diagnostic::{Diagnostic, Span};

/// The code of the error for a symbol that a supplied module lacks.
pub const MISSING_SYMBOL: &str = "missing-symbol";

const TABLE: &str = include_str!("system_modules.txt");

/// The modules that one program unit includes, and what it uses of them.
#[derive(Default)]
pub struct SystemModules {
    included: Vec<&'static str>,
    /// The first INCLUDE, and how many statements of the unit precede it.
    place: Option<(Span, usize)>,
    /// The names with a `$` that the unit declares itself.
    declared: HashSet<String>,
    used: BTreeMap<String, Symbol>,
}

#[derive(Clone, Copy)]
enum Symbol {
    Constant(u64),
    /// A function that returns a status.
    Routine,
    RealFunction,
}

impl SystemModules {
    /// Includes a module, if it is one that is supplied.
    pub fn include(&mut self, module: &str, span: Span, position: usize) -> bool {
        let Some(module) = TABLE
            .lines()
            .find(|&line| line == module && !line.is_empty())
        else {
            return false;
        };
        if !self.included.contains(&module) {
            self.included.push(module);
        }
        self.place.get_or_insert((span, position));
        true
    }

    pub fn note_declared(&mut self, name: &Name) {
        if name.text.contains('$') {
            self.declared.insert(name.text.clone());
        }
    }

    /// Records a use. A symbol that the real module had and ours lacks is refused, because it
    /// would otherwise be a variable whose value is zero.
    pub fn note_used(&mut self, reference: &Reference) -> Parse<()> {
        let Name { text, span } = &reference.name;
        if self.included.is_empty() || !text.contains('$') || self.used.contains_key(text) {
            return Ok(());
        }
        let is_call = !reference.suffixes.is_empty();
        let mut lines = self.included.iter().flat_map(|module| lines(module));
        match lines
            .find_map(|(prefix, symbols)| look_up(text.strip_prefix(prefix)?, symbols, is_call))
        {
            Some(Symbol::Routine | Symbol::RealFunction) if self.declared.contains(text) => {}
            Some(symbol) => _ = self.used.insert(text.clone(), symbol),
            None if self.declared.contains(text) => {}
            None => {
                let holds = |module: &&&str| would_hold(module, text, is_call);
                if let Some(module) = self.included.iter().find(holds) {
                    return Err(Box::new(missing_symbol(text, module, *span)));
                }
            }
        }
        Ok(())
    }

    /// Puts a declaration of each symbol used where the first INCLUDE stood.
    pub fn declare(self, statements: &mut Vec<Statement>) {
        let Some((span, position)) = self.place else {
            return;
        };
        let declarations = self.used.into_iter().map(|(text, symbol)| {
            let kind = declaration(Name { text, span }, symbol);
            Statement {
                label: None,
                kind,
                span,
                comments: Vec::new(),
            }
        });
        statements.splice(position..position, declarations);
    }
}

/// The lines of a module: each a prefix, and the symbols that have it.
fn lines(module: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = TABLE
        .lines()
        .skip_while(move |&line| line != module)
        .skip(1);
    lines.map_while(|line| line.strip_prefix("  ")?.split_once(' '))
}

fn look_up(suffix: &str, symbols: &str, is_call: bool) -> Option<Symbol> {
    if symbols == "*" {
        return is_call.then_some(Symbol::Routine);
    }
    let value = symbols
        .split(' ')
        .find_map(|symbol| symbol.strip_prefix(suffix)?.strip_prefix('='))?;
    match value {
        "REAL" => Some(Symbol::RealFunction),
        _ => value.parse().ok().map(Symbol::Constant),
    }
}

/// Whether a name is spelled like a module's own: `IO$_X` or `IO$M_X` for `$IODEF`, or a call of
/// `MTH$X` for `MTH$ROUTINES`.
fn would_hold(module: &str, name: &str, is_call: bool) -> bool {
    let Some((facility, rest)) = name.split_once('$') else {
        return false;
    };
    if is_call {
        return module.strip_suffix("$ROUTINES") == Some(facility);
    }
    let is_constant = rest.find('_').is_some_and(|underscore| underscore <= 1);
    lines(module)
        .filter(|&(_, symbols)| symbols != "*")
        .any(|(prefix, _)| {
            name.starts_with(prefix) || is_constant && prefix.split('$').next() == Some(facility)
        })
}

fn declaration(name: Name, symbol: Symbol) -> StatementKind {
    let span = name.span;
    let integer = |value| Expr {
        kind: ExprKind::Integer(value),
        span,
    };
    match symbol {
        Symbol::Constant(value) => StatementKind::Parameter {
            definitions: vec![(name, integer(value))],
            typed_by_value: true,
        },
        Symbol::Routine | Symbol::RealFunction => StatementKind::Declaration(Declaration {
            ty: TypeSpec {
                base: match symbol {
                    Symbol::RealFunction => BaseType::Real,
                    _ => BaseType::Integer,
                },
                length: Some(Length::Given(integer(4))),
                span,
            },
            attributes: Vec::new(),
            entities: vec![Entity {
                name,
                bounds: Vec::new(),
                length: None,
                initial: None,
            }],
        }),
    }
}

fn missing_symbol(symbol: &str, module: &str, span: Span) -> Diagnostic {
    let message = format!("`{symbol}` is not among the symbols supplied for the module `{module}`");
    let advice =
        format!("define it with PARAMETER, or put the whole module in a file named `{module}.FOR`");
    Diagnostic::error(span, message)
        .code(MISSING_SYMBOL)
        .help(advice)
}
