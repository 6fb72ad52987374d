//! Small edits to FORTRAN source, of the kinds that slips of the hand and damaged decks make.

use std::ops::Range;

use fastrand::Rng;

/// Words that change a statement's meaning but often leave it parsable, with each group's rivals.
const RIVALS: [&[&str]; 7] = [
    &[
        "INTEGER",
        "REAL",
        "DOUBLE PRECISION",
        "COMPLEX",
        "LOGICAL",
        "CHARACTER",
        "INTEGER*2",
    ],
    &["DIMENSION", "COMMON", "EXTERNAL", "SAVE", "INTRINSIC"],
    &[
        "CONTINUE", "RETURN", "STOP", "END", "ELSE", "END IF", "END DO",
    ],
    &["SUBROUTINE", "FUNCTION", "ENTRY", "CALL"],
    &["READ", "WRITE"],
    &["EQ", "LT", "AND", "OR", "EQV", "NOT"],
    &["+", "-", "*", "/", "**", "//", ",", "=", ":"],
];

const NUMBERS: [&str; 8] = [
    "0",
    "1",
    "-1",
    "2.5",
    "1D0",
    "32768",
    "2147483647",
    "4HTEXT",
];

/// `source` after one edit outside its comment lines. Only a file with no statement comes back unchanged.
pub fn mutate(source: &str, rng: &mut Rng) -> String {
    let lines: Vec<&str> = source.lines().collect();
    let statements: Vec<usize> = (0..lines.len())
        .filter(|&n| !lines[n].trim().is_empty() && !lines[n].starts_with(['C', 'c', '*', '!']))
        .collect();
    if statements.is_empty() {
        return source.to_owned();
    }
    loop {
        let [here, there] = [(); 2].map(|()| statements[rng.usize(..statements.len())]);
        let edited = edit_line(lines[here], lines[there], rng);
        let mut mutant = lines.clone();
        match rng.u8(..10) {
            0 => mutant[here] = "",
            1 => mutant.insert(here, lines[there]),
            2 => mutant.swap(here, there),
            _ => mutant[here] = &edited,
        }
        if mutant != lines {
            return mutant.join("\n") + "\n";
        }
    }
}

/// Changes one token of `line`, perhaps to one from `other`.
fn edit_line(line: &str, other: &str, rng: &mut Rng) -> String {
    let span = choose_token(line, rng);
    let token = &line[span.clone()];
    let is_token = |word: &&str| word.eq_ignore_ascii_case(token);
    let rivals = RIVALS.into_iter().find(|group| group.iter().any(is_token));
    let replacement = match (rng.u8(..8), rivals) {
        (0, _) => String::new(),
        (1, _) => format!("{token}{}", char::from(rng.u8(b' '..=b'Z'))),
        (_, Some(rivals)) => rivals[rng.usize(..rivals.len())].to_owned(),
        (2 | 3, _) => NUMBERS[rng.usize(..NUMBERS.len())].to_owned(),
        _ => {
            // A name for a name, or a number for a number, most often gets past the parser.
            let kind = |token: &str| {
                token
                    .chars()
                    .next()
                    .map(|c| (c.is_alphabetic(), c.is_numeric()))
            };
            let alike = tokens(other).into_iter().map(|span| &other[span]);
            let alike: Vec<_> = alike
                .filter(|candidate| kind(candidate) == kind(token))
                .collect();
            rng.choice(alike).unwrap_or(token).to_owned()
        }
    };
    format!("{}{replacement}{}", &line[..span.start], &line[span.end..])
}

fn choose_token(line: &str, rng: &mut Rng) -> Range<usize> {
    let mut spans = tokens(line);
    if rng.u8(..4) > 0 {
        spans.retain(|span| line[span.clone()].starts_with(char::is_alphanumeric));
    }
    rng.choice(spans).unwrap_or(0..0)
}

/// Runs of letters and digits, and single other characters.
fn tokens(line: &str) -> Vec<Range<usize>> {
    let mut spans: Vec<Range<usize>> = Vec::new();
    let mut in_word = false;
    for (start, character) in line.char_indices() {
        let end = start + character.len_utf8();
        match spans.last_mut() {
            Some(word) if in_word && character.is_alphanumeric() => word.end = end,
            _ if character.is_whitespace() => {}
            _ => spans.push(start..end),
        }
        in_word = character.is_alphanumeric();
    }
    spans
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mutant_differs_and_keeps_its_comments() {
        let source = "C     NOTE\n      REAL X(3)\n   10 X(1) = 2 + I\n      END\n";
        for seed in 0..500 {
            let mutant = mutate(source, &mut Rng::with_seed(seed));
            assert_ne!(mutant, source);
            assert!(mutant.starts_with("C     NOTE\n"), "{mutant}");
        }
    }
}
