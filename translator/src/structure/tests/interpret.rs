//! Runs a routine as a flow graph and as a tree, recording every call and its arguments.
//!
//! The tree is run with Rust's scopes, so a misplaced `let` changes the record. All values are
//! `f64`, which holds the small integers exactly.

use super::random::{ARGUMENT, BINDINGS, COMMON, Numbers};
use crate::ir::*;
use crate::structure::{Binding, Label, Node, NodeKind};

const GRAPH_FUEL: usize = 2_000;
const TREE_FUEL: usize = 40 * GRAPH_FUEL;

pub type Trace = Vec<(String, Vec<i64>)>;

#[derive(Debug, PartialEq)]
pub enum Ending {
    /// With the result and the variables that outlive the call.
    Returned(Vec<i64>),
    /// It ran too long, or did what the standard leaves undefined.
    Unfinished,
}

/// Why a sequence did not run to its end.
enum Jump {
    Break(Option<Label>),
    Continue(Option<Label>),
    Yield(f64),
    End(Ending),
}

struct Machine {
    /// Later entries hide earlier ones.
    variables: Vec<(VarId, Option<f64>)>,
    input: Numbers,
    trace: Trace,
    fuel: usize,
    /// How many calls are of interest.
    wanted: usize,
}

pub fn run_graph(routine: &Routine, input: u64) -> (Trace, Ending) {
    let mut machine = Machine::new(input, GRAPH_FUEL, |_| true);
    let ending = machine.graph(routine).unwrap_or(Ending::Unfinished);
    (machine.trace, ending)
}

/// Stops soon after `wanted` calls.
pub fn run_tree(body: &[Node], input: u64, wanted: usize) -> (Trace, Ending) {
    let mut machine = Machine::new(input, TREE_FUEL, |binding| binding != Binding::Local);
    machine.wanted = wanted;
    let ending = match machine.sequence(body) {
        Ok(()) => machine.returned(None),
        Err(Jump::End(ending)) => ending,
        Err(_) => panic!("a jump has no target"),
    };
    (machine.trace, ending)
}

impl Machine {
    fn new(input: u64, fuel: usize, is_declared: impl Fn(Binding) -> bool) -> Self {
        let declared = (0..).zip(BINDINGS).filter(|each| is_declared(each.1));
        let mut machine = Self {
            variables: declared.map(|each| (VarId(each.0), Some(0.0))).collect(),
            input: Numbers(input),
            trace: Trace::new(),
            fuel,
            wanted: usize::MAX,
        };
        machine.set(ARGUMENT, (input % 4) as f64);
        machine
    }

    fn slot(&mut self, var: VarId) -> &mut Option<f64> {
        let slot = self.variables.iter_mut().rfind(|slot| slot.0 == var);
        &mut slot.expect("a variable is not declared").1
    }

    fn get(&mut self, var: VarId) -> f64 {
        self.slot(var).expect("a variable has no value")
    }

    fn set(&mut self, var: VarId, value: f64) {
        *self.slot(var) = Some(value);
    }

    fn returned(&mut self, result: Option<f64>) -> Ending {
        let kept = (0..).zip(BINDINGS).filter(|each| each.1 != Binding::Local);
        let values = kept.map(|each| self.get(VarId(each.0))).chain(result);
        Ending::Returned(values.map(|value| value as i64).collect())
    }

    fn holds(&mut self, condition: &Expr) -> bool {
        self.value(condition) != 0.0
    }

    fn value(&mut self, expr: &Expr) -> f64 {
        match &expr.kind {
            ExprKind::Value(Value::Integer(value)) => *value as f64,
            ExprKind::Value(Value::Real(real)) => f64::from_bits(real.bits as u64),
            ExprKind::Value(Value::Logical(value)) => f64::from(*value),
            ExprKind::Place(place) => self.get(place.var),
            ExprKind::Not(operand) => f64::from(!self.holds(operand)),
            ExprKind::Binary(op, left, right) => match op {
                BinaryOp::And => f64::from(self.holds(left) && self.holds(right)),
                BinaryOp::Or => f64::from(self.holds(left) || self.holds(right)),
                BinaryOp::Add => self.value(left) + self.value(right),
                BinaryOp::Subtract => self.value(left) - self.value(right),
                _ => self.value(left) % self.value(right),
            },
            ExprKind::Compare(relation, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                f64::from(match relation {
                    Relation::Less => left < right,
                    Relation::LessOrEqual => left <= right,
                    Relation::Equal => left == right,
                    Relation::NotEqual => left != right,
                    Relation::GreaterOrEqual => left >= right,
                    Relation::Greater => left > right,
                })
            }
            ExprKind::Intrinsic(Intrinsic::Function("trips"), operands) => {
                trips([0, 1, 2].map(|number| self.value(&operands[number])))
            }
            ExprKind::Call(call) => self.call(call),
            other => panic!("nothing makes {other:?}"),
        }
    }

