//! Finds subscripts that leave their variable on purpose.
//!
//! Any subscript might, so this goes by evidence. One that leaves its storage unforeseen is a
//! run-time error, and `--flat-common` or `--reach-back` then supplies what was not seen.

use std::collections::{HashMap, HashSet};

use super::dummies::Usage;
use super::polynomial::{self, Polynomial};
use super::program::{Program, RoutineId, Site};
use crate::ir::{
    self, Argument, BinaryOp, Block, Exit, Expr, ExprKind, Home, Place, Routine, VarId,
};
use crate::options::ProgramOptions;

#[derive(Default)]
pub(super) struct Overruns {
    /// Variables addressed past their end.
    pub forward: HashSet<(RoutineId, VarId)>,
    /// Variables addressed before their start.
    pub backward: HashSet<(RoutineId, VarId)>,
    /// Arrays in COMMON whose element before the first may be read.
    pub peeked: HashSet<(RoutineId, VarId)>,
}

pub(super) fn find(
    program: &Program,
    sites: &[Site],
    usage: &Usage,
    options: &ProgramOptions,
) -> Overruns {
    let mut overruns = Overruns::default();
    let listed = |names: &[String], name: &str| {
        names
            .iter()
            .any(|listed| listed.trim_matches('/').eq_ignore_ascii_case(name))
    };
    for id in program.ids() {
        let routine = program.routine(id);
        for var in routine.var_ids() {
            let variable = routine.variable(var);
            let chosen = match &variable.home {
                Home::Common { block, .. } => {
                    listed(&options.flat_common, block) || usage.is_addressed(id, var)
                }
                Home::Dummy(_) => variable.is_array() && listed(&options.reach_back, &routine.name),
                _ => false,
            };
            let open_ended = match routine.constant_bounds(var).as_deref() {
                Some([.., (lower, upper)]) => lower == upper,
                _ => !variable.is_array() && usage.is_sequence(id, var),
            };
            if chosen || open_ended {
                overruns.forward.insert((id, var));
            }
            if chosen {
                overruns.backward.insert((id, var));
            }
        }
        overruns.note_subscripts(id, routine);
        overruns.note_conditions(id, routine);
    }
    sites
        .iter()
        .for_each(|site| overruns.note_arguments(program, site));
    overruns
}

impl Overruns {
    /// Looks at constant subscripts, and at those that the first or last trip of a loop must use.
    fn note_subscripts(&mut self, id: RoutineId, routine: &Routine) {
        let mut loop_of_body = HashMap::new();
        for block in &routine.blocks {
            if let Exit::Loop { id, body, .. } = block.exit {
                loop_of_body.insert(body.index(), &routine.loops[id.0 as usize]);
            }
        }
        for (index, block) in routine.blocks.iter().enumerate() {
            self.note_block(id, routine, block, None);
            let Some(do_loop) = loop_of_body.get(&index) else {
                continue;
            };
            let last = do_loop.range.step.is_none().then_some(&do_loop.range.last);
            for end in [&do_loop.range.first].into_iter().chain(last) {
                if let Some(value) = routine.constant_integer(end) {
                    self.note_block(id, routine, block, Some((do_loop.variable.var, value)));
                }
            }
        }
    }

    fn note_block(
        &mut self,
        id: RoutineId,
        routine: &Routine,
        block: &Block,
        known: Option<(VarId, i64)>,
    ) {
        let meaning = |var| {
            known
                .filter(|known| known.0 == var)
                .map(|known| Polynomial::constant(known.1))
        };
        let mut visitor = ir::places(|place: &Place, _| {
            let variable = routine.variable(place.var);
            if place.subscripts.is_empty()
                || !matches!(
                    variable.home,
                    Home::Common { .. } | Home::Dummy(_) | Home::Equivalenced { .. }
                )
            {
                return;
            }
            let Some(position) =
                polynomial::position(routine, place, &meaning).and_then(|at| at.as_constant())
            else {
                return;
            };
            if position < 0 {
                self.backward.insert((id, place.var));
            } else if routine
                .element_count(place.var)
                .is_some_and(|count| position as u64 >= count)
            {
                self.forward.insert((id, place.var));
            }
        });
        routine.walk_block(block, &mut visitor);
    }

