//! The statements and expressions of FORTRAN 77, above all those that look like something else.

use super::*;
use crate::dialect::Dialect::F77;
use crate::syntax::ast::{DoControl, IoStatement, ListItem, SpecifierValue};

#[track_caller]
fn assert_same(one: &str, other: &str) {
    assert_eq!(
        without_spans(&statement(F77, one)),
        without_spans(&statement(F77, other))
    );
}

fn list_shape(items: &[ListItem]) -> String {
    let shapes = items.iter().map(|item| match item {
        ListItem::Expr(expr) => shape(expr),
        ListItem::ImpliedDo(implied) => format!(
            "{{{} for {}}}",
            list_shape(&implied.items),
            implied.range.variable.text
        ),
    });
    shapes.collect::<Vec<_>>().join(" ")
}

/// An I/O statement with every specifier spelled out.
#[track_caller]
pub fn io_shape(dialect: Dialect, text: &str) -> String {
    let StatementKind::Io(IoStatement {
        verb,
        specifiers,
        items,
    }) = statement(dialect, text)
    else {
        panic!("not an I/O statement: {text}");
    };
    let specifiers = specifiers.iter().map(|specifier| match &specifier.value {
        SpecifierValue::Expr(expr) => format!(" {}={}", specifier.keyword, shape(expr)),
        SpecifierValue::Star => format!(" {}=*", specifier.keyword),
        SpecifierValue::Label(label) => format!(" {}=@{}", specifier.keyword, label.value),
        SpecifierValue::Absent => format!(" {}", specifier.keyword),
        SpecifierValue::Keys(keys) => format!(
            " KEY={:?}",
            keys.iter()
                .map(|key| (key.integer, key.descending))
                .collect::<Vec<_>>()
        ),
    });
    format!(
        "{verb:?}{}: {}",
        specifiers.collect::<String>(),
        list_shape(&items)
    )
}

#[test]
fn no_word_is_reserved() {
    let assignments = [
        "DO 10 I = 1.5",
        "IF (1) = 4",
        "10 FORMAT (I) = 2",
        "CALL X = 1",
        "REAL X = 1",
        "END = 1",
        "DATA (1)(2:3) = 'A'",
        "GO TO 10 = 3",
        "DO WHILE (I) = 1",
        "PARAMETERS = 1",
    ];
    for text in assignments {
        assert!(
            matches!(statement(F77, text), StatementKind::Assignment { .. }),
            "{text}"
        );
    }
    assert!(matches!(
        statement(F77, "IF (X) THEN = 1"),
        StatementKind::LogicalIf { .. }
    ));
}

#[test]
fn blanks_and_case_mean_nothing() {
    assert_same("d o 1 0 i j = 1 , 2 0", "DO 10 IJ = 1, 20");
    assert_same("X = 1 . 5 E 1 . G T . Y", "X = 1.5E1 > Y");
}

#[test]
fn a_label_or_length_ends_at_its_digits() {
    for (text, variable) in [
        ("DO 10 E1 = 1, 2", "E1"),
        ("DO 2 HI = 1, 2", "HI"),
        ("DO 5 WHILE = 1, 2", "WHILE"),
    ] {
        let StatementKind::Do {
            control: DoControl::Range(range),
            ..
        } = statement(F77, text)
        else {
            panic!("{text}");
        };
        assert_eq!(range.variable.text, variable);
    }
    for (text, name) in [
        ("REAL*8 D1", "D1"),
        ("CHARACTER*4 HEAD", "HEAD"),
        ("REAL FUNCTIONS(10)", "FUNCTIONS"),
    ] {
        let StatementKind::Declaration(declaration) = statement(F77, text) else {
            panic!("{text}");
        };
        assert_eq!(declaration.entities[0].name.text, name);
    }
}

#[test]
fn a_typed_function_is_a_header_only_at_the_start() {
    assert!(matches!(
        statement(F77, "REALFUNCTIONF(N)"),
        StatementKind::Function(_)
    ));
    assert!(matches!(
        statement(F77, "SUBROUTINE S(N)\nREAL FUNCTIONF(N)"),
        StatementKind::Declaration(_)
    ));
}

