//! Input and output statements, STOP and PAUSE, as calls of the run-time library.

mod associated;
mod control;
mod files;
mod formats;
mod halt;
mod list;
mod namelist;
mod spelling;
mod transfer;
mod unit;
mod variable_format;

pub use associated::update_associated_variables;
pub(super) use files::define_file;
pub(super) use halt::{pause, stop};
pub(super) use list::{buffer, variable as item};
pub(super) use namelist::output_group;

use super::context::{Context, Lowered};
use crate::syntax::ast::{self, IoVerb};
use control::Specifiers;

/// What the I/O statements of one unit share.
#[derive(Default)]
pub(super) struct State {
    formats: formats::Statements,
}

/// Lowers what takes effect before the unit's first executable statement.
pub(super) fn prepare(cx: &mut Context) {
    formats::collect(cx);
    files::declare_files(cx);
}

pub(super) fn lower(cx: &mut Context, statement: &ast::IoStatement) -> Lowered<()> {
    let specifiers = Specifiers::new(statement);
    let call = match statement.verb {
        IoVerb::Read
        | IoVerb::Write
        | IoVerb::Print
        | IoVerb::Punch
        | IoVerb::Encode
        | IoVerb::Decode
        | IoVerb::Rewrite => return transfer::lower(cx, &specifiers),
        IoVerb::Open => files::open(cx, &specifiers),
        IoVerb::Close => files::close(cx, &specifiers),
        IoVerb::Inquire => files::inquire(cx, &specifiers),
        IoVerb::Rewind => files::position(cx, &specifiers, "rewind"),
        IoVerb::Backspace => files::position(cx, &specifiers, "backspace"),
        IoVerb::Endfile => files::position(cx, &specifiers, "end_file"),
        IoVerb::Flush => files::position(cx, &specifiers, "flush"),
        IoVerb::Unlock => files::position(cx, &specifiers, "unlock"),
        IoVerb::Find => files::find(cx, &specifiers),
        IoVerb::Delete => files::delete(cx, &specifiers),
    }?;
    specifiers.execute(cx, call)
}