    /// Every call gives the next input and may change the variable in COMMON.
    fn call(&mut self, call: &Call) -> f64 {
        let Procedure::Named(name) = &call.callee else {
            panic!("nothing makes dummy procedures");
        };
        let input = f64::from(self.input.below(4)) - 1.0;
        let mut seen = Vec::new();
        for argument in &call.arguments {
            match argument {
                Argument::Value(value) => seen.push(self.value(value) as i64),
                Argument::Place(place, intent) => {
                    let old = self.get(place.var);
                    seen.extend((*intent == Intent::InOut).then_some(old as i64));
                    if *intent != Intent::MaybeOut || self.input.below(2) == 0 {
                        self.set(place.var, input + 1.0);
                    }
                }
                other => panic!("nothing makes {other:?}"),
            }
        }
        seen.push(self.get(COMMON) as i64);
        if self.input.below(8) == 0 {
            self.set(COMMON, input);
        }
        self.trace.push((name.clone(), seen));
        match name == "input_real" && input == 2.0 {
            true => f64::NAN,
            false => input,
        }
    }

    fn range(&mut self, range: &Range) -> [f64; 3] {
        let (first, last) = (self.value(&range.first), self.value(&range.last));
        [
            first,
            last,
            range.step.as_ref().map_or(1.0, |step| self.value(step)),
        ]
    }

    fn graph(&mut self, routine: &Routine) -> Option<Ending> {
        // For each active loop: whether it has just started, its range, and the trips left.
        let mut active = vec![None; routine.loops.len()];
        let mut block = &routine.blocks[0];
        for _ in 0..self.fuel {
            for statement in &block.statements {
                match &statement.kind {
                    StatementKind::Comment(_) => {}
                    StatementKind::Assign(place, value) => {
                        let value = self.value(value);
                        self.set(place.var, value);
                    }
                    StatementKind::Eval(call) => _ = self.value(call),
                    StatementKind::StartLoop(id) => {
                        let range = self.range(&routine.loops[id.0 as usize].range);
                        active[id.0 as usize] = Some((true, range, trips(range)));
                    }
                }
            }
            let next = match &block.exit {
                Exit::Goto(next) => next,
                Exit::Branch {
                    condition,
                    then,
                    otherwise,
                } => [otherwise, then][usize::from(self.holds(condition))],
                Exit::Sign {
                    value,
                    negative,
                    zero,
                    positive,
                } => by_sign(self.value(value), [negative, zero, positive]),
                Exit::Switch {
                    selector,
                    cases,
                    default,
                    ..
                } => {
                    let value = self.value(selector) as i64;
                    let case = cases.iter().find(|case| case.0 == value);
                    case.map_or(default, |case| &case.1)
                }
                Exit::Loop { id, body, done } => {
                    let source = &routine.loops[id.0 as usize];
                    let (starts, range @ [first, last, step], left) =
                        active[id.0 as usize].take()?;
                    let value = if starts {
                        first
                    } else {
                        self.get(source.variable.var) + step
                    };
                    self.set(source.variable.var, value);
                    // As with gfortran, a unit step goes on from wherever the body left it.
                    let literal = source.range.step.as_ref().map_or(Some(1), Expr::as_integer);
                    let goes_on = match literal {
                        Some(1 | -1) => (last - value) * step >= 0.0,
                        _ => left > 0.0,
                    };
                    active[id.0 as usize] = goes_on.then_some((false, range, left - 1.0));
                    if goes_on { body } else { done }
                }
                Exit::Return(_) | Exit::Halt(_) => {
                    let result = routine.result.map(|result| self.get(result));
                    return Some(self.returned(result));
                }
            };
            block = &routine.blocks[next.index()];
        }
        None
    }

