use fortran_rt::number::{Real, indicators};
use fortran_rt::vax::prelude::*;

use crate::table::{for_each_row, number, outcome, relation};

fn hex<T: Real>(x: T) -> String {
    format!("{:01$X}", x.to_parts()[0], 2 * T::FORMAT.size())
}

fn execute<T: Real>(op: &str, a: u128, b: u128) -> String {
    let (x, y) = (T::from_parts([a, 0]), T::from_parts([b, 0]));
    match op.as_bytes() {
        [b'A', ..] => hex(x + y),
        [b'S', ..] => hex(x - y),
        [b'M', ..] => hex(x * y),
        [b'D', ..] => hex(x / y),
        [b'C', b'M', ..] => relation(x.partial_cmp(&y)),
        [.., b'L', _] => hex((a as i32).to::<T>()),
        [.., b'R', _, b'L'] => format!("{:08X}", nint::<i32>(x)),
        [.., b'L'] => format!("{:08X}", x.to::<i32>()),
        [.., b'F'] => hex(x.to::<Real4>()),
        [.., b'D'] => hex(x.to::<Real8>()),
        [.., b'G'] => hex(x.to::<RealG>()),
        [.., b'H'] => hex(x.to::<Real16>()),
        _ => panic!("unknown operation {op}"),
    }
}

fn check<T: Real>(table: &str) {
    for_each_row(table, |row| {
        let &[op, a, b, result, condition] = row else {
            panic!("{row:?}")
        };
        let run = |traps| {
            indicators::trap_underflow(traps);
            outcome(|| execute::<T>(op, number(a, 16), number(b, 16)))
        };
        let words = match condition {
            "ok" => return assert_eq!(run(true).as_deref(), Ok(result), "{row:?}"),
            "underflow" => {
                assert_eq!(run(false).as_deref(), Ok(result), "{row:?}");
                "floating-point underflow"
            }
            "overflow" => "floating-point overflow",
            "divzero" => "division by zero",
            "reserved" => "reserved operand",
            "intoverflow" => {
                // The trap is always on, so the low bits are checked on the exact integer.
                let x = T::from_parts([number(a, 16), 0]);
                let whole = if op.starts_with("CVTR") { x.round() } else { x };
                let low = (whole % (1_i64 << 32).to()).to::<i64>() as i32;
                assert_eq!(format!("{low:08X}"), result, "{row:?}");
                "integer overflow"
            }
            _ => panic!("{row:?}"),
        };
        assert!(
            run(true).is_err_and(|message| message.contains(words)),
            "{row:?}"
        );
    });
}

#[test]
fn f_floating() {
    check::<Real4>("vax-f");
}

#[test]
fn d_floating() {
    check::<Real8>("vax-d");
}

#[test]
fn g_floating() {
    check::<RealG>("vax-g");
}

#[test]
fn h_floating() {
    check::<Real16>("vax-h");
}

#[test]
fn literals_are_exact() {
    const TENTH: Real8 = r8!(-0.1);
    assert_eq!(TENTH.to_bits(), 0xBECC_CCCC_CCCC_CCCD);
    assert_eq!(r4!(1.0).to_bits(), 0x4080_0000);
    assert_eq!(r4!(-0.0).to_bits(), 0);
    assert_eq!(rg!(-1e-1).to_bits(), 0xBFD9_9999_9999_999A);
    assert_eq!(
        r16!(-0.1).to_bits(),
        0xBFFD_9999_9999_9999_9999_9999_9999_999A
    );
    assert_eq!(r16!(1.0e4900).to_string(), "1.0e4900");
}

#[test]
fn an_integer_sees_the_words_in_reverse() {
    assert_eq!(transfer::<i32>(r4!(1.0)), 0x4080);
    assert_eq!(transfer::<Real8>(0x4080_i64), r8!(1.0));
}

#[test]
fn a_reserved_operand_can_be_copied_and_shown() {
    let reserved = Real4::from_bits(0x8000_0001);
    assert_eq!([reserved; 2][1].to_bits(), 0x8000_0001);
    assert_eq!(format!("{reserved:?}"), "reserved");
}

#[test]
fn bad_arguments_are_fatal() {
    let fails = |compute: fn() -> Real4, words| {
        assert!(outcome(compute).unwrap_err().contains(words), "{words}")
    };
    fails(|| r4!(-1.0).sqrt(), "SQRT(-1.0)");
    fails(|| r4!(0.0).ln(), "LOG(0.0)");
    fails(|| r4!(1.5).asin(), "ASIN");
    fails(|| r4!(0.0).atan2(r4!(0.0)), "ATAN2");
    fails(|| r4!(89.0).exp(), "overflow in EXP");
    fails(|| r4!(-2.0).powf(r4!(2.0)), "exponentiation");
    fails(|| r4!(0.0).pow(0), "exponentiation");
    fails(|| ipow(0, 0).to(), "exponentiation");
    fails(|| ipow(2, 31).to(), "integer overflow");
    assert_eq!(ipow(-2, 31), i32::MIN);
    assert_eq!(r4!(-100.0).exp(), r4!(0.0));
}

#[test]
fn text_converts_both_ways() {
    assert_eq!("2.5D1".parse(), Ok(r8!(25.0)));
    assert!("1e39".parse::<Real4>().is_err());
    assert!("one".parse::<Real4>().is_err());
    assert_eq!(
        format!("{:+8.2}|{:<6}|", r4!(0.375), r8!(-2.0)),
        "   +0.38|-2.0  |"
    );
    assert_eq!(f64::from(Real8::from(0.1)), 0.1);
}
