//! Source just inside a limit is taken, and source past one is refused by name.

use super::*;
use crate::dialect::Dialect::{F77, Multics};
use crate::source::limits;

/// One statement of any length, in free form.
fn parse_statement(text: &str) -> Parsed {
    parse(Multics, format!(" {text}\n end\n"))
}

#[test]
fn nesting() {
    let shapes = [
        ("x=", "(", ")"),
        ("x=", "f(", ")"),
        ("x=", "-", ""),
        ("x=", "2**", ""),
        ("x=", "a(1:", ")"),
        ("print,", "(", ",i=1,2)"),
    ];
    for (start, open, close) in shapes {
        let nested = |depth| {
            parse_statement(&format!(
                "{start}{}y{}",
                open.repeat(depth),
                close.repeat(depth)
            ))
        };
        nested(limits::NESTING - 1).clean();
        nested(1_000).says("limit of 200 levels");
    }
    parse_statement(&format!("{}x=1", "if(y)".repeat(1_000))).says("limit of 200 levels");
}

#[test]
fn the_height_of_an_expression() {
    let sum = |terms| parse_statement(&format!("x=1{}", "+1".repeat(terms)));
    sum(limits::EXPRESSION_HEIGHT - 1).clean();
    sum(limits::EXPRESSION_HEIGHT).says("limit of 2000 operations");
}

#[test]
fn the_length_of_a_statement_and_of_a_name() {
    parse_statement(&format!("data x/1{}/", ",1".repeat(50_000))).clean();
    let source = format!(
        "      DATA X/1\n{}     1/\n      END\n",
        format!("     1{}\n", ",1".repeat(33)).repeat(16_000)
    );
    parse(F77, source).says("limit of 1000000 characters");
    parse_statement(&format!("{}=1", "x".repeat(257))).says("limit of 256 characters");
}

#[test]
fn a_unit_may_have_very_many_statements() {
    let parsed = parse(F77, program(&"X = X + 1\n".repeat(50_000))).clean();
    assert_eq!(parsed.statements().count(), 50_001);
}

#[test]
fn the_depth_and_number_of_includes() {
    let chain = |depth: usize, copies: usize| {
        let link = |files: Memory, level: usize| {
            files.with(
                level.to_string(),
                format!("      INCLUDE '{}'\n", level + 1).repeat(copies),
            )
        };
        let files = (1..depth)
            .fold(Memory::default(), link)
            .with(depth.to_string(), "");
        let files = files.with("m", program("INCLUDE '1'"));
        crate::syntax::units::parse(Path::new("m"), &options(F77), &files, &SourceMap::default()).1
    };
    assert_eq!(chain(limits::INCLUDE_DEPTH, 1), []);
    assert!(
        chain(limits::INCLUDE_DEPTH + 1, 1)[0]
            .message
            .contains("limit of 64 levels")
    );
    assert!(
        chain(40, 2)[0]
            .message
            .contains("limit of 100000 inclusions")
    );
}

#[test]
fn the_size_of_a_file() {
    let source = Memory::default().with("m", vec![b' '; limits::FILE_BYTES + 1]);
    parse_among(&source, "m", &options(F77)).says("limit of 64 MiB");
    parse(F77, "\n".repeat(limits::FILE_LINES) + "      END").says("limit of 4000000 lines");
}

#[test]
fn the_number_of_errors() {
    let parsed = parse(F77, program(&"X =\n".repeat(5_000)));
    assert_eq!(parsed.errors(), limits::ERRORS + 1);
    assert!(
        parsed.diagnostics[limits::ERRORS]
            .message
            .contains("limit of 1000 errors")
    );
}
