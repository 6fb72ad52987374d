//! Decimal conversion, against the standard library's for `f32` and `f64`.

use fortran_rt::number::RealFormat::{self, Ieee32, Ieee64, Ieee128};
use fortran_rt::number::decimal::{self, Class, Decimal, Range, Ties};

/// Seeded bit patterns (xorshift).
fn patterns() -> impl Iterator<Item = u64> {
    let next = |x: &u64| {
        let x = x ^ x << 13;
        let x = x ^ x >> 7;
        Some(x ^ x << 17)
    };
    std::iter::successors(Some(0x9E37_79B9_7F4A_7C15), next)
}

/// Numbers of every size, of everyday size, and with few bits, which make ties.
fn samples() -> impl Iterator<Item = (f64, usize)> {
    let kinds = |bits: u64| {
        let everyday = (bits as i64 as f64) * 10_f64.powi((bits % 50) as i32 - 40);
        let tie = (bits >> 50) as f64 / 64.0;
        [
            f64::from_bits(bits),
            f64::from_bits(bits >> 12),
            everyday,
            tie,
        ]
        .map(|x| (x, (bits >> 8) as usize % 45))
    };
    patterns()
        .take(2000)
        .flat_map(kinds)
        .filter(|(x, _)| x.is_finite())
}

fn digits_of(decimal: &Decimal) -> (&str, i32) {
    (str::from_utf8(decimal.digits()).unwrap(), decimal.exponent)
}

#[test]
fn significant_digits_are_those_of_std() {
    for (x, count) in samples().filter(|&(x, _)| x != 0.0) {
        let expected = format!("{:.count$e}", x.abs()).replace('.', "");
        let (digits, exponent) = expected.split_once('e').unwrap();
        let expected = (
            digits.trim_end_matches('0'),
            exponent.parse::<i32>().unwrap() + 1,
        );
        let got = decimal::significant(Ieee64, x.to_bits().into(), count + 1, Ties::Even);
        assert_eq!(digits_of(&got), expected, "{x:e}");
    }
}

#[test]
fn fixed_digits_are_those_of_std() {
    for (x, places) in samples() {
        let expected = format!("{:.places$}", x.abs()).replace('.', "");
        let got = decimal::fixed(Ieee64, x.to_bits().into(), places as i32, Ties::Even);
        let end = got.exponent + places as i32;
        let text: String = (end - expected.len() as i32..end)
            .map(|i| char::from(got.digit(i)))
            .collect();
        assert_eq!((text, got.negative), (expected, x < 0.0), "{x:e}");
    }
}

#[test]
fn reading_is_that_of_std() {
    for (x, count) in samples() {
        let text = format!("{x:.count$e}");
        let read = |format| decimal::parse(format, text.as_bytes()).unwrap().0;
        assert_eq!(
            read(Ieee64),
            text.parse::<f64>().unwrap().to_bits().into(),
            "{text}"
        );
        assert_eq!(
            read(Ieee32),
            text.parse::<f32>().unwrap().to_bits().into(),
            "{text}"
        );
    }
}

#[test]
fn ties_go_as_asked() {
    let round =
        |x: f32, places, ties| decimal::fixed(Ieee32, x.to_bits().into(), places, ties).to_string();
    assert_eq!(
        [round(0.125, 2, Ties::Even), round(0.125, 2, Ties::Away)],
        ["0.12", "0.13"]
    );
    assert_eq!(
        [round(-0.5, 0, Ties::Even), round(-0.5, 0, Ties::Away)],
        ["-0.0", "-1.0"]
    );
    assert_eq!(
        [round(950.0, -2, Ties::Even), round(950.0, -4, Ties::Away)],
        ["1000.0", "0.0"]
    );
    assert_eq!(
        [
            round(0.5, i32::MAX, Ties::Even),
            round(0.5, i32::MIN, Ties::Away)
        ],
        ["0.5", "0.0"]
    );
}

#[test]
fn a_distant_digit_breaks_a_tie() {
    let tie = format!("16777217.{}", "0".repeat(20_000));
    let read =
        |text: &str| f32::from_bits(decimal::parse(Ieee32, text.as_bytes()).unwrap().0 as u32);
    assert_eq!(
        (read(&tie), read(&(tie + "1"))),
        (16_777_216.0, 16_777_218.0)
    );
}

#[test]
fn the_ends_of_the_range_are_reported() {
    let range = |format, text: &str| decimal::parse(format, text.as_bytes()).map(|read| read.1);
    assert_eq!(range(RealFormat::IbmShort, "7.2e75"), Some(Range::Within));
    assert_eq!(range(RealFormat::IbmShort, "7.3e75"), Some(Range::Overflow));
    assert_eq!(range(RealFormat::VaxD, "2.9D-39"), Some(Range::Underflow));
    assert_eq!(
        range(Ieee128, "1q99999999999999999999"),
        Some(Range::Overflow)
    );
    assert_eq!(
        range(Ieee128, &format!("{}e-24990", "9".repeat(20_000))),
        Some(Range::Underflow)
    );
    assert_eq!(range(Ieee128, "0e9999"), Some(Range::Within));
    for text in ["", "-", ".", "1e", "1e+", "1.2.3", "e5", "1x"] {
        assert_eq!(range(Ieee32, text), None, "{text}");
    }
    assert_eq!(
        decimal::shortest(Ieee32, 0x7F80_0000).class,
        Class::Infinite
    );
}

#[test]
fn the_least_quad_has_all_its_digits() {
    let all = decimal::fixed(Ieee128, 1, 20_000, Ties::Even);
    assert_eq!((all.exponent, all.digits().len()), (-4965, 11_529));
    assert!(
        all.digits()
            .starts_with(b"6475175119438025110924438958227646552")
    );
    assert_eq!(
        decimal::from_digits(Ieee128, false, all.digits(), -16_494),
        (1, Range::Within)
    );
}

#[test]
fn the_shortest_digits_read_back_in_every_format() {
    use RealFormat::*;
    let formats = [
        Ieee32,
        Ieee64,
        Ieee128,
        IbmShort,
        IbmLong,
        VaxF,
        VaxD,
        VaxG,
        VaxH,
        HoneywellSingle,
        HoneywellDouble,
    ];
    for format in formats {
        for seed in patterns().take(60) {
            let digits = format!("{seed}{seed}");
            let (bits, _) = decimal::from_digits(
                format,
                seed & 1 == 0,
                digits.as_bytes(),
                (seed % 60) as i32 - 68,
            );
            let text = decimal::shortest(format, bits).to_string();
            assert_eq!(
                decimal::parse(format, text.as_bytes()),
                Some((bits, Range::Within)),
                "{format:?} {text}"
            );
        }
        assert_eq!(
            decimal::shortest(format, decimal::literal(format, "-.3")).to_string(),
            "-0.3"
        );
    }
}
