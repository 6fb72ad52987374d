//! Whole-program analysis: from routines to a plan of storage and signatures.
//!
//! Each variable gets the plainest form that is provably right, so that one aliased call or one
//! retyped array does not make the rest of the program ugly.

mod absent;
mod addresses;
mod aliasing;
mod callbacks;
mod dummies;
mod effects;
mod findings;
mod forms;
mod guards;
mod halfwords;
mod inequalities;
mod kept_procedures;
mod layout;
mod link;
mod liveness;
mod one_trip;
mod overlap;
mod overrun;
mod pieces;
mod plan;
mod polynomial;
mod program;
mod records;
mod residence;
mod retyping;
mod segments;
mod short_circuit;
mod solver;

pub use link::{Conventions, Definition};
pub use overlap::overlapping_arguments;
pub use pieces::pieces;
pub use plan::*;
pub use program::{Origin, Program, RoutineId};
pub use segments::starts_afresh;

use crate::diagnostic::Diagnostic;
use crate::options::ProgramOptions;

/// Links the routines into a program and plans its translation. `None` follows an error.
pub fn analyse(
    definitions: Vec<Definition>,
    options: &ProgramOptions,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Program, Plan)> {
    let mut program = link::link(definitions, options, diagnostics)?;
    kept_procedures::supply(&mut program, options, diagnostics);
    callbacks::describe(&mut program, diagnostics);
    absent::describe(&mut program, diagnostics);
    halfwords::align_arguments(&mut program, options, diagnostics);
    dummies::match_arguments(&mut program, diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    records::match_structures(&mut program);
    let mut usage = dummies::usage(&mut program);
    if addresses::house_constants(&mut program, &usage) {
        usage = dummies::usage(&mut program);
    }
    let sites = program.sites();
    let overruns = overrun::find(&program, &sites, &usage, options);
    let mut plan = layout::lay_out(&program, &usage, &overruns);
    layout::add_slack(options.slack, &mut plan);
    records::adopt_fields(&program, &mut plan);

    // A callback's parameters cannot be generic, so what they receive can force their callers'
    // hands. Each round only adds demands, and most programs need one.
    let mut demands = forms::Demands::default();
    loop {
        retyping::find_raw_storage(&program, &sites, &overruns, &demands, &mut plan);
        effects::find_writes(&program, &sites, &demands, &mut plan);
        let mut exposed = liveness::exposed_on_entry(&mut program, &plan);
        guards::clear_guarded(&program, &plan, &mut exposed);
        residence::place_objects(&program, &sites, &exposed, options, &mut plan);
        pieces::prepare(&program, &sites, &overruns, &mut plan);
        let effects = effects::summarise(&program, &sites, &mut plan);
        let aliases = aliasing::find(&program, &sites, &effects, &mut plan);
        let grew = forms::choose(&program, &sites, &aliases, &mut demands, &mut plan);
        if !records::demand_bytes(&program, &sites, &plan, &mut demands) && !grew {
            findings::report(&program, &sites, &exposed, &aliases, &plan, diagnostics);
            break;
        }
    }
    short_circuit::skip_idle_calls(&mut program, &plan);
    residence::merge_synonyms(&mut program, &mut plan);
    one_trip::restore_limits(&mut program, &plan);
    residence::assign_initial_values(&mut program, &plan);
    Some((program, plan))
}
