//! Decides which DO loops can be `for`, and spells the others out as assignments and a test.

use std::collections::{BTreeMap, HashSet};

use super::{Graph, Liveness, Predecessors, assignment, branch, is_code};
use crate::diagnostic::Span;
use crate::ir::{
    Access, BinaryOp, BlockId, Call, DoLoop, Exit, Expr, ExprKind, IntegerFormat, Intrinsic,
    LoopId, Place, Relation, Statement, Type, Value, VarId, Visitor, places,
};
use crate::structure::Binding;
use crate::structure::effects::{has_effect, is_constant, mentions};
use crate::structure::variables::{Variables, integer};

const COUNTER: Type = Type::Integer(IntegerFormat::Bits64);

/// The blocks that start one DO loop and those that head it. Copying makes more than one.
#[derive(Default)]
struct Sites {
    starts: Vec<BlockId>,
    heads: Vec<BlockId>,
}

/// What may run between one trip and the next.
struct Body<'a> {
    variables: &'a Variables<'a>,
    written: HashSet<VarId>,
    /// Whether something runs that may change any `Binding::Shared` variable.
    disturbs_shared: bool,
    /// Whether it is a loop with one way in, through its start.
    is_regular: bool,
}

/// Lowers each loop that cannot be a `for`.
///
/// Without `liveness`, the loops that remain are known to leave a value that nothing reads.
pub(super) fn lower(graph: &mut Graph, liveness: Option<&Liveness>, variables: &mut Variables) {
    let mut loops: BTreeMap<LoopId, Sites> = BTreeMap::new();
    for block in graph.ids() {
        if let Some(id) = graph[block].starts_loop() {
            loops.entry(id).or_default().starts.push(block);
        }
        if let Exit::Loop { id, .. } = graph[block].exit {
            loops.entry(id).or_default().heads.push(block);
        }
    }
    let predecessors = graph.predecessors();
    let mut plans = Vec::new();
    for (id, sites) in loops {
        let do_loop = variables.do_loop(id);
        let var = do_loop.variable.var;
        let body = Body::find(graph, &predecessors, id, &sites.heads, variables);
        let read_after = |head: &BlockId| match (&graph[*head].exit, liveness) {
            (Exit::Loop { done, .. }, Some(liveness)) => liveness.is_live(var, *done),
            _ => false,
        };
        let is_for = body.is_regular
            && do_loop.ty.is_integer()
            && variables.is_local(var)
            && !body.written.contains(&var)
            && !sites.heads.iter().any(read_after);
        if !is_for {
            plans.push((id, sites, Plan::new(do_loop, &body)));
        }
    }
    for (id, sites, plan) in &plans {
        spell_out(graph, *id, sites, plan, variables);
    }
    if !plans.is_empty() {
        // A body that always jumps out leaves the step unreachable.
        super::simplify::clean(graph);
    }
}

impl<'a> Body<'a> {
    /// Walks back from the heads as far as the starts.
    fn find(
        graph: &Graph,
        predecessors: &Predecessors,
        id: LoopId,
        heads: &[BlockId],
        variables: &'a Variables,
    ) -> Self {
        let mut body = Self {
            variables,
            written: HashSet::new(),
            disturbs_shared: false,
            is_regular: true,
        };
        let is_start = |block: BlockId| graph[block].starts_loop() == Some(id);
        for &head in heads {
            let mut seen = HashSet::from([head]);
            let mut pending = predecessors[head.index()].clone();
            pending.retain(|block| !is_start(*block));
            body.is_regular &= !pending.is_empty();
            while let Some(block) = pending.pop() {
                if is_start(block) || block == graph.entry {
                    body.is_regular = false;
                } else if seen.insert(block) {
                    if !heads.contains(&block) {
                        graph[block].walk(variables, &mut body);
                    }
                    pending.extend(&predecessors[block.index()]);
                }
            }
            if let Exit::Loop { done, .. } = graph[head].exit {
                body.is_regular &= !seen.contains(&done);
            }
        }
        body
    }

    fn may_change(&self, var: VarId) -> bool {
        self.written.contains(&var)
            || self.disturbs_shared && self.variables.binding(var) == Binding::Shared
    }

    /// Whether a parameter of the loop has the same value on every trip as at the start.
    fn keeps(&self, expr: &Expr, counted: VarId) -> bool {
        let is_shared = |var| self.variables.binding(var) == Binding::Shared;
        let mut kept = !has_effect(expr) && !mentions(expr, counted);
        expr.walk(&mut places(|place, _| {
            kept &= !(self.may_change(place.var) || is_shared(place.var) && is_shared(counted));
        }));
        kept
    }
}

impl Visitor<'_> for Body<'_> {
    fn place(&mut self, place: &Place, access: Access) {
        if access.may_write() {
            self.written.insert(place.var);
            self.disturbs_shared |= self.variables.binding(place.var) == Binding::Shared;
        }
    }

    fn call(&mut self, _call: &Call) {
        self.disturbs_shared = true;
    }
}

/// How a loop is spelt out.
struct Plan {
    /// The step, if comparing the variable with the limit gives the standard's trip count.
    compared_step: Option<i64>,
    /// Whether the first value, the limit and the step need a copy.
    copies: [bool; 3],
    /// Whether another loop with the same variable may start while this one is active.
    overlaps: bool,
}