    fn sequence(&mut self, nodes: &[Node]) -> Result<(), Jump> {
        let declared = self.variables.len();
        let outcome = nodes.iter().try_for_each(|node| self.node(node));
        self.variables.truncate(declared);
        outcome
    }

    fn node(&mut self, node: &Node) -> Result<(), Jump> {
        match &node.kind {
            NodeKind::Comment(_) => {}
            NodeKind::Let { var, value, .. } => {
                let value = value.as_ref().map(|value| self.value(value));
                self.variables.push((*var, value));
            }
            NodeKind::LetChoice { var, choice, .. } => match self.node(choice) {
                Err(Jump::Yield(value)) => self.variables.push((*var, Some(value))),
                Err(jump) => return Err(jump),
                Ok(()) => panic!("an arm gives no value"),
            },
            NodeKind::Yield(value) => return Err(Jump::Yield(self.value(value))),
            NodeKind::Assign(place, value) => {
                let value = self.value(value);
                self.set(place.var, value);
            }
            NodeKind::Swap(first, second) => {
                let values = (self.get(first.var), self.get(second.var));
                self.set(first.var, values.1);
                self.set(second.var, values.0);
            }
            NodeKind::Eval(value) => _ = self.value(value),
            NodeKind::If { condition, .. } => {
                let arm = usize::from(!self.holds(condition));
                self.sequence(node.bodies()[arm])?;
            }
            NodeKind::Sign { value, .. } => {
                let arm = by_sign(self.value(value), [0, 1, 2]);
                self.sequence(node.bodies()[arm])?;
            }
            NodeKind::Match { selector, arms, .. } => {
                let value = self.value(selector) as i64;
                let arm = arms.iter().position(|arm| arm.values.contains(&value));
                self.sequence(node.bodies()[arm.unwrap_or(arms.len())])?;
            }
            NodeKind::Loop { label, body } => while self.trip(label, body)? {},
            NodeKind::While {
                label,
                condition,
                body,
            } => while self.holds(condition) && self.trip(label, body)? {},
            NodeKind::For {
                label,
                var,
                range,
                rerolled,
                body,
            } => {
                assert!(!rerolled, "the random graphs have no unrolled loops");
                let range = self.range(range);
                let declared = self.variables.len();
                for trip in 0..trips(range) as i64 {
                    let value = Some(range[0] + trip as f64 * range[2]);
                    self.variables.extend(var.map(|var| (var, value)));
                    let outcome = self.trip(label, body);
                    self.variables.truncate(declared);
                    if !outcome? {
                        break;
                    }
                }
            }
            NodeKind::Block { label, body } => match self.sequence(body) {
                Err(Jump::Break(Some(target))) if target == *label => {}
                outcome => outcome?,
            },
            NodeKind::Break(label) => return Err(Jump::Break(label.clone())),
            NodeKind::Continue(label) => return Err(Jump::Continue(label.clone())),
            NodeKind::Return(value) => {
                let result = value.as_ref().map(|value| self.value(value));
                return Err(Jump::End(self.returned(result)));
            }
            NodeKind::Halt(_) => panic!("nothing makes a halt"),
        }
        Ok(())
    }

    /// Runs the body of a loop once, and tells if the loop goes on.
    fn trip(&mut self, label: &Option<Label>, body: &[Node]) -> Result<bool, Jump> {
        if self.fuel == 0 || self.trace.len() > self.wanted {
            return Err(Jump::End(Ending::Unfinished));
        }
        self.fuel -= 1;
        match self.sequence(body) {
            Err(Jump::Break(target)) if target.is_none() || target == *label => Ok(false),
            Err(Jump::Continue(target)) if target.is_none() || target == *label => Ok(true),
            outcome => outcome.map(|()| true),
        }
    }
}

/// A step of zero, which is a fault, makes no trips here.
fn trips([first, last, step]: [f64; 3]) -> f64 {
    match step == 0.0 {
        true => 0.0,
        false => ((last - first + step) / step).trunc().max(0.0),
    }
}

fn by_sign<T>(value: f64, [negative, zero, positive]: [T; 3]) -> T {
    match value.partial_cmp(&0.0) {
        Some(std::cmp::Ordering::Less) => negative,
        Some(std::cmp::Ordering::Equal) => zero,
        _ => positive,
    }
}
