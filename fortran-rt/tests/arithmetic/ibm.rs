use fortran_rt::ibm360::instruction::{self, Condition, Length, Mask, SIGN};
use fortran_rt::ibm360::prelude::*;
use fortran_rt::number::{Real, indicators};
use fortran_rt::os3;

use crate::table::{for_each_row, number, outcome, relation};

/// The result as the tables spell it, and the condition.
fn execute(op: &str, a: u128, b: u128, mask: Mask) -> (String, Condition) {
    let short = |(bits, condition): (u64, _)| (format!("{:08X}", bits >> 32), condition);
    let long = |(bits, condition): (u64, _)| (format!("{bits:016X}"), condition);
    let extended = |(bits, condition): (u128, _)| (format!("{bits:032X}"), condition);
    let (length, shift) = if op.ends_with('E') {
        (Length::Short, 32)
    } else {
        (Length::Long, 0)
    };
    let register = |outcome| {
        if length == Length::Short {
            short(outcome)
        } else {
            long(outcome)
        }
    };
    let (x, y) = ((a as u64) << shift, (b as u64) << shift);
    match op {
        "AE" | "AD" => register(instruction::add(x, y, length, mask)),
        "SE" | "SD" => register(instruction::add(x, y ^ SIGN, length, mask)),
        "ME" | "MD" => long(instruction::multiply(x, y, length, mask)),
        "DE" | "DD" => register(instruction::divide(x, y, length, mask)),
        "CE" | "CD" => (
            relation(Some(instruction::compare(x, y, length))),
            Condition::Ok,
        ),
        "LRER" => short(instruction::round_long(x)),
        "AXR" => extended(instruction::add_extended(a, b, mask)),
        "SXR" => extended(instruction::add_extended(a, b ^ 1 << 127, mask)),
        "MXR" => extended(instruction::multiply_extended(a, b, mask)),
        "LRDR" => long(instruction::round_extended(a)),
        _ => panic!("unknown operation {op}"),
    }
}

#[test]
fn instructions() {
    for table in ["ibm-short", "ibm-long", "ibm-extended"] {
        for_each_row(table, |row| {
            let &[op, a, b, result, condition, mask] = row else {
                panic!("{row:?}")
            };
            let mask = number(mask, 10);
            let mask = Mask {
                underflow: mask & 2 != 0,
                significance: mask & 1 != 0,
            };
            let (got, ending) = execute(op, number(a, 16), number(b, 16), mask);
            assert_eq!(
                (&*got, &*format!("{ending:?}").to_lowercase()),
                (result, condition),
                "{row:?}"
            );
        });
    }
}

/// Checks the operators on each row that `applies` to the machine, given its condition and mask.
fn check_operators<T: Real>(table: &str, applies: impl Fn(&[&str]) -> bool) {
    indicators::set_limits(207, 209, 256, -1);
    for_each_row(table, |row| {
        let [x, y] = [row[1], row[2]].map(|column| T::from_parts([number(column, 16), 0]));
        let digits = 2 * T::FORMAT.size();
        let hex = |x: T| format!("{:0digits$X}", x.to_parts()[0]);
        let got = match &row[0][..1] {
            _ if !applies(row) => return,
            "A" => hex(x + y),
            "S" => hex(x - y),
            "M" => hex(x * y),
            "D" => hex(x / y),
            "C" => relation(x.partial_cmp(&y)),
            _ => return,
        };
        assert_eq!(got, row[3][..got.len()], "{row:?}");
    });
}

#[test]
fn system_360_gives_zero_on_underflow() {
    let applies = |row: &[&str]| row[5] == "0" && row[4] != "overflow";
    check_operators::<Real4>("ibm-short", applies);
    check_operators::<Real8>("ibm-long", applies);
}

#[test]
fn os3_keeps_the_wrapped_exponent() {
    let applies = |row: &[&str]| match row[4] {
        // A zero may be a masked underflow, which OS/3 does not have.
        "ok" => row[3].contains(|digit| digit != '0'),
        condition => condition != "significance",
    };
    check_operators::<os3::Real4>("ibm-short", applies);
    check_operators::<os3::Real8>("ibm-long", applies);
}

#[test]
fn faults_set_the_indicators_and_go_on() {
    let (big, small) = (r4!(1.0e60), r4!(1.0e-60));
    assert_eq!((-big * big).to_bits(), 0xFFFF_FFFF);
    assert_eq!(
        [indicators::take_overflow(), indicators::take_overflow()],
        [1, 2]
    );
    assert_eq!((small * small).to_bits(), 0);
    assert_eq!(indicators::take_overflow(), 3);
    assert_eq!(
        (quotient(12, 0), quotient(12, 5), remainder(-12, 5)),
        (12, 2, -2)
    );
    assert_eq!(
        [
            indicators::take_divide_check(),
            indicators::take_divide_check()
        ],
        [1, 2]
    );
    assert_eq!(os3::quotient(12, 0), 12);
    assert_eq!(indicators::take_divide_check(), 2);
}

#[test]
fn the_tenth_error_of_a_kind_ends_the_run() {
    let divide = || outcome(|| r8!(5.0) / r8!(0.0));
    for _ in 0..9 {
        assert_eq!(divide(), Ok(r8!(5.0)));
    }
    assert!(divide().is_err());
    indicators::set_limits(209, 0, 256, -1);
    assert!(divide().is_ok());
}

#[test]
fn the_library_substitutes_for_bad_arguments() {
    let largest = Real4::from_bits(0x7FFF_FFFF);
    assert_eq!(r4!(-9.0).sqrt(), r4!(3.0));
    assert!(indicators::take_library_error());
    assert_eq!(r8!(-100.0).log10(), r8!(2.0));
    assert_eq!(r4!(0.0).ln(), -largest);
    assert_eq!(r4!(175.0).exp(), largest);
    assert_eq!(r4!(-176.0).sinh(), -largest);
    assert_eq!(gamma(r4!(-1.5)), largest);
    assert_eq!(r4!(1.0e6).sin(), r4!(0.70710678));
    assert_eq!(r4!(1.0e6).tan(), r4!(1.0));
    assert_eq!(r4!(2.0).acos(), r4!(0.0));
    assert_eq!(r4!(-2.0).powf(r4!(3.0)), r4!(8.0));
    assert_eq!((ipow(0, 0), r4!(0.0).pow(-1)), (0, r4!(0.0)));
    assert_eq!(indicators::take_overflow(), 2);
}

#[test]
fn conversions_chop_and_literals_round() {
    assert_eq!(r4!(-0.1).to_bits(), 0xC019_999A);
    assert_eq!(r8!(-0.1).to_bits(), 0xC019_9999_9999_999A);
    assert_eq!(r8!(-0.1).to::<Real4>().to_bits(), 0xC019_9999);
    assert_eq!(0x0FFF_FFFF.to::<Real4>().to_bits(), 0x47FF_FFFF);
    assert_eq!(r4!(-2.9).to::<i32>(), -2);
    assert_eq!(
        Real4::from_bits(0x4001_0203).to::<Real8>().to_bits(),
        0x4001_0203 << 32
    );
}
