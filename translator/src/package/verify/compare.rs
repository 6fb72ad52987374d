//! Comparing two listings.

use regex_lite::Regex;
use similar::{Algorithm, DiffOp, capture_diff_slices};

use super::line::{Line, Number};

/// What counts as a difference.
#[derive(Default)]
pub struct Rules {
    pub relative: f64,
    pub absolute: f64,
    /// Lines that match are left out of both listings.
    pub ignore: Vec<Regex>,
    /// Spacing and the spelling of numbers count too.
    pub exact: bool,
}

/// A line of a listing, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numbered<'a> {
    pub number: usize,
    pub text: &'a str,
}

/// Corresponding lines. One is `None` where only the other listing has the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair<'a> {
    pub expected: Option<Numbered<'a>>,
    pub actual: Option<Numbered<'a>>,
}

#[derive(Debug, Default)]
pub struct Comparison<'a> {
    pub lines: usize,
    pub differences: Vec<Pair<'a>>,
    /// Lines that agree, but not character for character.
    pub inexact: usize,
    /// The largest relative difference between corresponding real numbers.
    pub drift: Option<(f64, Pair<'a>)>,
}

pub fn compare<'a>(expected: &'a str, actual: &'a str, rules: &Rules) -> Comparison<'a> {
    let (expected, expected_lines) = read(expected, rules);
    let (actual, actual_lines) = read(actual, rules);
    let mut comparison = Comparison {
        lines: expected.len().max(actual.len()),
        ..Comparison::default()
    };
    for (left, right) in align(&expected_lines, &actual_lines) {
        let pair = Pair {
            expected: left.map(|index| expected[index]),
            actual: right.map(|index| actual[index]),
        };
        let Some((left, right)) = left.zip(right) else {
            comparison.differences.push(pair);
            continue;
        };
        if expected[left].text == actual[right].text {
            continue;
        }
        let (left, right) = (&expected_lines[left], &actual_lines[right]);
        let mut agrees = !rules.exact && left.shape == right.shape;
        if left.shape == right.shape {
            for (a, b) in left.numbers.iter().zip(&right.numbers) {
                agrees &= comparison.numbers_agree(a, b, pair, rules);
            }
        }
        if agrees {
            comparison.inexact += 1;
        } else {
            comparison.differences.push(pair);
        }
    }
    comparison
}

impl<'a> Comparison<'a> {
    fn numbers_agree(&mut self, a: &Number, b: &Number, pair: Pair<'a>, rules: &Rules) -> bool {
        if a.equals(b) {
            return true;
        } else if a.is_integer && b.is_integer {
            // A count or an index is right or wrong.
            return false;
        }
        let (absolute, relative) = a.distance(b);
        if rules.absolute > 0.0 && absolute <= rules.absolute {
            return true;
        }
        if self.drift.is_none_or(|(largest, _)| relative > largest) {
            self.drift = Some((relative, pair));
        }
        relative <= rules.relative
    }
}

/// The lines that count. Trailing blanks, and what a file transfer leaves at the ends, never do.
fn read<'a>(listing: &'a str, rules: &Rules) -> (Vec<Numbered<'a>>, Vec<Line>) {
    let listing = listing.trim_start_matches('\u{feff}');
    let listing = listing.trim_end_matches(|c: char| c.is_whitespace() || c == '\x1a');
    (1..)
        .zip(listing.lines().map(str::trim_end))
        .filter(|(_, text)| !rules.ignore.iter().any(|pattern| pattern.is_match(text)))
        .map(|(number, text)| (Numbered { number, text }, Line::read(text)))
        .unzip()
}

/// Pairs lines by their words, so that one extra line does not make all that follow it differ.
fn align(expected: &[Line], actual: &[Line]) -> Vec<(Option<usize>, Option<usize>)> {
    fn shapes(lines: &[Line]) -> Vec<&str> {
        lines.iter().map(|line| line.shape.as_str()).collect()
    }
    let ops = capture_diff_slices(Algorithm::Myers, &shapes(expected), &shapes(actual));
    let pairs = |op: DiffOp| {
        let (mut left, mut right) = (op.old_range(), op.new_range());
        (0..left.len().max(right.len())).map(move |_| (left.next(), right.next()))
    };
    ops.into_iter().flat_map(pairs).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn within(relative: f64) -> Rules {
        Rules {
            relative,
            ..Rules::default()
        }
    }

    #[test]
    fn tolerance_applies_to_reals_and_the_largest_drift_is_found() {
        let (expected, actual) = ("A = 1.000\nB = 2.000\n", "A = 1.001\nB = 2.020\n");
        assert_eq!(compare(expected, actual, &within(0.0)).differences.len(), 2);
        assert_eq!(
            compare(expected, actual, &within(0.005)).differences.len(),
            1
        );
        let comparison = compare(expected, actual, &within(0.01));
        assert_eq!((comparison.differences.len(), comparison.inexact), (0, 2));
        assert_eq!(comparison.drift.unwrap().1.actual.unwrap().number, 2);
    }

    #[test]
    fn integers_and_words_must_be_equal() {
        assert_eq!(
            compare("N 1000\nYES", "N 1001\nNO", &within(0.5))
                .differences
                .len(),
            2
        );
    }

    #[test]
    fn an_extra_line_is_one_difference() {
        let comparison = compare("A 1\nB 2\nC 3\n", "A 1\nOOPS\nB 2\nC 3\n", &within(0.0));
        assert_eq!(comparison.differences.len(), 1);
        assert_eq!(comparison.differences[0].expected, None);
    }

    #[test]
    fn ignored_lines_and_spelling_count_only_when_asked() {
        let (expected, actual) = ("TIME 1.0\r\n X= .5E 01\r\n\x1a", "TIME 9.0\nX=  5.0\n");
        let mut rules = within(0.0);
        rules.ignore.push(Regex::new("^TIME").unwrap());
        assert_eq!(compare(expected, actual, &rules).differences, []);
        rules.exact = true;
        assert_eq!(compare(expected, actual, &rules).differences.len(), 1);
    }

    #[test]
    fn rounding_noise_near_zero_needs_an_absolute_tolerance() {
        let mut rules = within(0.1);
        assert_eq!(compare("0.0", "1.0E-17", &rules).differences.len(), 1);
        rules.absolute = 1e-12;
        assert_eq!(compare("0.0", "1.0E-17", &rules).differences, []);
    }
}
