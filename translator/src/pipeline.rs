//! The pure core: sources in, Rust and diagnostics out. The CLI and `Build` are shells on it.

use std::path::PathBuf;

use crate::diagnostic::{Diagnostic, Severity};
use crate::emit::{Generated, Layout};
use crate::options::{ProgramOptions, SourceOptions};
use crate::outline::Outline;
use crate::source::{Files, SourceMap};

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

pub struct Translation {
    /// `None` after errors.
    pub generated: Option<Generated>,
    pub diagnostics: Vec<Diagnostic>,
    pub map: SourceMap,
    pub figures: Figures,
    pub outlines: Vec<Outline>,
}

/// Measures of how plain a translation is.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub struct Figures {
    pub routines: usize,
    /// GO TO statements of every kind, and arithmetic IFs.
    pub go_tos: usize,
    /// `break` and `continue` with a label.
    pub labelled_jumps: usize,
    /// Routines that have a dispatch loop.
    pub dispatch_loops: usize,
    /// Variables on each rung of storage, the plainest first.
    pub variables_by_rung: [usize; 6],
    pub fortran_lines: usize,
    pub rust_lines: usize,
    /// Lines of comment in the FORTRAN.
    pub comments: usize,
    /// How many of those are in the Rust.
    pub comments_kept: usize,
}

pub fn translate(
    _request: &Request,
    _files: &dyn Files,
    _progress: &(dyn Fn(Progress) + Sync),
) -> Translation {
    Translation {
        generated: None,
        diagnostics: vec![Diagnostic::new(
            Severity::Error,
            None,
            "the stages are not joined",
        )],
        map: SourceMap::default(),
        figures: Figures::default(),
        outlines: Vec::new(),
    }
}
