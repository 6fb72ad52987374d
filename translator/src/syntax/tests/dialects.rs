//! What each dialect adds, and how its options are gathered.

use super::statements::io_shape;
use super::*;
use crate::dialect::Dialect::{F77, Ibm360, Multics, Os3, Vax};
use crate::syntax::guess_dialect;

#[track_caller]
fn data_values(dialect: Dialect, text: &str) -> Vec<String> {
    let StatementKind::Data(sets) = statement(dialect, text) else {
        panic!("not DATA: {text}");
    };
    sets[0]
        .values
        .iter()
        .map(|value| shape(&value.value))
        .collect()
}

fn with_option(dialect: Dialect, name: &str) -> SourceOptions {
    SourceOptions {
        compiler_options: vec![name.into()],
        ..options(dialect)
    }
}

#[test]
fn constants_that_only_data_has() {
    assert_eq!(
        data_values(Ibm360, "DATA A /Z1F, 2*T, F, 2*2HAB/"),
        ["0x1f", "true", "false", "H'AB'"]
    );
    assert_eq!(
        data_values(Ibm360, "PARAMETER (Z1 = 2)\nDATA A /Z1/"),
        ["Z1"]
    );
    assert_eq!(data_values(Multics, "data a /o17/"), ["0xf"]);
    assert_eq!(
        data_values(Vax, "DATA A /3Ra b, \"17, 'FF'X/"),
        ["R'A B'", "15", "0xff"]
    );
}

#[test]
fn vax_expressions() {
    assert_eq!(
        assigned(Vax, "X = A**-B*C"),
        "(Power A (Minus (Multiply B C)))"
    );
    assert_eq!(assigned(Vax, "R.X = A.B(I).C.EQ.D.E"), "(Eq A.B(I).C D.E)");
    assert_eq!(
        assigned(Vax, "K = F(, %VAL(%LOC(A)), %REF(B),)"),
        "F(_,Value:(Location A),Reference:B,_)"
    );
}

#[test]
fn a_parameter_without_parentheses_is_known_by_its_position() {
    assert!(matches!(
        statement(Vax, "PARAMETERP = 1"),
        StatementKind::Parameter {
            typed_by_value: true,
            ..
        }
    ));
    assert_eq!(assigned(Vax, "X = 0\nPARAMETERP = 1"), "1");
}

#[test]
fn input_and_output() {
    let cases = [
        (
            Ibm360,
            "READ (8'K+1, 10) A",
            "Read UNIT=8 REC=(Add K 1) FMT=@10: A",
        ),
        (Os3, "READ (5, 10, EOF=20)", "Read UNIT=5 FMT=@10 END=@20: "),
        (
            Vax,
            "ENCODE (8, 10, B, ERR=9) X",
            "Encode COUNT=8 FMT=@10 UNIT=B ERR=@9: X",
        ),
        (Vax, "TYPE *, 'A'", "Print FMT=*: 'A'"),
        (
            Vax,
            "OPEN (1, READONLY, KEY=(1:4:INTEGER:DESCENDING, 5:9))",
            "Open UNIT=1 READONLY KEY=[(true, true), (false, false)]: ",
        ),
        (Multics, "encode (b, 10) x", "Encode UNIT=b FMT=@10: x"),
        (Multics, "read (5,, end=9) x", "Read UNIT=5 FMT=* END=@9: x"),
        (Multics, "print, x", "Print FMT=*: x"),
    ];
    for (dialect, text, wanted) in cases {
        assert_eq!(io_shape(dialect, text), wanted);
    }
}

#[test]
fn variable_format_expressions() {
    let StatementKind::Format(format) = statement(Vax, "10 FORMAT ('<', <N + 1>I<W(2)>)") else {
        panic!("not a FORMAT");
    };
    let found = format
        .expressions
        .iter()
        .map(|(range, expr)| (&format.text[range.clone()], shape(expr)));
    assert_eq!(
        found.collect::<Vec<_>>(),
        [("<N+1>", "(Add N 1)".into()), ("<W(2)>", "W(2)".into())]
    );
}

