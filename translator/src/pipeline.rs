//! The pure core: sources in, Rust and diagnostics out. The CLI and `Build` are shells on it.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use crate::analysis::{self, Conventions, Definition, Origin, Plan, Program};
use crate::diagnostic::{Diagnostic, FileId, Severity};
use crate::emit::{self, Body, Generated, Layout};
pub use crate::figures::Figures;
use crate::options::{ProgramOptions, SourceOptions};
use crate::outline::{self, Outline};
use crate::source::{Files, Memory, SourceMap};
use crate::syntax::ast::Unit;
use crate::{machine_constants, semantics, structure, syntax};

/// Expressions and trees are walked recursively, within limits that this much stack covers.
const STACK_SIZE: usize = 256 << 20;

pub struct Request {
    pub sources: Vec<(PathBuf, SourceOptions)>,
    pub options: ProgramOptions,
    pub layout: Layout,
}

#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub stage: &'static str,
    pub done: usize,
    pub total: usize,
}

#[derive(Default)]
pub struct Translation {
    /// `None` after errors.
    pub generated: Option<Generated>,
    pub diagnostics: Vec<Diagnostic>,
    pub map: SourceMap,
    pub figures: Figures,
    pub outlines: Vec<Outline>,
}

type Report<'r> = &'r (dyn Fn(Progress) + Sync);

/// The units of one file.
struct Parsed<'r> {
    units: Vec<Unit>,
    options: &'r SourceOptions,
    preference: usize,
}

pub fn translate(request: &Request, files: &dyn Files, progress: Report) -> Translation {
    let mut translation = Translation::default();
    match rayon::ThreadPoolBuilder::new()
        .stack_size(STACK_SIZE)
        .build()
    {
        Ok(pool) => {
            translation.generated = pool.install(|| translation.run(request, files, progress))
        }
        Err(error) => {
            let message = format!("cannot start the translator's threads: {error}");
            translation
                .diagnostics
                .push(Diagnostic::new(Severity::Error, None, message));
        }
    }
    // A bad option, or a fault in an include file, is met once for each file that has it.
    let mut seen = HashSet::new();
    let map = &translation.map;
    translation.diagnostics.retain(|diagnostic| {
        let place = diagnostic
            .span
            .map(|span| (map.file(span.file).path.clone(), span.start));
        seen.insert((place, diagnostic.message.clone()))
    });
    translation
}

/// Gives a function that reports one more step of a stage each time that it is called.
fn stage<'r>(stage: &'static str, total: usize, progress: Report<'r>) -> impl Fn() + Sync + 'r {
    let count = AtomicUsize::new(0);
    move || {
        progress(Progress {
            stage,
            done: count.fetch_add(1, Ordering::Relaxed) + 1,
            total,
        })
    }
}

impl Translation {
    fn run(&mut self, request: &Request, files: &dyn Files, progress: Report) -> Option<Generated> {
        let plain = SourceOptions::default();
        let mut parsed = self.parse(request, files, progress);
        let units = parsed.iter_mut().flat_map(|file| &mut file.units);
        syntax::drop_repeated_comments(units, &self.map);
        let comments = self
            .figures
            .survey_sources(parsed.iter().flat_map(|file| &file.units), &self.map);
        let mut units = parsed.iter().flat_map(|file| &file.units);
        let options = &ProgramOptions {
            all_ansi77: units.all(|unit| unit.options.ansi77),
            ..request.options.clone()
        };
        if options.machine_constants {
            let source = Memory::default().with(
                machine_constants::FILE,
                machine_constants::source(request.options.target),
            );
            let (units, _) = syntax::parse_file(
                Path::new(machine_constants::FILE),
                &plain,
                &source,
                &self.map,
            );
            parsed.push(Parsed {
                units,
                options: &plain,
                preference: usize::MAX,
            });
        }
        let definitions = self.lower(parsed, options, progress);
        self.succeeded()?;
        if definitions.is_empty() {
            let error = Diagnostic::new(Severity::Error, None, "the sources hold no program unit");
            self.diagnostics.push(error.code("no-units"));
            return None;
        }
        let (mut program, plan) = analysis::analyse(definitions, options, &mut self.diagnostics)?;
        let sources = program
            .routines
            .iter()
            .zip(&program.origins)
            .filter(|routine| *routine.1 == Origin::Source);
        self.outlines = outline::outlines(sources.map(|routine| routine.0));
        self.figures.survey_plan(&program, &plan);
        let bodies = self.structure(&mut program, &plan, progress);

        let file_stem = |id: FileId| {
            let file = self.map.file(id);
            let name = file.path.file_name().unwrap_or_default().to_string_lossy();
            name.rsplit_once('.')
                .map_or(&*name, |(stem, _)| stem)
                .to_owned()
        };
        let layout = &request.layout;
        let input = emit::Input {
            program: &program,
            plan: &plan,
            bodies: &bodies,
            options,
            layout,
            file_stem: &file_stem,
        };
        let generated = emit::emit(
            &input,
            &stage("writing", bodies.len(), progress),
            &mut self.diagnostics,
        );
        self.figures.survey_rust(&generated, &comments);
        self.succeeded().map(|()| generated)
    }

