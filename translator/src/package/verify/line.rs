//! A line of output as words and numbers, so that the spelling of a number does not matter.

/// A number exactly as printed: the digits of `0.DIGITS × 10^exponent`.
#[derive(Clone, Debug)]
pub struct Number {
    negative: bool,
    /// Without leading or trailing zeros, so zero has none.
    digits: String,
    exponent: i64,
    /// It has neither a point nor an exponent.
    pub is_integer: bool,
}

#[derive(Debug, Default)]
pub struct Line {
    /// The words, one blank apart, with a NUL for each number.
    pub shape: String,
    pub numbers: Vec<Number>,
}

impl Number {
    pub fn equals(&self, other: &Self) -> bool {
        (self.negative, &self.digits, self.exponent)
            == (other.negative, &other.digits, other.exponent)
    }

    /// The absolute and the relative difference, the latter against the greater magnitude.
    pub fn distance(&self, other: &Self) -> (f64, f64) {
        // Scaling first keeps numbers beyond the range of `f64` comparable.
        let nonzero = [self, other]
            .into_iter()
            .filter(|number| !number.digits.is_empty());
        let scale = nonzero.map(|number| number.exponent).max().unwrap_or(0);
        let (a, b) = (self.scaled(-scale), other.scaled(-scale));
        let relative = if self.equals(other) {
            0.0
        } else {
            // The digits differ even if `f64` is too short to show it.
            ((a - b).abs() / a.abs().max(b.abs())).max(self.first_difference(other))
        };
        let greater = self.scaled(0).abs().max(other.scaled(0).abs());
        (relative * greater, relative)
    }

    /// A rough relative difference for numbers that agree in more digits than `f64` holds.
    fn first_difference(&self, other: &Self) -> f64 {
        let digits = self.digits.bytes().zip(other.digits.bytes());
        let agreeing = digits.take_while(|(a, b)| a == b).count();
        10_f64.powi(-(agreeing.clamp(17, 300) as i32))
    }

    fn scaled(&self, by: i64) -> f64 {
        let sign = if self.negative { "-" } else { "" };
        let text = format!("{sign}0.{}0e{}", self.digits, self.exponent + by);
        text.parse().unwrap_or(f64::NAN)
    }
}

impl Line {
    pub fn read(text: &str) -> Self {
        let mut line = Self::default();
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let length = if let Some((number, after)) = number(rest) {
                line.numbers.push(number);
                line.shape.push('\0');
                rest.len() - after.len()
            } else {
                // The digits of `X1` are part of the name.
                let word = first
                    .is_alphabetic()
                    .then(|| take(rest, char::is_alphanumeric).0);
                let length = word.map_or(first.len_utf8(), str::len);
                line.shape.push_str(&rest[..length].replace('\0', "\\0"));
                length
            };
            line.shape.push(' ');
            rest = rest[length..].trim_start();
        }
        line
    }
}

fn take(text: &str, belongs: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()))
}

fn digits(text: &str) -> (&str, &str) {
    take(text, |c| c.is_ascii_digit())
}

/// The number that `text` starts with, and what follows it.
fn number(text: &str) -> Option<(Number, &str)> {
    let (whole, rest) = digits(text.strip_prefix(['+', '-']).unwrap_or(text));
    let point = rest.strip_prefix('.');
    let (fraction, rest) = point.map_or(("", rest), digits);
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let power = exponent(rest, point.is_some());
    let all = format!("{whole}{fraction}");
    let significant = all.trim_start_matches('0');
    let is_zero = significant.is_empty();
    let before_point = significant.len() as i64 - fraction.len() as i64;
    let number = Number {
        negative: text.starts_with('-') && !is_zero,
        digits: significant.trim_end_matches('0').to_owned(),
        exponent: if is_zero {
            0
        } else {
            before_point + power.map_or(0, |(power, _)| power)
        },
        is_integer: point.is_none() && power.is_none(),
    };
    Some((number, power.map_or(rest, |(_, rest)| rest)))
}

/// `E+02`, `D2`, `Q-2`, IBM's `E 02`, or the `+100` that takes the letter's place.
fn exponent(text: &str, after_point: bool) -> Option<(i64, &str)> {
    let lettered = text.strip_prefix(['E', 'e', 'D', 'd', 'Q', 'q']);
    let signed = lettered.unwrap_or(text);
    let (power, rest) = digits(signed.strip_prefix(['+', '-', ' ']).unwrap_or(signed));
    let plausible = match (lettered, signed.starts_with(' ')) {
        (Some(_), false) => power.len() <= 4,
        (Some(_), true) => after_point && power.len() == 2 && !rest.starts_with('.'),
        (None, false) => after_point && power.len() == 3 && !rest.starts_with('.'),
        (None, true) => false,
    };
    let power: i64 = power.parse().ok().filter(|_| plausible)?;
    Some((
        if signed.starts_with('-') {
            -power
        } else {
            power
        },
        rest,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn only(text: &str) -> Number {
        let line = Line::read(text);
        assert_eq!(line.shape, "\0 ", "{text}");
        line.numbers[0].clone()
    }

    #[test]
    fn spellings_of_one_value_are_equal() {
        for text in [
            "125.",
            "0.125E 03",
            ".125D+03",
            "1.25e2",
            "+0.125+003",
            "12500Q-2",
        ] {
            assert!(only(text).equals(&only("125.00")), "{text}");
        }
        assert!(only("-0.000").equals(&only("0.0E+00")));
        assert!(!only("-1.5").equals(&only("1.5")));
    }

    #[test]
    fn fields_that_touch_are_told_apart() {
        assert_eq!(Line::read("X1=1.50-123.25-2.0E+01-7").numbers.len(), 4);
    }

    #[test]
    fn differences_beyond_double_precision_and_range_are_seen() {
        let (_, relative) =
            only("1.00000000000000000001").distance(&only("1.00000000000000000002"));
        assert!(relative > 0.0 && relative < 1e-18);
        let (_, relative) = only("1.0E+4000").distance(&only("2.0E+4000"));
        assert_eq!(relative, 0.5);
    }
}
