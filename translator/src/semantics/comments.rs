//! Decides where each comment goes: to the routine, to a variable, or among the statements.

use super::context::Context;
use super::symbols::Role;
use crate::ir::{Statement, StatementKind};
use crate::syntax::ast::{self, Comment, StatementKind as Kind};

/// A block of this many lines of text among the declarations describes the whole routine.
const PROSE_LINES: usize = 6;

#[derive(Default)]
pub(super) struct Comments {
    /// Comments that wait for the next executable statement.
    held: Vec<Comment>,
    /// The comments of each declaration, and the names that it declares.
    declarations: Vec<(Vec<Comment>, Vec<ast::Name>)>,
    /// Whether a statement has followed the header.
    past_heading: bool,
}

pub(super) fn lines(comments: &[Comment]) -> Vec<String> {
    let texts = comments.iter().map(|comment| comment.text.clone());
    texts.collect()
}

impl Context<'_> {
    /// Takes the comments of a statement that comes before the first executable one.
    pub(super) fn specification_comments(&mut self, statement: &ast::Statement, is_first: bool) {
        let is_header = matches!(
            statement.kind,
            Kind::Program(_) | Kind::Function(_) | Kind::Subroutine(_) | Kind::BlockData(_)
        );
        let is_own = |comment: &Comment| {
            is_header || !comment.inline && comment.span.file == self.routine.span.file
        };
        let (own, others): (Vec<_>, Vec<_>) = statement.comments.iter().cloned().partition(is_own);
        let is_text = |comment: &&Comment| comment.text.chars().any(char::is_alphabetic);
        let is_prose = own.iter().filter(is_text).count() >= PROSE_LINES;
        let remaining = if is_first || !self.comments.past_heading || is_prose {
            self.describe_entry(&own);
            others
        } else {
            statement.comments.clone()
        };
        self.comments.past_heading = !is_header;
        if !remaining.is_empty() {
            let names = declared_names(&statement.kind);
            self.comments.declarations.push((remaining, names));
        }
    }

    /// Adds to the description of the latest entry point.
    pub(super) fn describe_entry(&mut self, comments: &[Comment]) {
        if let Some(point) = self.entry_points.last_mut() {
            point.description.extend(lines(comments));
        }
    }

    /// Keeps comments for the next executable statement.
    pub(super) fn hold_comments(&mut self, comments: &[Comment]) {
        let mut comments = comments.to_vec();
        let is_described = self.entry_points.iter().any(|p| !p.description.is_empty());
        if !std::mem::replace(&mut self.comments.past_heading, true) && !is_described {
            let leading = comments.iter().take_while(|comment| !comment.inline);
            let leading: Vec<_> = comments.drain(..leading.count()).collect();
            self.describe_entry(&leading);
        }
        self.comments.held.extend(comments);
    }

    pub(super) fn emit_comments(&mut self) {
        for comment in std::mem::take(&mut self.comments.held) {
            self.graph.push(as_statement(comment));
        }
    }

    /// Keeps the comments of a statement function that nothing calls.
    pub(super) fn orphan_comments(&mut self, comments: Vec<Comment>) {
        self.comments.declarations.push((comments, Vec::new()));
    }

    /// Gives each declaration's comments to the first of its names that turned out to be a
    /// variable or a constant. Those with no such name open the body.
    pub(super) fn place_declaration_comments(&mut self) {
        let mut opening = Vec::new();
        for (comments, names) in std::mem::take(&mut self.comments.declarations) {
            let mut roles = names.iter().map(|name| self.symbols.role(&name.text));
            match roles.find(|role| matches!(role, Role::Variable(_) | Role::Constant(_))) {
                Some(Role::Variable(var)) => {
                    let variable = &mut self.routine.variables[var.index()];
                    variable.comments.extend(lines(&comments));
                }
                Some(Role::Constant(id)) => {
                    let constant = &mut self.routine.constants[id.0 as usize];
                    constant.comments.extend(lines(&comments));
                }
                _ => opening.extend(comments.into_iter().map(as_statement)),
            }
        }
        self.routine.blocks[0].statements.splice(..0, opening);
    }
}

fn as_statement(comment: Comment) -> Statement {
    Statement {
        kind: StatementKind::Comment(comment.text),
        span: comment.span,
    }
}

fn declared_names(kind: &Kind) -> Vec<ast::Name> {
    let name = |entity: &ast::Entity| entity.name.clone();
    match kind {
        Kind::Declaration(ast::Declaration { entities, .. })
        | Kind::Dimension(entities)
        | Kind::Automatic(entities) => entities.iter().map(name).collect(),
        Kind::Common(groups) => {
            let members = groups.iter().flat_map(|group| &group.members);
            members.map(name).collect()
        }
        Kind::Equivalence(sets) => {
            let members = sets.iter().flat_map(|set| &set.members);
            members.map(|member| member.name.clone()).collect()
        }
        Kind::Parameter { definitions, .. } => {
            definitions.iter().map(|pair| pair.0.clone()).collect()
        }
        _ => Vec::new(),
    }
}
