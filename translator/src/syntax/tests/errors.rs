//! What bad source is told.

use super::*;
use crate::dialect::Dialect::F77;

#[test]
fn an_error_shows_the_source() {
    let wanted = "\
error: expected an expression, found `*`
 --> test.f:2:15
  |
2 |       Y = 1 + * 2
  |               ^";
    assert_eq!(parse(F77, program("X = 1\nY = 1 + * 2")).messages(), wanted);
}

#[test]
fn every_bad_statement_is_reported() {
    let parsed = parse(
        F77,
        program("X = (1\nY = 2\nGO TO\nFROBNICATE") + &program("SUBROUTINE S"),
    );
    let lines = parsed
        .diagnostics
        .iter()
        .map(|error| parsed.map.location(error.span.unwrap()).line);
    assert_eq!(lines.collect::<Vec<_>>(), [1, 3, 4]);
    assert_eq!(
        parsed
            .units
            .iter()
            .map(|unit| unit.has_errors)
            .collect::<Vec<_>>(),
        [true, false]
    );
}

#[test]
fn the_cause_is_named() {
    let cases = [
        ("X = 'ABC", "not closed"),
        ("X = 99HABC", "as many characters as its count"),
        ("X = A .XQ. B", "no operator `.XQ.`"),
        ("X = 1 \u{2212} 2", "U+2212"),
        ("X = Z'1G'", "base 16"),
        ("FORMAT (I5)", "must have a label"),
        ("0 CONTINUE", "from 1 to 99999"),
        ("10 ", "has no statement"),
        ("IF (X) DO 10 I = 1, 2", "cannot control"),
        (
            "IF (X) THEN\nELSE RETURN\nEND IF",
            "expected the end of the statement",
        ),
        ("READ (5, UNIT=6) X", "given twice"),
        ("IMPLICIT REAL (Z-A)", "alphabetical order"),
        ("X = 1\nSUBROUTINE S", "no END"),
    ];
    for (text, cause) in cases {
        assert_eq!(parse(F77, program(text)).says(cause).errors(), 1, "{text}");
    }
    parse(F77, "     1 X = 1\n      END\n").says("no statement to continue");
    parse(F77, "DX = 1\n      END\n").says("column 7");
    parse(F77, "#define N 1\n      END\n").says("preprocessor");
    parse_among(&Memory::default(), "absent.f", &options(F77)).says("cannot read `absent.f`");
}

#[test]
fn fortran_90_is_refused_as_such() {
    let statements = [
        "MODULE M",
        "USE M",
        "CONTAINS",
        "INTERFACE",
        "RECURSIVE SUBROUTINE S",
        "TYPE POINT",
        "TYPE(POINT) P",
        "REAL, ALLOCATABLE :: A(:)",
        "REAL A(:)",
        "ALLOCATE (A(N))",
        "A(1:N, 2) = 0",
        "X = A(1:N:2)",
        "P%X = 1",
        "P => X",
        "X = 1.0_DP",
        "A = (/ 1, 2 /)",
        "CALL S(N=1)",
        "WHERE (A > 0) A = 1",
    ];
    for text in statements {
        assert_eq!(
            parse(F77, program(text)).says("Fortran 90").errors(),
            1,
            "{text}"
        );
    }
}

#[test]
fn free_form_is_refused_once() {
    let source = "program p\n  implicit none\n  integer :: k\n  k = 1 + &\n    2\nend program p\n";
    assert_eq!(parse(F77, source).says("free form").errors(), 1);
    let plain = "program p\n  print *, 'hello'\nend program p\n";
    for name in ["p.f", "p.f90"] {
        parse_among(&Memory::default().with(name, plain), name, &options(F77)).says("Fortran 90");
    }
}