impl Plan {
    fn new(do_loop: &DoLoop, body: &Body) -> Self {
        let (range, var) = (&do_loop.range, do_loop.variable.var);
        let constant = |expr| body.variables.routine.constant_integer(expr);
        let step = range.step.as_ref().map_or(Some(1), constant);
        // A short integer is likely to be counted to its very end, where the step would wrap.
        let has_room = |step: &i64| match (do_loop.ty, constant(&range.last)) {
            (Type::Integer(format), Some(last)) => (last.checked_add(*step))
                .is_some_and(|end| (format.min_value()..=format.max_value()).contains(&end)),
            (Type::Integer(format), None) => format.bits() >= 32,
            _ => false,
        };
        // The body is not allowed to change the variable. If it does all the same, gfortran goes
        // on from the new value when the step is 1 or -1, and otherwise keeps to the count.
        let is_steady = |step: &i64| matches!(step, 1 | -1) || *step != 0 && !body.may_change(var);
        let compared_step = step.filter(|step| is_steady(step) && has_room(step));

        let parameters = [Some(&range.first), Some(&range.last), range.step.as_ref()];
        let changes = parameters.map(|each| each.is_some_and(|each| !body.keeps(each, var)));
        let effects = parameters.map(|each| each.is_some_and(has_effect));
        let copies = if effects.contains(&true) && (changes[2] || compared_step.is_none())
            || effects[0] && changes[1]
            || effects[1] && !is_constant(&range.first)
        {
            // Each is evaluated once, and in order.
            parameters.map(|each| each.is_some_and(|each| !is_constant(each)))
        } else {
            [false, changes[1] && compared_step.is_some(), changes[2]]
        };
        Self {
            compared_step,
            copies,
            overlaps: body.written.contains(&var),
        }
    }
}

/// The start sets the variable and goes to a new block with the test. The head takes the step.
fn spell_out(graph: &mut Graph, id: LoopId, sites: &Sites, plan: &Plan, variables: &mut Variables) {
    let Some(span) = sites.heads.first().map(|head| graph[*head].exit_span) else {
        return;
    };
    let (start, test, advance) = statements(id, plan, span, variables);
    let label = variables.do_loop(id).label;
    for &head in &sites.heads {
        let Exit::Loop { body, done, .. } = graph[head].exit else {
            continue;
        };
        let comments = std::mem::replace(&mut graph[head].statements, advance.clone());
        let tester = graph.add_beside(head, comments, branch(test.clone(), body, done));
        graph[tester].label = label;
        graph[tester].tests_do = true;
        graph[head].exit = Exit::Goto(tester);
        graph[head].label = label;
        graph[head].position = graph.loop_ends[id.0 as usize];
    }
    for &block in &sites.starts {
        let statements = &mut graph[block].statements;
        if let Some(last) = statements.iter().rposition(is_code) {
            statements.splice(last..=last, start.iter().cloned());
        }
        if let Exit::Goto(head) = graph[block].exit {
            graph[block].exit = graph[head].exit.clone();
        }
    }
}

/// The statements that start the loop, its test, and the statements that end a trip.
fn statements(
    id: LoopId,
    plan: &Plan,
    span: Span,
    variables: &mut Variables,
) -> (Vec<Statement>, Expr, Vec<Statement>) {
    let DoLoop {
        variable,
        ty,
        range,
        store,
        ..
    } = variables.do_loop(id).clone();
    let name = variables.name(variable.var).to_owned();
    let mut start = Vec::new();
    let mut temporary = |suffix: &str, value: Expr| {
        let stem = format!("{name}_{suffix}");
        let var = match plan.overlaps {
            true => variables.add(&stem, value.ty),
            false => variables.share(&stem, value.ty),
        };
        start.push(assignment(Place::whole(var), value, span));
        var
    };
    let mut parameter = |number: usize, suffix, value| match plan.copies[number] {
        true => Expr::variable(temporary(suffix, value), ty),
        false => value,
    };
    let first = parameter(0, "FIRST", range.first);
    let last = parameter(1, "LAST", range.last);
    let step = parameter(2, "STEP", range.step.unwrap_or_else(|| one(ty)));

    let current = Expr::new(ExprKind::Place(variable.clone()), ty);
    let next = match step.as_integer().and_then(i64::checked_neg) {
        Some(down @ 1..=127) => {
            Expr::binary(BinaryOp::Subtract, current.clone(), integer(down, ty))
        }
        _ => Expr::binary(BinaryOp::Add, current.clone(), step.clone()),
    };
    let next = match store {
        Some(store) => Expr::new(ExprKind::Intrinsic(store, vec![next]), ty),
        None => next,
    };
    let mut advance = vec![assignment(variable.clone(), next, span)];
    let test = match plan.compared_step {
        Some(1..) => Expr::compare(Relation::LessOrEqual, current, last),
        Some(_) => Expr::compare(Relation::GreaterOrEqual, current, last),
        None => {
            let operands = vec![first.clone(), last, step];
            let trips = ExprKind::Intrinsic(Intrinsic::Function("trips"), operands);
            let counter = temporary("TRIPS", Expr::new(trips, COUNTER));
            let left = Expr::variable(counter, COUNTER);
            let fewer = Expr::binary(BinaryOp::Subtract, left.clone(), integer(1, COUNTER));
            advance.push(assignment(Place::whole(counter), fewer, span));
            Expr::compare(Relation::Greater, left, integer(0, COUNTER))
        }
    };
    start.push(assignment(variable, first, span));
    (start, test, advance)
}

fn one(ty: Type) -> Expr {
    match ty {
        Type::Real(format) => {
            let value = Value::Real(crate::ir::Real {
                bits: fortran_rt::number::decimal::from_digits(format, false, b"1", 0).0,
                spelling: Some("1.0".into()),
            });
            Expr::new(ExprKind::Value(value), ty)
        }
        _ => integer(1, ty),
    }
}
