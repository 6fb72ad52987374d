//! Numeric constants: their types, their bits on the target, and the author's spelling.

use fortran_rt::number::decimal::{self, Range};
use fortran_rt::number::{Kind, fold};

use super::context::{Context, Lowered};
use super::convert::literal;
use super::fold::{kind, value_of};
use super::types::{part_format, type_name};
use crate::ir::{Expr, IntegerFormat, Real, RealFormat, Type, Value};
use crate::syntax::ast::{ExponentLetter, RealLiteral};

impl Context<'_> {
    /// A literal of the machine's full-word integer type.
    pub fn integer_literal(&self, value: i64) -> Expr {
        Expr::integer(value, self.machine.integer)
    }

    pub(super) fn integer_constant(&mut self, value: i128) -> Lowered<Expr> {
        let format = self.machine.integer;
        let fits = |format: IntegerFormat| {
            (i128::from(format.min_value())..=i128::from(format.max_value())).contains(&value)
        };
        let home = self.rules.home.map(|home| home.default_integer());
        if fits(format) {
            self.note_coded_constant(value);
            Ok(self.integer_literal(value as i64))
        } else if home.is_some_and(fits) {
            self.note_representation(&format!("{value} does not fit in {} bits", format.bits()));
            Ok(Expr::integer(value as i64, IntegerFormat::Bits64))
        } else if self.rules.saturates_constants {
            self.warn(format!(
                "{value} is too large for INTEGER, so the largest stands for it"
            ));
            Ok(self.integer_literal(value.signum() as i64 * format.max_value()))
        } else if home.is_none() && fits(IntegerFormat::Bits64) {
            self.warn(format!(
                "{value} is too large for INTEGER, so it is INTEGER*8"
            ));
            Ok(Expr::integer(value as i64, IntegerFormat::Bits64))
        } else {
            self.fail(format!("{value} is too large for INTEGER"))
        }
    }

    pub(super) fn real_constant(&mut self, constant: &RealLiteral) -> Lowered<Expr> {
        let size = match constant.exponent {
            Some((ExponentLetter::Q, _)) => 16,
            Some((ExponentLetter::D, _)) => 8,
            _ if self.is_long(constant) => 8,
            _ => 4,
        };
        let format = self.real_format(size)?;
        let spelling = rust_spelling(constant);
        let Some((bits, range)) = decimal::parse(format, spelling.as_bytes()) else {
            return self.fail(format!("`{spelling}` is not a real constant"));
        };
        let ty = Type::Real(format);
        if range != Range::Within {
            let home = self.rules.home.and_then(|home| home.real_format(size));
            let at_home = home.and_then(|format| decimal::parse(format, spelling.as_bytes()));
            let problem = format!("{spelling} is outside the range of {}", type_name(ty));
            match at_home {
                Some((_, Range::Within)) if self.lost_target().is_some() => {
                    self.note_representation(&problem);
                }
                _ if range == Range::Underflow => self.warn(problem + ", and is taken as zero"),
                _ => return self.fail(problem),
            }
        }
        let chopped = self.chopped(&spelling, format).unwrap_or(bits);
        let spelling = (range == Range::Within && chopped == bits).then(|| spelling.into());
        let bits = chopped;
        Ok(literal(Value::Real(Real { bits, spelling }), ty))
    }

    /// The leading digits of the long constant, if a short one is to be made so.
    fn chopped(&self, spelling: &str, format: RealFormat) -> Option<u128> {
        let chops = self.unit.options.chop_constants && format == RealFormat::IbmShort;
        Some(reread(chops.then_some(spelling), RealFormat::IbmLong)? >> 32)
    }

    fn is_long(&self, constant: &RealLiteral) -> bool {
        self.rules.long_constants.is_some_and(|rule| {
            let fraction = match rule.counts_trailing_zeros {
                true => &constant.fraction,
                false => constant.fraction.trim_end_matches('0'),
            };
            let digits = constant.whole.chars().chain(fraction.chars());
            let digits = digits.skip_while(|digit| *digit == '0' && !rule.counts_leading_zeros);
            (rule.despite_exponent || constant.exponent.is_none()) && digits.count() > rule.digits
        })
    }

    /// A literal of another numeric type, if converting it is no fault.
    pub(super) fn convert_literal(&self, value: &Value, from: Type, to: Type) -> Option<Value> {
        if let (Value::Integer(value), Type::Integer(format)) = (value, to) {
            return Some(Value::Integer(format.value(format.bits_of(*value))));
        }
        let parts = fold::convert(kind(from)?, self.parts_of(value, from)?, kind(to)?)?;
        let Some(format) = part_format(to) else {
            return value_of(parts, to);
        };
        let zero = Some("0.0".into());
        let spellings = match value {
            Value::Integer(value) => [Some(format!("{value}.0").into()), zero],
            Value::Real(real) => [real.spelling.clone(), zero],
            Value::Complex(parts) => [parts.0.spelling.clone(), parts.1.spelling.clone()],
            _ => [None, None],
        };
        let is_widened = part_format(from).is_some_and(|from| from.size() < format.size());
        let rereads = self.rules.constants_keep_digits && is_widened;
        let [re, im] = [0, 1].map(|part| {
            let spelling = spellings[part].clone();
            match reread(spelling.as_deref(), format) {
                Some(bits) if rereads || bits == parts[part] => Real { bits, spelling },
                _ => Real {
                    bits: parts[part],
                    spelling: None,
                },
            }
        });
        Some(match to {
            Type::Complex(_) => Value::Complex(Box::new((re, im))),
            _ => Value::Real(re),
        })
    }

    /// The negative of a literal.
    pub(super) fn negate_literal(&self, value: &Value, ty: Type) -> Option<Value> {
        let negative = |real: &Real| {
            let bits = fold::negate(Kind::Real(part_format(ty)?), [real.bits, 0])?[0];
            let spelling = real.spelling.as_deref().map(|spelling| {
                (spelling.strip_prefix('-')).map_or_else(|| format!("-{spelling}"), String::from)
            });
            let is_right = reread(spelling.as_deref(), part_format(ty)?) == Some(bits);
            let spelling = spelling.filter(|_| is_right).map(Box::from);
            Some(Real { bits, spelling })
        };
        match value {
            Value::Integer(integer) => {
                self.convert_literal(&Value::Integer(integer.wrapping_neg()), ty, ty)
            }
            Value::Real(real) => Some(Value::Real(negative(real)?)),
            Value::Complex(parts) => {
                let parts = (negative(&parts.0)?, negative(&parts.1)?);
                Some(Value::Complex(Box::new(parts)))
            }
            _ => None,
        }
    }

    /// The number whose storage, read as one unsigned integer, is `bits`. It is cut on the left.
    pub(super) fn bit_pattern(&self, bits: u128, ty: Type) -> Expr {
        let machine = self.machine.machine;
        let size = ty.size().unwrap_or(0) as usize;
        let byte = |index: usize| {
            let rank = if machine.is_big_endian() {
                size - 1 - index
            } else {
                index
            };
            let shifted = bits.checked_shr(rank as u32 * machine.byte_bits());
            (shifted.unwrap_or(0) & ((1 << machine.byte_bits()) - 1)) as u16
        };
        let parts = kind(ty).map_or([0; 2], |kind| machine.load(kind, byte));
        let value = match value_of(parts, ty) {
            Some(complex @ Value::Complex(_)) => complex,
            _ => Value::Bits(parts[0]),
        };
        literal(value, ty)
    }
}