#[test]
fn precedence_and_constants() {
    let cases = [
        ("-A**B**C", "(Minus (Power A (Power B C)))"),
        (
            "-A*B - C - D",
            "(Subtract (Subtract (Minus (Multiply A B)) C) D)",
        ),
        ("A/-B*C", "(Multiply (Divide A (Minus B)) C)"),
        (
            ".NOT.A.LT.B.AND.C.OR.D.EQV.E",
            "(Eqv (Or (And (Not (Lt A B)) C) D) E)",
        ),
        ("A//B(1:2).EQ.C(I)(:3)", "(Eq (Concatenate A B(:)) C(I)(:))"),
        ("1.EQ.1.E0.OR.1..NE..5D-3", "(Or (Eq 1 1.E0) (Ne 1. .5D-3))"),
        ("A /= (1, -2.50)", "(Ne A (Complex 1 (Minus 2.50)))"),
        (
            "F('IT''S!', \"A'B\", 3H,) , Z'1F', '17'O, G())",
            "F('IT'S!','A'B',H',) ',0x1f,0xf,G())",
        ),
    ];
    for (text, wanted) in cases {
        assert_eq!(assigned(F77, &format!("X = {text}")), wanted);
    }
}

#[test]
fn control_lists_and_items() {
    let cases = [
        (
            "READ (5, 10, END=20) A, (B(I), I = 1, N)",
            "Read UNIT=5 FMT=@10 END=@20: A {B(I) for I}",
        ),
        (
            "WRITE (*, *), ((A(I,J), I=1,2), J=1,3)",
            "Write UNIT=* FMT=*: {{A(I,J) for I} for J}",
        ),
        (
            "PRINT *, (1.0, 2), (A, B), (A + B) * C",
            "Print FMT=*: (Complex 1.0 2) A B (Multiply [(Add A B)] C)",
        ),
        ("READ ('(A)'), X", "Read FMT=['(A)']: X"),
        ("READ (U) X", "Read UNIT=U: X"),
        ("REWIND (N) + 1", "Rewind UNIT=(Add [N] 1): "),
        ("END FILE (UNIT=2, ERR=9)", "Endfile UNIT=2 ERR=@9: "),
    ];
    for (text, wanted) in cases {
        assert_eq!(io_shape(F77, text), wanted);
    }
}

#[test]
fn a_format_keeps_its_text() {
    let text = "(1X5Ha)'!b, 2(i3 ,\"x\"\"\"), 'it''s' /)";
    let StatementKind::Format(format) = statement(F77, &format!("10 format {text}")) else {
        panic!("not a FORMAT");
    };
    assert_eq!(format.text, text);
}

#[test]
fn declarations_with_colons() {
    assert_same("REAL, DIMENSION(3) :: A, B(2)", "REAL A(3), B(2)");
    assert_same("CHARACTER(LEN=*) :: C", "CHARACTER*(*), C");
    assert_same("INTEGER :: K(2) = (/ 1, 2 /)", "INTEGER K(2) /1, 2/");
    assert_same("IMPLICIT REAL (A-C)", "IMPLICIT REAL (A, B, C)");
}

#[test]
fn later_spellings_of_old_statements() {
    let old = parse(F77, program("SUBROUTINE S\nX = 1\nY = 2 + 3")).clean();
    let new = "      subroutine s()\n      x = 1; y = 2\n& + 3\n      end subroutine s\n";
    assert_eq!(parse(F77, new).clean().meaning(), old.meaning());
}

#[test]
fn odd_program_statements_are_taken_with_a_warning() {
    for text in ["PROGRAM P(INPUT, TAPE5=INPUT)", "PROGRAM P\nPROGRAM P"] {
        assert_eq!(
            parse(F77, program(text)).says("ignored").meaning(),
            parse(F77, program("PROGRAM P")).meaning()
        );
    }
}

#[test]
fn select_case_and_named_loops() {
    let source = "OUTER: DO\nSELECT CASE (K)\nCASE (:1, 3, 5:6, 9:)\nEXIT OUTER\nCASE DEFAULT\nCYCLE\nEND SELECT\nEND DO OUTER";
    let parsed = parse(F77, program(source)).clean();
    let cases = parsed
        .statements()
        .filter_map(|statement| match &statement.kind {
            StatementKind::Case(values) => Some(values.len()),
            _ => None,
        });
    assert_eq!(cases.collect::<Vec<_>>(), [4, 0]);
}
