//! What a function's body mentions, which must be known before any of it is written.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::analysis::{Program, RoutineId};
use crate::ir::{
    self, Access, Argument, Call, Expr, ExprKind, FormatId, Operand, Place, Procedure, RuntimeCall,
    VarId, Visitor,
};
use crate::structure::{Node, NodeKind};

#[derive(Default)]
pub struct Survey {
    pub named: BTreeSet<VarId>,

    pub callees: BTreeSet<RoutineId>,
    /// Variables that a method is called on, or that are converted: inference is too late for them.
    pub need_types: HashSet<VarId>,
    pub format_uses: HashMap<FormatId, usize>,
    /// For each variable, its mentions other than being passed whole to a routine.
    other_mentions: HashMap<VarId, i32>,
}

struct Surveyor<'a> {
    program: &'a Program,
    id: RoutineId,
    survey: Survey,
}

impl Survey {
    pub fn of(program: &Program, id: RoutineId, body: &[Node]) -> Self {
        let mut surveyor = Surveyor {
            program,
            id,
            survey: Survey::default(),
        };
        program.routine(id).walk_bounds(&mut surveyor);
        surveyor.nodes(body);
        surveyor.survey
    }

    /// Whether a dummy array needs its shape, rather than only being passed on.
    pub fn needs_shape(&self, var: VarId) -> bool {
        self.other_mentions
            .get(&var)
            .is_some_and(|count| *count > 0)
    }
}

impl Surveyor<'_> {
    fn nodes(&mut self, nodes: &[Node]) {
        for node in nodes {
            match &node.kind {
                NodeKind::Comment(_) | NodeKind::Break(_) | NodeKind::Continue(_) => {}
                NodeKind::Let { var, value, .. } => {
                    self.survey.named.insert(*var);
                    value.iter().for_each(|value| value.walk(self));
                }
                NodeKind::LetChoice { var, choice, .. } => {
                    self.survey.named.insert(*var);
                    self.nodes(std::slice::from_ref(choice));
                }
                NodeKind::Yield(value) | NodeKind::Eval(value) => value.walk(self),
                NodeKind::Return(value) => value.iter().for_each(|value| value.walk(self)),
                NodeKind::Assign(place, value) => {
                    value.walk(self);
                    place.walk(Access::Write, self);
                }
                NodeKind::Swap(one, other) => [one, other]
                    .into_iter()
                    .for_each(|place| place.walk(Access::Write, self)),
                NodeKind::If {
                    condition,
                    then,
                    otherwise,
                } => {
                    condition.walk(self);
                    [then, otherwise]
                        .into_iter()
                        .for_each(|arm| self.nodes(arm));
                }
                NodeKind::Sign {
                    value,
                    negative,
                    zero,
                    positive,
                } => {
                    value.walk(self);
                    self.need_types(value);
                    [negative, zero, positive]
                        .into_iter()
                        .for_each(|arm| self.nodes(arm));
                }
                NodeKind::Match {
                    selector,
                    arms,
                    default,
                    ..
                } => {
                    selector.walk(self);
                    arms.iter()
                        .map(|arm| &arm.body)
                        .chain(default)
                        .for_each(|arm| self.nodes(arm));
                }
                NodeKind::Loop { body, .. } | NodeKind::Block { body, .. } => self.nodes(body),
                NodeKind::While {
                    condition, body, ..
                } => {
                    condition.walk(self);
                    self.nodes(body);
                }
                NodeKind::For {
                    var, range, body, ..
                } => {
                    self.survey.named.extend(*var);
                    range.walk(self);
                    self.nodes(body);
                }
                NodeKind::Halt(call) => call.walk(self),
            }
        }
    }

    fn need_types(&mut self, value: &Expr) {
        match &value.kind {
            ExprKind::Place(place) => _ = self.survey.need_types.insert(place.var),
            ExprKind::Negate(operand) | ExprKind::Not(operand) => self.need_types(operand),
            ExprKind::Binary(_, left, right) => [left, right]
                .into_iter()
                .for_each(|side| self.need_types(side)),
            _ => {}
        }
    }

    fn operand(&mut self, operand: &Operand) {
        match operand {
            Operand::Format(format) => *self.survey.format_uses.entry(*format).or_default() += 1,
            Operand::Nested(call) => call.all_operands().for_each(|inner| self.operand(inner)),
            Operand::Slice(parts) | Operand::Tuple(parts) => {
                parts.iter().for_each(|inner| self.operand(inner))
            }
            Operand::Outputs(items) | Operand::Inputs(items) => self.loop_variables(items),
            _ => {}
        }
    }

    /// A walk hides the variables that only their implied DO can see.
    fn loop_variables(&mut self, items: &[ir::Item]) {
        for item in items {
            match item {
                ir::Item::Loop(implied) => {
                    self.survey.named.insert(implied.variable.var);
                    self.loop_variables(&implied.items);
                }
                ir::Item::Wrapped(_, inner) => self.loop_variables(inner),
                _ => {}
            }
        }
    }
}

impl Visitor<'_> for Surveyor<'_> {
    fn place(&mut self, place: &Place, _: Access) {
        self.survey.named.insert(place.var);
        self.survey.named.insert(place.root());
        *self.survey.other_mentions.entry(place.root()).or_default() += 1;
    }

    fn call(&mut self, call: &Call) {
        self.procedure(&call.callee);
        for argument in &call.arguments {
            if let Argument::Place(place, _) = argument {
                let text = self
                    .program
                    .routine(self.id)
                    .variable(place.var)
                    .ty
                    .is_character();
                *self.survey.other_mentions.entry(place.var).or_default() -=
                    i32::from(place.is_whole() && !text);
            }
        }
    }

    fn runtime(&mut self, call: &RuntimeCall) {
        call.all_operands()
            .for_each(|operand| self.operand(operand));
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Intrinsic(_, operands) => {
                operands.iter().for_each(|operand| self.need_types(operand))
            }
            ExprKind::Convert(operand) => self.need_types(operand),
            _ => {}
        }
    }

    fn procedure(&mut self, procedure: &Procedure) {
        if let Procedure::Named(_) = procedure {
            self.survey
                .callees
                .insert(self.program.callee(self.id, procedure));
        }
    }
}
