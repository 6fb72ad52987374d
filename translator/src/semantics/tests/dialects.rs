//! The rules in which dialects and machines differ.

use super::{assigned, lower_as, routines_as, variable};
use crate::dialect::Dialect;
use crate::ir::{Expr, ExprKind, IntegerFormat, Intrinsic, Type, Value};
use crate::target::Target;

fn function(expr: &Expr) -> Option<&'static str> {
    match expr.kind {
        ExprKind::Intrinsic(Intrinsic::Method(name) | Intrinsic::Function(name), _) => Some(name),
        _ => None,
    }
}

#[test]
fn one_trip_moves_only_a_limit_that_constants_do_not_settle() {
    let text = "DO 1 I = 1, 5|DO 1 J = 5, 1|DO 1 K = 1, N|1 CONTINUE|END";
    let unit = &routines_as(Dialect::Ibm360, Target::Native, text)[0];
    let limits: Vec<_> = unit.loops.iter().map(|it| &it.range.last).collect();
    assert_eq!(limits[0].as_integer(), Some(5));
    assert_eq!(limits[1].as_integer(), Some(5));
    assert_eq!(function(limits[2]), Some("max"));
}

#[test]
fn digits_decide_the_precision_of_a_constant() {
    let is_double = |dialect: Dialect, constant: &str| {
        let text = format!("i = x * {constant}|end");
        let text = match dialect.name() {
            "multics" => text,
            _ => text.to_uppercase(),
        };
        let unit = &routines_as(dialect, Target::Native, &text)[0];
        matches!(&assigned(unit)[0].kind, ExprKind::Convert(it) if it.ty.size() == Some(8))
    };
    assert!(is_double(Dialect::Ibm360, "1.0000000"));
    assert!(!is_double(Dialect::Ibm360, "3.14159265e0"));
    assert!(!is_double(Dialect::Os3, "0.0001234567"));
    assert!(is_double(Dialect::Multics, "3.14159265e0"));
    assert!(!is_double(Dialect::Multics, "1.000000000"));
    assert!(!is_double(Dialect::F77, "3.14159265"));
}

#[test]
fn division_goes_on_after_a_divide_check_only_on_machines_that_did() {
    let text = "I = J / K|I = J / 2|END";
    let unit = &routines_as(Dialect::Ibm360, Target::Ibm360, text)[0];
    let functions: Vec<_> = assigned(unit).into_iter().map(function).collect();
    assert_eq!(functions, [Some("quotient"), None]);
    let unit = &routines_as(Dialect::Ibm360, Target::Native, text)[0];
    assert_eq!(function(assigned(unit)[0]), None);
}

#[test]
fn a_honeywell_store_rounds_only_a_computed_value() {
    let unit = &routines_as(Dialect::Multics, Target::Multics, "x = a + b|y = x|end")[0];
    let functions: Vec<_> = assigned(unit).into_iter().map(function).collect();
    assert_eq!(functions, [Some("rounded"), None]);
}

#[test]
fn a_vax_logical_is_an_integer_only_if_its_other_bits_matter() {
    let text = "LOGICAL L, M, COPY|COPY = L|L = 44|M = L .AND. I .GT. 0|END";
    let unit = &routines_as(Dialect::Vax, Target::Vax, text)[0];
    let word = Type::Integer(IntegerFormat::Bits32);
    let types = ["L", "COPY", "M"].map(|name| variable(unit, name).ty);
    assert_eq!(types, [word, word, Type::Logical(4)]);
}

#[test]
fn a_vax_bit_pattern_is_in_memory_order() {
    let unit = &routines_as(Dialect::Vax, Target::Vax, "X = '4080'X|END")[0];
    assert_eq!(
        assigned(unit)[0].kind,
        ExprKind::Value(Value::Bits(0x4080_0000))
    );
}

#[test]
fn native_translations_warn_of_the_old_representation() {
    let text = "EQUIVALENCE (X, I)|DATA Y /Z41100000/, LA /1HA/
        |Z = 1E50|IF (K .LT. LA) K = 0|END";
    let (_, warnings) = lower_as(Dialect::Ibm360, Target::Native, text);
    assert_eq!(warnings.len(), 4, "{warnings:?}");
    for warning in warnings {
        assert!(
            warning
                .help
                .is_some_and(|it| it.contains("--target ibm360"))
        );
    }
    assert_eq!(lower_as(Dialect::Ibm360, Target::Ibm360, text).1, []);
}
