//! Invalid programs are refused, with the cause.

use super::lower_as;
use crate::dialect::Dialect;
use crate::target::Target;

fn errors(text: &str) -> Vec<String> {
    let (routines, diagnostics) = lower_as(Dialect::F77, Target::Native, &format!("{text}|END"));
    assert!(routines.is_empty(), "accepted: {text}");
    let errors = diagnostics.into_iter().filter(|it| it.is_error());
    errors.map(|error| error.message).collect()
}

#[test]
fn each_fault_gives_one_error_that_names_it() {
    #[rustfmt::skip]
    let faults = [
        ("GO TO 10", "label 10 is not defined"),
        ("10 CONTINUE|10 CONTINUE", "defined twice"),
        ("GO TO 10|10 FORMAT (I5)", "not on an executable statement"),
        ("DO 10 I = 1, 2", "does not reach its label 10"),
        ("DO 10 I = 1, 2, 0|10 CONTINUE", "cannot be zero"),
        ("IF (X .GT. 0) THEN", "no END IF"),
        ("END IF", "has no IF"),
        ("IF (X .GT. 0) THEN|ELSE|ELSE|END IF", "already had its ELSE"),
        ("EXIT", "not inside a DO loop"),
        ("IF (I) X = 1", "expected LOGICAL, found INTEGER"),
        ("CHARACTER C|X = C", "cannot convert CHARACTER to REAL"),
        ("COMPLEX Z|IF (Z .LT. 1.0) STOP", "no order"),
        ("REAL A(2,2)|A(1) = 0", "takes 2 subscripts, not 1"),
        ("REAL A(2)|A = 0", "needs subscripts"),
        ("X = 0|A(1) = 0", "`A` is not an array"),
        ("REAL A(N)", "must be constant"),
        ("REAL A(100000,100000)", "too large"),
        ("SUBROUTINE S(A)|REAL A(*,2)", "only the last bound"),
        ("SUBROUTINE S(K)|INTEGER K(K(1))", "depend on itself"),
        ("REAL X|INTEGER X", "already REAL"),
        ("IMPLICIT NONE|X = 1|X = 2", "`X` has no type"),
        ("PARAMETER (N = I)", "not constant"),
        ("PARAMETER (N = 1)|N = 2", "a constant, not a variable"),
        ("COMMON X, X", "already in COMMON"),
        ("COMMON /A/ X /B/ Y|EQUIVALENCE (X, Y)", "ties COMMON /A/ to COMMON /B/"),
        ("REAL A(2)|COMMON /B/ X|EQUIVALENCE (X, A(2))", "before the start of COMMON /B/"),
        ("REAL A(2)|EQUIVALENCE (X, A(1)), (X, A(2))", "two places"),
        ("SUBROUTINE S(X)|DATA X /1.0/", "cannot have an initial value"),
        ("REAL A(2)|DATA A(3) /1.0/", "outside `A`"),
        ("X = SQRT(2)", "expected a real, found INTEGER"),
        ("X = SQRT(2.0, 3.0)", "takes 1 argument, not 2"),
        ("F(X) = X|Y = F(1.0, 2.0)", "takes 1 argument, not 2"),
        ("F(X) = F(X)", "its own definition"),
        ("FUNCTION F(X)|F = F(X)", "cannot call itself"),
        ("I = J / 0", "division by zero"),
        ("X = 1E50", "outside the range of REAL"),
        ("ENTRY E", "only in a function or a subroutine"),
    ];
    for (text, cause) in faults {
        let found = errors(text);
        assert!(
            found.len() == 1 && found[0].contains(cause),
            "{text}: {found:?}"
        );
    }
}

#[test]
fn all_errors_come_in_one_run_in_source_order() {
    let found = errors("REAL A(N)|GO TO 7|DATA B /.TRUE./|IF (X) THEN|GO TO 8|END IF");
    let causes = [
        "constant",
        "label 7",
        "LOGICAL to REAL",
        "expected LOGICAL",
        "label 8",
    ];
    assert_eq!(found.len(), causes.len(), "{found:?}");
    for (message, cause) in found.iter().zip(causes) {
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_refusal_names_its_limit() {
    let nest = format!(
        "{}X = 1{}",
        "IF (X .GT. 0) THEN|".repeat(201),
        "|END IF".repeat(201)
    );
    let faults = [
        (&*nest, "limit of 200 levels"),
        (
            "REAL A(1)|DATA (A(1), I = 1, 20000000) /20000000*0/",
            "limit of 10 million",
        ),
        ("REAL A(100000,100000)|A(1,1) = 0", "limit is 2 GiB"),
        ("CHARACTER*20000000 C|DATA C /'A'/", "limit is 16 MiB"),
    ];
    for (text, limit) in faults {
        let found = errors(text);
        assert!(found.len() == 1 && found[0].contains(limit), "{found:?}");
    }
}
