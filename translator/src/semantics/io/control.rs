//! The control list of an I/O statement, and where control goes when the statement is done.

use std::cell::Cell;

use super::super::context::{Context, Lowered};
use crate::diagnostic::Diagnostic;
use crate::ir::{
    BlockId, Exit, Expr, ExprKind, IntegerFormat, Relation, RuntimeCall, StatementKind, Type,
};
use crate::syntax::ast::{self, IoVerb, Specifier, SpecifierValue};

/// Specifiers that later standards added, for a better message than that they are unknown.
const MODERN: [&str; 12] = [
    "ADVANCE",
    "ASYNCHRONOUS",
    "DECIMAL",
    "ENCODING",
    "EOR",
    "IOLENGTH",
    "IOMSG",
    "NEWUNIT",
    "POS",
    "ROUND",
    "SIGN",
    "SIZE",
];

/// A statement's specifiers. Any that its lowering has not asked for is an error.
pub(super) struct Specifiers<'s> {
    pub statement: &'s ast::IoStatement,
    taken: Vec<Cell<bool>>,
}

impl<'s> Specifiers<'s> {
    pub fn new(statement: &'s ast::IoStatement) -> Self {
        let taken = vec![Cell::new(false); statement.specifiers.len()];
        Self { statement, taken }
    }

    /// The statement's keyword.
    pub fn verb(&self) -> String {
        format!("{:?}", self.statement.verb).to_uppercase()
    }

    pub fn take(&self, keyword: &str) -> Option<&'s Specifier> {
        let specifiers = &self.statement.specifiers;
        let index = specifiers.iter().position(|it| it.keyword == keyword)?;
        self.taken[index].set(true);
        Some(&specifiers[index])
    }

    /// The value of a specifier that takes an expression, if it is there.
    pub fn expr(&self, keyword: &str) -> Lowered<Option<&'s ast::Expr>> {
        self.take(keyword).map(expr).transpose()
    }

    pub fn required(&self, cx: &Context, keyword: &str) -> Lowered<&'s ast::Expr> {
        let missing = || cx.error(format!("{} needs {keyword}=", self.verb()));
        self.expr(keyword)?.ok_or_else(missing)
    }

    fn target(&self, cx: &mut Context, keyword: &str) -> Lowered<Option<BlockId>> {
        let target = |specifier: &Specifier| match specifier.value {
            SpecifierValue::Label(label) => cx.jump_target(label),
            _ => Err(needs(specifier, "a statement label")),
        };
        self.take(keyword).map(target).transpose()
    }

    fn refuse_others(&self) -> Lowered<()> {
        let mut all = self.statement.specifiers.iter().zip(&self.taken);
        let Some((specifier, _)) = all.find(|(_, taken)| !taken.get()) else {
            return Ok(());
        };
        let keyword = specifier.keyword.as_str();
        let message = match keyword {
            "USEROPEN" => "USEROPEN needs the record management services of VMS".into(),
            "SCREEN" => "SCREEN= needs the screen format services of OS/3".into(),
            _ if MODERN.contains(&keyword) => format!("{keyword}= is Fortran 90 or later"),
            _ => format!("{keyword} is not a specifier of this {}", self.verb()),
        };
        Err(Diagnostic::error(specifier.span, message))
    }

    /// Emits `call`, and the jumps that END=, ERR= and IOSTAT= ask for.
    pub fn execute(&self, cx: &mut Context, call: RuntimeCall) -> Lowered<()> {
        let end = match self.statement.verb {
            IoVerb::Read | IoVerb::Decode => self.target(cx, "END")?,
            _ => None,
        };
        let error = self.target(cx, "ERR")?;
        let status = self.expr("IOSTAT")?;
        self.refuse_others()?;

        let call = in_unit_style(cx, call);
        let outcome = |method, ty| call.clone().then(method, Vec::new()).giving(ty);
        let iostat = || outcome("iostat", Type::Integer(IntegerFormat::Bits32));
        let status = match (status, end, error) {
            (Some(variable), ..) => assign_status(cx, variable, iostat())?,
            (None, Some(_), Some(_)) => iostat(),
            (None, Some(target), None) | (None, None, Some(target)) => {
                let method = if end.is_some() { "at_end" } else { "failed" };
                jump_if(cx, outcome(method, cx.logical_type()), target);
                return Ok(());
            }
            (None, None, None) => {
                cx.emit(StatementKind::Eval(call.giving(Type::Void)));
                return Ok(());
            }
        };
        branch_on_status(cx, status, end, error);
        Ok(())
    }
}

pub(super) fn expr(specifier: &Specifier) -> Lowered<&ast::Expr> {
    match &specifier.value {
        SpecifierValue::Expr(expr) => Ok(expr),
        _ => Err(needs(specifier, "a value")),
    }
}

pub(super) fn needs(specifier: &Specifier, what: &str) -> Diagnostic {
    let message = format!("{}= needs {what}", specifier.keyword);
    Diagnostic::error(specifier.span, message)
}

/// Tells the runtime if the statement is in a unit that has `ansi77`, unless all units have.
fn in_unit_style(cx: &Context, call: RuntimeCall) -> RuntimeCall {
    if !cx.unit.options.ansi77 || cx.program.all_ansi77 {
        return call;
    }
    let mut styled = RuntimeCall::statement("ansi77", Vec::new()).then(call.name, call.operands);
    styled.chain.extend(call.chain);
    styled
}

/// Stores `status` in the variable of IOSTAT=, and gives a reference to that.
fn assign_status(cx: &mut Context, variable: &ast::Expr, status: Expr) -> Lowered<Expr> {
    let (place, ty) = cx.target(variable)?;
    if !ty.is_integer() || cx.is_whole_array(&place) {
        let message = "IOSTAT= needs an integer variable or element";
        return Err(Diagnostic::error(variable.span, message));
    }
    cx.assign(place.clone(), ty, status)?;
    Ok(Expr::new(ExprKind::Place(place), ty))
}

fn branch_on_status(cx: &mut Context, status: Expr, end: Option<BlockId>, error: Option<BlockId>) {
    let takes_end = cx.source.dialect.io_rules().error_takes_end;
    let (relation, target) = match (end, error) {
        (None, None) => return,
        (Some(end), None) => (Relation::Less, end),
        (None, Some(error)) if takes_end => (Relation::NotEqual, error),
        (None, Some(error)) => (Relation::Greater, error),
        (Some(end), Some(error)) if end == error => (Relation::NotEqual, end),
        (Some(negative), Some(positive)) => {
            let zero = cx.new_block();
            cx.end_block(Exit::Sign {
                value: status,
                negative,
                zero,
                positive,
            });
            return cx.start_block(zero);
        }
    };
    let zero = cx.convert(cx.integer_literal(0), status.ty);
    jump_if(cx, Expr::compare(relation, status, zero), target);
}

fn jump_if(cx: &mut Context, condition: Expr, then: BlockId) {
    let otherwise = cx.new_block();
    cx.end_block(Exit::Branch {
        condition,
        then,
        otherwise,
    });
    cx.start_block(otherwise);
}