    fn succeeded(&self) -> Option<()> {
        (!self.diagnostics.iter().any(Diagnostic::is_error)).then_some(())
    }

    fn parse<'r>(
        &mut self,
        request: &'r Request,
        files: &dyn Files,
        progress: Report,
    ) -> Vec<Parsed<'r>> {
        request
            .sources
            .iter()
            .for_each(|(path, _)| _ = self.map.reserve(path));
        let step = stage("reading", request.sources.len(), progress);
        let parse = |(path, options): &'r (PathBuf, SourceOptions)| {
            let (units, diagnostics) = syntax::parse_file(path, options, files, &self.map);
            step();
            (
                Parsed {
                    units,
                    options,
                    preference: preference(path, &request.options.prefer),
                },
                diagnostics,
            )
        };
        let (parsed, diagnostics): (Vec<_>, Vec<_>) = request.sources.par_iter().map(parse).unzip();
        self.diagnostics.extend(diagnostics.into_iter().flatten());
        parsed
    }

    fn lower(
        &mut self,
        parsed: Vec<Parsed>,
        options: &ProgramOptions,
        progress: Report,
    ) -> Vec<Definition> {
        let defined: HashSet<String> = parsed
            .iter()
            .flat_map(|file| &file.units)
            .flat_map(semantics::defined_names)
            .collect();
        let units: Vec<(Unit, &SourceOptions, usize)> = parsed
            .into_iter()
            .flat_map(|file| {
                file.units
                    .into_iter()
                    .map(move |unit| (unit, file.options, file.preference))
            })
            .filter(|(unit, ..)| !unit.has_errors)
            .collect();
        let step = stage("checking", units.len(), progress);
        let lower = |(unit, source, preference): (Unit, &SourceOptions, usize)| {
            let (routines, diagnostics) = semantics::lower(&unit, source, options, &defined);
            let rules = options.dialect.semantic_rules(&unit.options);
            let word = options.target.default_integer().size() as u64;
            let conventions = Conventions {
                segment: rules.files_are_segments.then_some(unit.file.0 as usize),
                text_alignment: rules.characters_fill_words.then_some(word),
            };
            step();
            (
                Definition {
                    routines,
                    preference,
                    conventions,
                },
                diagnostics,
            )
        };
        let (mut definitions, diagnostics): (Vec<_>, Vec<_>) =
            units.into_par_iter().map(lower).unzip();
        semantics::update_associated_variables(
            definitions.iter_mut().flat_map(|it| &mut it.routines),
        );
        self.diagnostics.extend(diagnostics.into_iter().flatten());
        definitions
    }

    fn structure(&mut self, program: &mut Program, plan: &Plan, progress: Report) -> Vec<Body> {
        let step = stage("structuring", program.routines.len(), progress);
        let ids: Vec<_> = program.ids().collect();
        let routines = program
            .routines
            .par_iter_mut()
            .zip(&program.origins)
            .zip(ids);
        let structured: Vec<_> = routines
            .map(|((routine, origin), id)| {
                let mut bindings = emit::bindings(plan, id, routine);
                let structured = (*origin == Origin::Source)
                    .then(|| structure::structure(routine, &mut bindings));
                step();
                (structured.unwrap_or_default(), bindings)
            })
            .collect();
        let mut bodies = Vec::new();
        for ((structured, bindings), routine) in structured.into_iter().zip(&program.routines) {
            self.figures.labelled_jumps += structured.labelled_jumps;
            if structured.dispatch_loops > 0 {
                self.figures.dispatch_loops += 1;
                let finding = Diagnostic::finding(routine.span, format!("{} has a loop that is entered at several places", routine.unit))
                    .code("irreducible-loop")
                    .help("that loop becomes a `match` on a state variable; give it one entry to get plain control flow");
                self.diagnostics.push(finding);
            }
            bodies.push(Body {
                nodes: structured.body,
                bindings,
            });
        }
        bodies
    }
}

/// How strongly `--prefer` favours a file: the first path listed wins, and 0 is no preference.
fn preference(path: &Path, preferred: &[PathBuf]) -> usize {
    let absolute = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let covers =
        |chosen: &PathBuf| absolute(path).starts_with(absolute(chosen)) || path.ends_with(chosen);
    preferred
        .iter()
        .position(covers)
        .map_or(0, |rank| preferred.len() - rank)
}
