//! Storage layout, initial values and constants.

use super::{assigned, routines, routines_as, variable};
use crate::dialect::Dialect;
use crate::ir::{ExprKind, Home, Routine, Value};
use crate::target::Target;

fn offsets(routine: &Routine, names: &[&str]) -> Vec<u64> {
    let offset = |name: &&str| match variable(routine, name).home {
        Home::Common { offset, .. } | Home::Equivalenced { offset, .. } => offset,
        _ => panic!("{name} has no offset"),
    };
    names.iter().map(offset).collect()
}

fn runs<'r>(routine: &'r Routine, name: &str) -> Vec<(u64, u64, &'r Value)> {
    let runs = variable(routine, name).initial.iter();
    runs.map(|run| (run.first, run.count, &run.value)).collect()
}

#[test]
fn common_is_padded_only_where_the_dialect_pads() {
    let text = "INTEGER*2 H|REAL*8 D|COMPLEX Z|COMMON H, I, J, Z, D|END";
    let names = ["H", "I", "J", "Z", "D"];
    assert_eq!(offsets(&routines(text)[0], &names), [0, 4, 8, 12, 24]);
    let packed = routines_as(Dialect::Vax, Target::Vax, text);
    assert_eq!(offsets(&packed[0], &names), [0, 2, 6, 10, 18]);
}

#[test]
fn equivalences_chain_and_join_common() {
    let unit = &routines(
        "REAL A(0:3), B(2,2), C(3)|CHARACTER S*4, T*2|COMMON X, Y
        |EQUIVALENCE (A(2), B), (B(4), Z), (C(1), W), (W, Y), (T, S(3:))|END",
    )[0];
    assert_eq!(offsets(unit, &["A", "B", "Z"]), [0, 8, 20]);
    assert_eq!(offsets(unit, &["C", "W", "S", "T"]), [4, 4, 0, 2]);
    assert!(matches!(variable(unit, "C").home, Home::Common { .. }));
}

#[test]
fn repeats_stay_runs_and_later_values_win() {
    let unit = &routines(
        "INTEGER K(100000000), M(2,2)|CHARACTER S*4|COMMON /B/ K, M, S
        |DATA K /100000000*7/, K(2) /1.9/|DATA ((M(I,J), J = 1, 2), I = 1, 2) /1, 2, 1, 2/
        |DATA S(2:3) /'XYZ'/|END",
    )[0];
    let [one, two, seven] = [1, 2, 7].map(Value::Integer);
    let rest = (2, 99_999_998, &seven);
    assert_eq!(runs(unit, "K"), [(0, 1, &seven), (1, 1, &one), rest]);
    assert_eq!(runs(unit, "M"), [(0, 2, &one), (2, 2, &two)]);
    assert_eq!(runs(unit, "S"), [(0, 1, &Value::Text(b" XY ".to_vec()))]);
}

#[test]
fn a_parameter_keeps_its_expression_and_knows_its_value() {
    let unit =
        &routines("PARAMETER (N = 2**3 + ISHFT(1, 4), M = MAX(N, ICHAR('A')) / 2.0)|I = M|END")[0];
    let values: Vec<_> = unit.constants.iter().map(|it| &it.value).collect();
    assert_eq!(values, [&Value::Integer(24), &Value::Integer(32)]);
    assert!(matches!(
        unit.constants[0].definition.kind,
        ExprKind::Binary(..)
    ));
}

#[test]
fn the_greatest_of_many_constants_is_a_constant() {
    let rows = ["1,2,3,4,5,6,7,8,9,"; 8].join("\n     +");
    let unit = &routines(&format!("PARAMETER (N = MAX({rows}0))|I = N|END"))[0];
    assert_eq!(unit.constants[0].value, Value::Integer(9));
}

#[test]
fn a_converted_literal_keeps_its_spelling_only_if_the_bits_agree() {
    let unit = &routines("DOUBLE PRECISION D|D = -.5|D = 0.1|D = 3|END")[0];
    let reals = assigned(unit).into_iter().map(|value| match &value.kind {
        ExprKind::Value(Value::Real(real)) => {
            (f64::from_bits(real.bits as u64), real.spelling.as_deref())
        }
        other => panic!("{other:?}"),
    });
    let expected = [
        (-0.5, Some("-0.5")),
        (0.1_f32.into(), None),
        (3.0, Some("3.0")),
    ];
    assert_eq!(reals.collect::<Vec<_>>(), expected);
}

#[test]
fn a_constant_power_is_folded_only_if_run_time_would_differ() {
    let unit = &routines("DOUBLE PRECISION D|D = 2D0**10|D = 10D0**(-33)|END")[0];
    let values = assigned(unit);
    assert!(matches!(values[0].kind, ExprKind::Intrinsic(..)));
    let bits = u128::from(1e-33_f64.to_bits());
    assert!(matches!(&values[1].kind, ExprKind::Value(Value::Real(real)) if real.bits == bits));
}

#[test]
fn comments_go_to_the_routine_a_variable_or_the_body() {
    let unit = &routines(
        "* WHAT|SUBROUTINE S(N)|* HOW|INTEGER N|* SUM|REAL F, T|* CALLED|EXTERNAL F
        |* START|T = F(N)|RETURN|* UNUSED|10 FORMAT (I5)|END",
    )[0];
    assert_eq!(unit.description, [" WHAT", " HOW"]);
    assert_eq!(variable(unit, "T").comments, [" SUM"]);
}
