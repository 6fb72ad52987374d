use fortran_rt::number::RealFormat::{self, *};
use fortran_rt::number::fold::{self, Operator};
use fortran_rt::number::{IntegerFormat, Kind, Parts, Scalar, decimal, indicators};

const WORD: Kind = Kind::Integer(IntegerFormat::Bits32);

fn real(format: RealFormat, text: &str) -> Parts {
    [decimal::literal(format, text), 0]
}

#[test]
fn each_format_has_its_own_arithmetic() {
    let tenth = |format| {
        fold::arithmetic(
            Kind::Real(format),
            Operator::Divide,
            real(format, "-1"),
            real(format, "10"),
        )
    };
    assert_eq!(tenth(IbmShort), Some([0xC019_9999, 0]));
    assert_eq!(tenth(VaxF), Some([0xBECC_CCCD, 0]));
    assert_eq!(tenth(HoneywellSingle), Some([0o773146314632, 0]));
    assert_eq!(tenth(Ieee64), Some((-0.1_f64).to_parts()));
}

#[test]
fn faults_are_left_to_run_time() {
    for format in [Ieee32, IbmShort, VaxD, HoneywellDouble] {
        let (kind, big, zero) = (Kind::Real(format), real(format, "1e30"), real(format, "0"));
        assert_eq!(fold::power(kind, big, 3), None);
        assert_eq!(fold::arithmetic(kind, Operator::Divide, big, zero), None);
        assert_eq!(fold::function(kind, "ln", &[zero]), None);
        assert_eq!(fold::convert(kind, big, WORD), None);
    }
    assert_eq!(indicators::take_overflow(), 2);
    assert_eq!(fold::negate(WORD, i32::MIN.to_parts()), None);
    assert_eq!(fold::power(WORD, [2, 0], 31), None);
    assert_eq!(
        fold::power(WORD, (-2).to_parts(), 31),
        Some(i32::MIN.to_parts())
    );
}

#[test]
fn conversions_reach_complex() {
    let one = fold::convert(WORD, [1, 0], Kind::Complex(HoneywellSingle));
    assert_eq!(one, Some([0o002400000000, 0o400000000000]));
}

/// The values are those that the PORT library lists for each machine.
#[test]
fn machine_constants() {
    let model = |format| {
        let m = fold::model(format);
        (
            [m.radix, m.digits, m.min_exponent, m.max_exponent],
            [
                m.tiny,
                m.huge,
                m.spacing_below_one,
                m.epsilon,
                m.log10_radix,
            ],
        )
    };
    assert_eq!(
        model(IbmShort),
        (
            [16, 6, -64, 63],
            [
                0x0010_0000,
                0x7FFF_FFFF,
                0x3B10_0000,
                0x3C10_0000,
                0x4113_4413
            ]
        )
    );
    assert_eq!(model(VaxF).0, [2, 24, -127, 127]);
    assert_eq!(model(HoneywellDouble).0, [2, 63, -127, 127]);
    let ieee = [
        f64::MIN_POSITIVE,
        f64::MAX,
        f64::EPSILON / 2.0,
        f64::EPSILON,
        std::f64::consts::LOG10_2,
    ];
    assert_eq!(
        model(Ieee64),
        ([2, 53, -1021, 1024], ieee.map(|x| x.to_bits().into()))
    );
}
