//! I/O statements and system routines: what is refused, and what is left to the user.

use super::{lower_as, routines, routines_as, variable};
use crate::dialect::Dialect;
use crate::ir::{Exit, ExprKind, Home, Routine, StatementKind};
use crate::target::Target;

/// For each call statement, the name of the runtime's function, or `CALL`.
fn calls(routine: &Routine) -> Vec<&'static str> {
    let statements = routine.blocks.iter().flat_map(|block| &block.statements);
    let calls = statements.filter_map(|statement| match &statement.kind {
        StatementKind::Eval(call) => match &call.kind {
            ExprKind::Runtime(call) => Some(call.name),
            _ => Some("CALL"),
        },
        _ => None,
    });
    calls.collect()
}

#[test]
fn each_fault_gives_one_error_that_names_it() {
    #[rustfmt::skip]
    let faults = [
        ("PRINT 10", "label 10 is not that of a FORMAT"),
        ("PRINT 10|PRINT 10|10 FORMAT (I5, Y2)", "invalid format"),
        ("ASSIGN 10 TO I|10 PRINT I", "label of a FORMAT"),
        ("PRINT 2.5", "expected CHARACTER"),
        ("READ (5, *) I + 1", "expected a variable"),
        ("READ (5, *, IOSTAT=X) I", "IOSTAT= needs an integer"),
        ("WRITE (6, *, END=10)|10 CONTINUE", "END is not a specifier of this WRITE"),
        ("WRITE (6, '(A)', ADVANCE='NO')", "Fortran 90"),
        ("CHARACTER C|WRITE (C) 1", "needs a format"),
        ("SUBROUTINE S(A)|REAL A(*)|PRINT *, A", "size of `A` is not known"),
        ("NAMELIST /G/ X|WRITE (6, G) X", "cannot have a list"),
        ("WRITE (6, NML=G)", "NAMELIST group"),
        ("OPEN (FILE='A')", "OPEN needs UNIT="),
        ("OPEN (1, STATUS=1)", "expected CHARACTER"),
        ("OPEN (1, USEROPEN=F)", "VMS"),
        ("INQUIRE (1, FILE='A')", "either a unit or FILE="),
        ("INQUIRE (1, EXIST=X)", "EXIST= needs a LOGICAL variable"),
    ];
    for (text, cause) in faults {
        let (_, diagnostics) = lower_as(Dialect::F77, Target::Native, &format!("{text}|END"));
        let errors: Vec<_> = diagnostics.iter().filter(|it| it.is_error()).collect();
        let is_named = matches!(errors[..], [only] if only.message.contains(cause));
        assert!(is_named, "{text}: {errors:?}");
    }
}

#[test]
fn a_malformed_format_that_nothing_uses_is_only_a_warning() {
    let (routines, diagnostics) = lower_as(Dialect::F77, Target::Native, "10 FORMAT (Y)|END");
    assert_eq!((routines.len(), diagnostics.len()), (1, 1));
}

#[test]
fn end_alone_is_a_condition() {
    let main = &routines("10 READ (5, *, END=20) X|GO TO 10|20 END")[0];
    let tests_end = |exit: &Exit| match exit {
        Exit::Branch { condition, .. } => {
            matches!(&condition.kind, ExprKind::Runtime(call) if call.chain[0].0 == "at_end")
        }
        _ => false,
    };
    assert!(main.blocks.iter().any(|block| tests_end(&block.exit)));
}

#[test]
fn only_a_format_whose_text_is_read_into_is_a_variable() {
    let main = &routines("READ 10|PRINT 10|PRINT 20|10 FORMAT (2HAB)|20 FORMAT (2HCD)|END")[0];
    assert_eq!(
        variable(main, "FORMAT_10").home,
        Home::Local { saved: true }
    );
    let formats: Vec<_> = main.formats.iter().map(|it| it.text.as_str()).collect();
    assert_eq!(formats, ["('CD')"]);
}

#[test]
fn a_call_that_fits_no_system_routine_is_of_the_users_own() {
    let main = &routines("EXTERNAL SRAND|CALL SRAND(1)|CALL SRAND('A')|CALL SRAND(1, 2)|END")[0];
    assert_eq!(calls(main), ["system", "CALL", "CALL"]);
}

#[test]
fn an_associated_variable_follows_transfers_on_its_unit_in_any_routine() {
    let text = "COMMON /C/ K|DEFINE FILE 8(9, 1, U, K), 9(9, 1, U, L)|CALL S|END|\
                SUBROUTINE S|WRITE (8'1) X|WRITE (7'1) X|WRITE (9'1) X|END";
    let mut routines = routines_as(Dialect::Ibm360, Target::Native, text);
    super::super::update_associated_variables(routines.iter_mut());
    let in_main = ["define_file", "define_file", "CALL", "associated"];
    assert_eq!(calls(&routines[0]), in_main);
    assert_eq!(
        calls(&routines[1]),
        ["write", "associated", "write", "write"]
    );
}
