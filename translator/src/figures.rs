//! Measures of how plain a translation is.

use std::collections::HashMap;

use crate::analysis::{Origin, Plan, Program};
use crate::emit::Generated;
use crate::ir::Visibility;
use crate::source::SourceMap;
use crate::syntax::ast::{Statement, StatementKind, Unit};

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "cli", derive(serde::Serialize))]
pub struct Figures {
    pub routines: usize,
    /// GO TO statements of every kind.
    pub go_tos: usize,
    pub arithmetic_ifs: usize,
    /// `break` and `continue` with a label.
    pub labelled_jumps: usize,
    /// Routines that have a dispatch loop.
    pub dispatch_loops: usize,
    /// Variables on each rung of storage, the plainest first.
    pub variables_by_rung: [usize; 6],
    pub fortran_lines: usize,
    pub rust_lines: usize,
    /// Lines of comment in the FORTRAN that are not empty.
    pub comments: usize,
    /// How many of those are in the Rust.
    pub comments_kept: usize,
}

/// How often each line of comment occurs, by a hash of all but its white space.
pub struct Comments(HashMap<u64, usize>);

/// `None` for an empty comment.
fn fingerprint(comment: &str) -> Option<u64> {
    let mut visible = comment
        .bytes()
        .filter(|byte| !byte.is_ascii_whitespace())
        .peekable();
    visible.peek()?;
    Some(visible.fold(0, |hash: u64, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    }))
}

impl Figures {
    pub fn survey_sources<'u>(
        &mut self,
        units: impl Iterator<Item = &'u Unit>,
        map: &SourceMap,
    ) -> Comments {
        self.fortran_lines = map.files().iter().map(|file| file.line_count()).sum();
        let mut comments = HashMap::new();
        for unit in units {
            unit.statements
                .iter()
                .for_each(|statement| self.count_jumps(statement));
            let lines = unit
                .statements
                .iter()
                .flat_map(|statement| &statement.comments)
                .chain(&unit.trailing_comments);
            for line in lines.filter_map(|comment| fingerprint(&comment.text)) {
                *comments.entry(line).or_default() += 1;
                self.comments += 1;
            }
        }
        Comments(comments)
    }

    fn count_jumps(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::GoTo(_)
            | StatementKind::ComputedGoTo { .. }
            | StatementKind::AssignedGoTo { .. } => self.go_tos += 1,
            StatementKind::ArithmeticIf { .. } => self.arithmetic_ifs += 1,
            StatementKind::LogicalIf { then, .. } => self.count_jumps(then),
            _ => {}
        }
    }

    pub fn survey_plan(&mut self, program: &Program, plan: &Plan) {
        for id in program
            .ids()
            .filter(|id| program.origin(*id) == Origin::Source)
        {
            self.routines += usize::from(program.routine(id).visibility == Visibility::Global);
            let members = plan
                .routine(id)
                .members
                .iter()
                .zip(&program.routine(id).variables);
            let own = members.filter(|(_, variable)| variable.home != crate::ir::Home::Field);
            for member in own.filter_map(|(member, _)| member.as_ref()) {
                self.variables_by_rung[plan.object(member.object).rung(*member) - 1] += 1;
            }
        }
    }

    pub fn survey_rust(&mut self, generated: &Generated, comments: &Comments) {
        let mut wanted = comments.0.clone();
        for line in generated.files.iter().flat_map(|file| file.text.lines()) {
            self.rust_lines += 1;
            let line = line.trim_start();
            let comment = line
                .strip_prefix("///")
                .or_else(|| line.strip_prefix("//"))
                .and_then(fingerprint);
            if let Some(left) = comment
                .and_then(|comment| wanted.get_mut(&comment))
                .filter(|left| **left > 0)
            {
                *left -= 1;
                self.comments_kept += 1;
            }
        }
    }
}
