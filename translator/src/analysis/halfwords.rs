//! Which bytes an INTEGER*2 dummy sees of another type's actual argument, and the reverse.
//!
//! A little-endian machine finds the low half of an integer at its address, and System/360 the
//! high half. OS/3 passes a halfword as the word that would end with it (manual H.1.2).

use super::program::{Origin, Program};
use crate::diagnostic::Diagnostic;
use crate::ir::{Argument, BinaryOp, Expr, ExprKind, IntegerFormat, Type};
use crate::options::ProgramOptions;

const HALFWORD: Type = Type::Integer(IntegerFormat::Bits16);
const WORD: IntegerFormat = IntegerFormat::Bits32;

pub(super) fn align_arguments(
    program: &mut Program,
    options: &ProgramOptions,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let target = options.target.description();
    if !target.machine.is_big_endian() || target.word_integers_only {
        return;
    }
    let bias = |ty| {
        if ty == HALFWORD {
            target.halfword_bias
        } else {
            0
        }
    };
    for caller in program.ids() {
        program.change_calls(caller, |program, call| {
            let id = program.callee(caller, &call.callee);
            if program.origin(id) != Origin::Source {
                return;
            }
            let callee = program.routine(id);
            for (argument, dummy) in call.arguments.iter_mut().zip(&callee.dummies) {
                let dummy = callee.variable(*dummy);
                match argument {
                    Argument::Place(place, _) if !dummy.is_procedure() => {
                        let actual = program.routine(caller).variable(place.var);
                        let shift = bias(dummy.ty) - bias(actual.ty);
                        if shift != 0 {
                            let address = ExprKind::Address(place.clone());
                            let address = Expr::new(address, Type::Integer(WORD));
                            let op = if shift > 0 {
                                BinaryOp::Add
                            } else {
                                BinaryOp::Subtract
                            };
                            let shift = Expr::integer(shift.abs(), WORD);
                            *argument = Argument::Pointee(Expr::binary(op, address, shift));
                        }
                    }
                    Argument::Hollerith(text) => {
                        text.drain(..text.len().min(bias(dummy.ty) as usize));
                    }
                    Argument::Value(value) if dummy.ty == HALFWORD && bias(HALFWORD) == 0 => {
                        if let Some(word) = value.as_integer().filter(|_| value.ty != HALFWORD) {
                            *value = Expr::integer(word >> 16, IntegerFormat::Bits16);
                            let message = format!(
                                "{} is INTEGER*2, so it gets the high half of {word}",
                                dummy.name
                            );
                            let warning = Diagnostic::warning(call.span, message);
                            diagnostics.extend(
                                (word >> 16 != word).then(|| warning.code("argument-mismatch")),
                            );
                        }
                    }
                    _ => {}
                }
            }
        });
    }
}
