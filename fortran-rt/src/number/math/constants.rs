//! Mathematical constants, to the precision of [`Wide`].

use crate::number::Wide;

const fn constant(digits: &str) -> Wide {
    Wide::parse(digits.as_bytes()).expect("a decimal constant")
}

pub(crate) const HALF: Wide = Wide::ONE.scaled(-1);
pub(crate) const TWO: Wide = Wide::integer(2);

/// Stands for infinity: it overflows every format, as its reciprocal underflows.
pub(crate) const HUGE: Wide = Wide::ONE.scaled(1 << 20);

pub(crate) const PI: Wide = constant("3.1415926535897932384626433832795028841972");
pub(crate) const LN_2: Wide = constant("0.69314718055994530941723212145817656807550");
pub(crate) const LOG2_E: Wide = constant("1.4426950408889634073599246810018921374266");
pub(crate) const LOG10_E: Wide = constant("0.43429448190325182765112891891660508229440");
pub(crate) const SQRT_HALF: Wide = constant("0.70710678118654752440084436210484903928484");
pub(crate) const SQRT_TWO_PI: Wide = constant("2.5066282746310005024157652848110452530070");
pub(crate) const ONE_OVER_SQRT_PI: Wide = constant("0.56418958354775628694807945156077258584405");
pub(crate) const HALF_PI: Wide = PI.scaled(-1);
pub(crate) const DEGREE: Wide = PI.quotient(Wide::integer(180));

/// The first 128 bits of ln 2, and the next 64.
pub(crate) const LN_2_BITS: (u128, u64) = (0xB17217F7D1CF79ABC9E3B39803F2F6AF, 0x40F343267298B62D);

/// The first 108 bits of ln 10, and the rest.
pub(crate) const LN_10_PARTS: (Wide, Wide) = (
    Wide::new(false, 0x935D8DDDAAA8AC16EA56D62B82D, -106),
    constant("2.3416891896125324871e-33"),
);

/// The arctangents of 0, 1/8, 2/8 ... 1.
pub(crate) static ARCTANGENTS: [Wide; 9] = [
    Wide::ZERO,
    constant("0.12435499454676143503135484916387102557317"),
    constant("0.24497866312686415417208248121127581091414"),
    constant("0.35877067027057222039592006392646049977698"),
    constant("0.46364760900080611621425623146121440202854"),
    constant("0.55859931534356243597150821640166127034645"),
    constant("0.64350110879328438680280922871732263804151"),
    constant("0.71882999962162450541701415152590465395142"),
    constant("0.78539816339744830961566084581987572104929"),
];

/// The coefficients of Stirling's series: the Bernoulli numbers B(2k), over 2k (2k - 1).
pub(crate) static STIRLING: [Wide; 15] = [
    ratio(1, 12),
    ratio(-1, 360),
    ratio(1, 1_260),
    ratio(-1, 1_680),
    ratio(1, 1_188),
    ratio(-691, 360_360),
    ratio(1, 156),
    ratio(-3_617, 122_400),
    ratio(43_867, 244_188),
    ratio(-174_611, 125_400),
    ratio(77_683, 5_796),
    ratio(-236_364_091, 1_506_960),
    ratio(657_931, 300),
    ratio(-3_392_780_147, 93_960),
    ratio(1_723_168_255_201, 2_492_028),
];

const fn ratio(numerator: i64, denominator: i64) -> Wide {
    Wide::integer(numerator).quotient(Wide::integer(denominator))
}
