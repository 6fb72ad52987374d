use fortran_rt::multics::prelude::*;
use fortran_rt::multics::register::{Condition, Length, Register};

use crate::table::{for_each_row, number, outcome, relation};

fn name(condition: Condition) -> String {
    format!("{condition:?}").to_lowercase()
}

fn check(table: &str, length: Length) {
    for_each_row(table, |row| {
        let eaq = number(row[1], 8);
        let a = Register::new((eaq >> 72) as i8, eaq as i128);
        let b = Register::load(number(row[2], 8), length);
        let (result, condition) = match row[0].trim_start_matches('D') {
            "FAD" => a.plus(b),
            "FSB" => a.minus(b),
            "FMP" => a.times(b),
            "FDV" => a.over(b, length),
            "FNEG" => a.negate(),
            "STORE" => (a, Condition::Ok),
            "FCMP" => return assert_eq!(relation(Some(a.compare(b, length))), row[3], "{row:?}"),
            op => panic!("unknown operation {op}"),
        };
        let mantissa = result.mantissa() & ((1 << 72) - 1);
        let eaq = format!("{:03o}{mantissa:024o}", result.exponent());
        assert_eq!([eaq, name(condition)], row[3..5], "{row:?}");
        if condition != Condition::Divide {
            let word =
                |register: Register| format!("{:01$o}", register.store(length), row[5].len());
            let (rounded, condition) = result.round(length);
            assert_eq!(
                [word(result), word(rounded), name(condition)],
                row[5..],
                "{row:?}"
            );
        }
    });
}

#[test]
fn single_instructions() {
    check("honeywell-single", Length::Single);
}

#[test]
fn double_instructions() {
    check("honeywell-double", Length::Double);
}

#[test]
fn literals_are_normalised() {
    let bits = [r4!(1.0), r4!(-1.0), r4!(-0.1), r4!(0.0)].map(Real4::to_bits);
    assert_eq!(
        bits,
        [
            0o002400000000,
            0o001000000000,
            0o773146314632,
            0o400000000000
        ]
    );
    assert_eq!(r8!(-0.1).to_bits(), 0o773146314631463146314632);
}

/// The printer adds one when it breaks a line inside a literal.
#[test]
fn literals_take_a_trailing_comma() {
    assert_eq!(int!(5,), 5);
    assert_eq!(r4!(1.0,).to_bits(), 0o002400000000);
    assert_eq!(r8!(1.0,).to_bits(), 0o002400000000 << 36);
    assert_eq!(hollerith!(Int36, "abcd",), 0o141142143144);
}

#[test]
fn stores_round_or_truncate() {
    let quarter_place = r4!(2.0).pow(-28);
    let above = r4!(1.0) + r4!(3.0) * quarter_place;
    assert_eq!(above.rounded().to_bits(), 0o002400000001);
    assert_eq!(above.truncated().to_bits(), 0o002400000000);
    let below = r4!(-1.5) - quarter_place;
    assert_eq!(below.rounded().to_bits(), 0o003200000000);
    assert_eq!(below.truncated().to_bits(), 0o003177777777);
    assert_eq!(
        above.to::<Real8>().rounded().to::<Real4>().to_bits(),
        0o002400000001
    );
}

#[test]
fn only_underflow_is_survived() {
    assert_eq!((r4!(1.0e-30) * r4!(1.0e-30)).to_bits(), 0o400000000000);
    assert!(
        outcome(|| r4!(1.0e30) * r4!(1.0e30))
            .unwrap_err()
            .contains("overflow")
    );
    assert!(
        outcome(|| r8!(0.0) / r8!(0.0))
            .unwrap_err()
            .contains("zero")
    );
    assert!(
        outcome(|| r4!(4.0e10).to::<Int36>())
            .unwrap_err()
            .contains("overflow")
    );
    assert!(outcome(|| Int36::MAX + 1).unwrap_err().contains("overflow"));
    assert!(
        outcome(|| Int36::MAX * Int36::MAX)
            .unwrap_err()
            .contains("overflow")
    );
    assert!(outcome(|| -Int36::MIN).unwrap_err().contains("overflow"));
    assert!(outcome(|| 1 / int!(0)).unwrap_err().contains("zero"));
}

#[test]
fn integers_have_36_bits() {
    let mut i = int!(-34_359_738_368);
    assert_eq!(i, Int36::MIN);
    i += 34_359_738_367;
    assert!(i == -1 && 0 > i && (2 * i).abs() == 2);
    assert_eq!(format!("{i} {i:o}"), "-1 777777777777");
    assert_eq!(Int36::MAX.wrapping_mul(2), -2);
    assert_eq!("34359738367".parse(), Ok(Int36::MAX));
    assert!("34359738368".parse::<Int36>().is_err());
}

#[test]
fn fields_count_from_the_left() {
    let abcd = Int36::from_bits(0o141142143144);
    assert_eq!(fld(9, 9, abcd), 0o142);
    assert_eq!(with_fld(0, 9, abcd, int!(0o1777)).to_bits(), 0o777142143144);
    assert_eq!(ilr(abcd, 9).to_bits(), 0o142143144141);
    assert_eq!(ils(abcd, 9).to_bits(), 0o142143144000);
    assert_eq!((irs(int!(-8), 1), irl(int!(-1), 1)), (int!(-4), Int36::MAX));
    assert_eq!(transfer::<Int36>(r4!(1.0)), 0o002400000000);
}
