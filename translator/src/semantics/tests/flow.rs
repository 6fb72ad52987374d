//! Control flow, statement functions and ENTRY.

use super::routines;
use crate::ir::{Exit, Home, Passing, Routine, SwitchKind};

fn names(routines: &[Routine]) -> Vec<&str> {
    routines.iter().map(|routine| &routine.name[..]).collect()
}

fn dummies(routine: &Routine) -> Vec<&str> {
    let name = |var: &_| &routine.variable(*var).name[..];
    routine.dummies.iter().map(name).collect()
}

#[test]
fn only_labels_that_are_jumped_to_start_blocks() {
    let unit = &routines("10 I = 1|20 I = I + 1|30 IF (I .LT. 5) GO TO 20|END")[0];
    let labels: Vec<_> = unit.blocks.iter().map(|block| block.label).collect();
    assert_eq!(labels, [None, Some(20), None]);
}

#[test]
fn an_assigned_go_to_chooses_among_the_labels_of_its_variable() {
    let unit = &routines(
        "ASSIGN 10 TO K|ASSIGN 30 TO K|ASSIGN 20 TO L|GO TO K
        |10 CONTINUE|20 CONTINUE|30 FORMAT (I5)|END",
    )[0];
    let Exit::Switch {
        kind: SwitchKind::Assigned,
        cases,
        default,
        ..
    } = &unit.blocks[0].exit
    else {
        panic!("{unit:?}");
    };
    assert_eq!(cases.iter().map(|case| case.0).collect::<Vec<_>>(), [10]);
    assert!(matches!(unit.blocks[default.index()].exit, Exit::Halt(_)));
}

#[test]
fn a_loop_whose_variable_is_changed_is_not_counted() {
    let unit = &routines("DO 10 I = 1, 9|DO 10 J = 1, 9|10 I = I + J|END")[0];
    let counted = unit
        .loops
        .iter()
        .map(|it| &unit.variable(it.variable.var).name);
    assert_eq!(counted.collect::<Vec<_>>(), ["J"]);
}

#[test]
fn a_statement_function_takes_what_it_reads() {
    let all = routines(
        "SUBROUTINE S(A, N, Y)|REAL A(N)|F(I) = A(I) * X|G(X) = F(1) + X|H(X) = X|Y = G(Y)|END",
    );
    assert_eq!(names(&all), ["S", "S.F", "S.G"]);
    assert_eq!(dummies(&all[1]), ["I", "A", "N", "X"]);
    assert_eq!(dummies(&all[2]), ["X", "A", "N", "X_2"]);
}

#[test]
fn an_intrinsic_argument_becomes_one_routine() {
    let all = routines("INTRINSIC DSIN|CALL S(DSIN, DSIN)|END");
    assert_eq!(names(&all), ["MAIN", "MAIN.DSIN"]);
}

#[test]
fn a_dummy_that_is_called_later_is_a_procedure_throughout() {
    let unit = &routines("SUBROUTINE S(P)|CALL T(P)|CALL P|END")[0];
    assert_eq!(unit.variables[0].home, Home::Dummy(Passing::Procedure));
}

#[test]
fn entries_that_share_no_code_are_separate_routines() {
    let all = routines("SUBROUTINE PUT(X)|T = X|GO TO 9|ENTRY GET(Y)|Y = T|9 RETURN|END");
    assert_eq!(names(&all), ["PUT", "GET"]);
    assert_eq!((dummies(&all[0]), dummies(&all[1])), (vec!["X"], vec!["Y"]));
}

#[test]
fn entries_that_share_code_call_one_body() {
    let all = routines("FUNCTION F(X)|T = X|ENTRY K(N)|F = T|K = T|END");
    assert_eq!(names(&all), ["F.BODY", "F", "K"]);
    assert_eq!(dummies(&all[0]), ["ENTRY", "X", "N", "F", "K"]);
}