    /// Looks for `A(I-1)` in the second half of a condition whose first half says nothing of `I`.
    /// Such a test is often made on the first element too, and then reads its neighbour.
    fn note_conditions(&mut self, id: RoutineId, routine: &Routine) {
        for block in &routine.blocks {
            let Exit::Branch { condition, .. } = &block.exit else {
                continue;
            };
            let ExprKind::Binary(_, left, right) = &condition.kind else {
                continue;
            };
            let mut guarded: HashSet<VarId> = routine
                .loops
                .iter()
                .map(|do_loop| do_loop.variable.var)
                .collect();
            left.walk(&mut ir::places(|place, _| _ = guarded.insert(place.var)));
            right.walk(&mut ir::places(|place: &Place, _| {
                if let [
                    Expr {
                        kind: ExprKind::Binary(BinaryOp::Subtract, index, one),
                        ..
                    },
                ] = place.subscripts.as_slice()
                    && one.as_integer() == Some(1)
                    && index
                        .as_variable()
                        .is_some_and(|index| !guarded.contains(&index))
                    && matches!(routine.variable(place.var).home, Home::Common { .. })
                {
                    self.peeked.insert((id, place.var));
                }
            }));
        }
    }

    /// Looks for a member of COMMON passed with a constant count that is more than it holds.
    fn note_arguments(&mut self, program: &Program, site: &Site) {
        let (caller, callee) = (program.routine(site.caller), program.routine(site.callee));
        let meaning = |var| {
            let position = callee.dummies.iter().position(|dummy| *dummy == var)?;
            match &site.call.arguments[position] {
                Argument::Value(value) => caller.constant_integer(value).map(Polynomial::constant),
                _ => None,
            }
        };
        for (position, place) in site.places() {
            let variable = caller.variable(place.var);
            let dummy = callee.dummies[position];
            if !matches!(
                variable.home,
                Home::Common { .. } | Home::Equivalenced { .. }
            ) {
                continue;
            }
            if self.backward.contains(&(site.callee, dummy)) {
                self.backward.insert((site.caller, place.var));
            }
            let exceeds = || {
                let declared = polynomial::declared_count(callee, dummy, &meaning);
                let counts = loop_limits(callee, dummy)
                    .map(|limit| Polynomial::substituted(callee, limit, &meaning))
                    .chain([declared]);
                let count = counts.filter_map(|count| count?.as_constant()).max()?;
                let start =
                    polynomial::position(caller, place, &|_| None).and_then(|at| at.as_constant());
                let left = caller.element_count(place.var)? as i64 - start.unwrap_or(0);
                let size = variable.ty.size()? as i64;
                Some(
                    count.checked_mul(callee.variable(dummy).ty.size()? as i64)?
                        > left.checked_mul(size)?,
                )
            };
            if exceeds() == Some(true) {
                self.forward.insert((site.caller, place.var));
            }
        }
    }
}

/// The limits of the loops whose variable is the one subscript of `array` somewhere.
fn loop_limits(routine: &Routine, array: VarId) -> impl Iterator<Item = &Expr> {
    let mut counters = HashSet::new();
    if routine.variable(array).dimensions.len() == 1 {
        routine.walk(&mut ir::places(|place: &Place, _| {
            if place.var == array {
                counters.extend(place.subscripts.first().and_then(Expr::as_variable));
            }
        }));
    }
    let loops = routine
        .loops
        .iter()
        .filter(move |do_loop| counters.contains(&do_loop.variable.var));
    loops.map(|do_loop| &do_loop.range.last)
}