#[test]
fn conditional_lines() {
    for (dialect, mark, option) in [(Vax, 'D', "d_lines"), (Os3, 'X', "x")] {
        let source = format!("{mark}  10 K = 1 +\n{mark}    1 2\n      END\n");
        assert_eq!(parse(dialect, &source).clean().statements().count(), 1);
        let compiled = parse_with(&with_option(dialect, option), &source).clean();
        assert_eq!(
            compiled.meaning(),
            parse(dialect, program("10 K = 1 + 2")).meaning()
        );
    }
}

#[test]
fn os3_comments_and_long_names() {
    let parsed = parse(Os3, program("COUNTER = F(1H;) ; NOTE"));
    parsed.says("cut to `COUNTE`");
    assert_eq!(parsed.comments(), [" NOTE"]);
}

#[test]
fn multics_free_form() {
    let free = "c note\n10x = A^2; y = \"a;\n  & b\"\nend\n";
    let spread = "* note\n 10 x = A ** 2\n y = 'a; b'\n end\n";
    assert_eq!(
        parse(Multics, free).clean().meaning(),
        parse(Multics, spread).clean().meaning()
    );
    assert_eq!(assigned(Multics, "x = a + A"), "(Add a A)");
    let numbered = parse_with(
        &with_option(Multics, "line_numbers"),
        "1c note\n2 10 x = A^2\n3y = 'a; b'\n4end",
    );
    assert_eq!(numbered.clean().meaning(), parse(Multics, free).meaning());
}

#[test]
fn multics_options_apply_to_the_file_or_to_one_unit() {
    let source = "%global ansi77, truncate;\n%options card, ansi66;\n      SUBROUTINE A\n      END\nsubroutine b\nend\n";
    let parsed = parse_with(&with_option(Multics, "round"), source).clean();
    let chosen = parsed.units.iter().map(|unit| {
        (
            unit.options.ansi77,
            unit.options.fold,
            unit.options.truncate,
        )
    });
    assert_eq!(
        chosen.collect::<Vec<_>>(),
        [(false, true, false), (true, false, false)]
    );
}

#[test]
fn the_options_statement_applies_to_one_unit() {
    let first = format!("OPTIONS /NOI4/EXT/CHECK=(NOOVER,BOUNDS)\nK = {:80}1", "");
    let parsed = parse(Vax, program(&first) + &program("SUBROUTINE S")).clean();
    let [first, second] = [0, 1].map(|index| parsed.units[index].options);
    assert!(first.short_integers && first.check_subscripts && first.check_overflow == Some(false));
    assert_eq!(second, Default::default());
}

#[test]
fn option_names_are_checked() {
    for dialect in Dialect::ALL {
        parse_with(&with_option(dialect, "automatic"), "      end\n").clean();
    }
    parse_with(&with_option(F77, "ansi77"), "").says("--dialect multics");
    parse_with(&with_option(Vax, "fast"), "").says("noi4");
}

#[test]
fn an_error_suggests_the_dialect_that_fits() {
    let cases = [
        (Vax, program("TYPE *, 1")),
        (
            Vax,
            program("STRUCTURE /S/\nINTEGER K\nEND STRUCTURE\nRECORD /S/ R\nR.K = 1"),
        ),
        (Ibm360, program("REAL FUNCTION F*8(/X/)\nDATA K /Z1F/")),
        (
            Ibm360,
            program("DEFINE FILE 8(1,2,U,K)\nDEBUG TRACE\nAT 10"),
        ),
        (Os3, program("X = 1 ; A REMARK\nIF (X) 10,,20")),
        (
            Multics,
            "%global ansi77;\nsubroutine s\nprint, 1\nend\n".into(),
        ),
    ];
    for (dialect, source) in cases {
        parse(F77, &source).says(&format!("try `--dialect {}`", dialect.name()));
        let files = Memory::default().with("a", &source);
        assert_eq!(
            guess_dialect(Path::new("a"), &options(F77), &files),
            Some(dialect)
        );
        assert_eq!(
            guess_dialect(Path::new("a"), &options(dialect), &files),
            None
        );
    }
    parse(Multics, program("X = 1\nCALL S"))
        .says("try `--dialect f77`")
        .says("try `--option fold`");
}
