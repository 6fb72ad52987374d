//! I1MACH, R1MACH and D1MACH for a target, as FORTRAN that is translated with the user's.

use fortran_rt::number::{decimal, fold};

use crate::ir::RealFormat;
use crate::target::Target;

/// The name that the source goes by in diagnostics, and that its module gets.
pub const FILE: &str = "machine_constants.f";

pub fn source(target: Target) -> String {
    let format = |size| {
        target
            .real_format(size)
            .expect("every machine has single and double precision")
    };
    let (single, double) = (fold::model(format(4)), fold::model(format(8)));
    let integer = target.default_integer();
    let bits = i64::from(integer.bits());
    let integers = [
        ("The standard input unit.", 5),
        ("The standard output unit.", 6),
        ("The standard punch unit.", 7),
        ("The standard error message unit.", 6),
        ("Bits in an integer.", bits),
        ("Characters in an integer.", 4),
        ("The base of integers.", 2),
        ("Digits in an integer, without its sign.", bits - 1),
        ("The largest integer.", integer.max_value()),
        ("The base of reals.", single.radix.into()),
        ("Digits in single precision.", single.digits.into()),
        (
            "The least exponent of single precision.",
            single.min_exponent.into(),
        ),
        (
            "The greatest exponent of single precision.",
            single.max_exponent.into(),
        ),
        ("Digits in double precision.", double.digits.into()),
        (
            "The least exponent of double precision.",
            double.min_exponent.into(),
        ),
        (
            "The greatest exponent of double precision.",
            double.max_exponent.into(),
        ),
    ];
    let integers = integers.map(|(meaning, value)| (meaning, value.to_string()));
    [
        function("INTEGER", "I1MACH", &integers),
        function("REAL", "R1MACH", &reals(format(4), 'E')),
        function("DOUBLE PRECISION", "D1MACH", &reals(format(8), 'D')),
    ]
    .concat()
}

fn reals(format: RealFormat, letter: char) -> [(&'static str, String); 5] {
    let model = fold::model(format);
    let constants = [
        ("The least positive number.", model.tiny),
        ("The largest number.", model.huge),
        ("The least relative spacing.", model.spacing_below_one),
        ("The greatest relative spacing.", model.epsilon),
        ("The common logarithm of the base.", model.log10_radix),
    ];
    constants.map(|(meaning, bits)| {
        let spelling = decimal::shortest(format, bits).to_string();
        let (digits, exponent) = spelling.split_once('e').unwrap_or((&spelling, "0"));
        (meaning, format!("{digits}{letter}{exponent}"))
    })
}

fn function(ty: &str, name: &str, constants: &[(&str, String)]) -> String {
    let mut lines = vec![
        "C     A constant of the target machine, by its number in the PORT library.".to_owned(),
        format!("      {ty} FUNCTION {name}(I)"),
        "      SELECT CASE (I)".to_owned(),
    ];
    for (index, (meaning, value)) in constants.iter().enumerate() {
        lines.extend([
            format!("      CASE ({})", index + 1),
            format!("C     {meaning}"),
            format!("      {name} = {value}"),
        ]);
    }
    lines.extend([
        "      CASE DEFAULT".to_owned(),
        format!("      STOP '{name}: no such constant'"),
    ]);
    lines.extend(["      END SELECT".to_owned(), "      END\n".to_owned()]);
    lines.join("\n")
}