fn reread(spelling: Option<&str>, format: RealFormat) -> Option<u128> {
    let (bits, range) = decimal::parse(format, spelling?.as_bytes())?;
    (range == Range::Within).then_some(bits)
}

/// The same digits as a Rust literal.
fn rust_spelling(constant: &RealLiteral) -> String {
    let [whole, fraction] = [constant.whole.trim_start_matches('0'), &constant.fraction]
        .map(|digits| if digits.is_empty() { "0" } else { digits });
    match constant.exponent {
        None | Some((_, 0)) => format!("{whole}.{fraction}"),
        Some((_, power)) => format!("{whole}.{fraction}e{power}"),
    }
}

/// The words of a Radix-50 constant, three characters to each, the first word lowest (VAX B.3).
pub(super) fn radix_50(text: &[u8]) -> u128 {
    const ALPHABET: &[u8] = b" ABCDEFGHIJKLMNOPQRSTUVWXYZ$.%0123456789";
    let code = |character: Option<&u8>| {
        let position = ALPHABET.iter().position(|known| Some(known) == character);
        position.unwrap_or(0) as u128
    };
    let word = |three: &[u8]| (0..3).fold(0, |word, at| word * 40 + code(three.get(at)));
    let words = text.chunks(3).rev();
    words.fold(0, |bits, three| bits << 16 | word(three))
}
