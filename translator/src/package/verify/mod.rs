//! Showing that a translation still computes the same, by comparing what two runs produced.

mod compare;
pub mod gfortran;
mod line;
pub mod trial;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::{self, Write};

pub use compare::Rules;
use compare::{Pair, compare};
use trial::Outcome;

use super::counted;
use super::error::one_line;

/// How many differences are shown for each file.
const SHOWN: usize = 10;

/// Reports on standard output, the files and the exit status, and says whether all agree.
pub fn report(
    expected: &Outcome,
    actual: &Outcome,
    rules: &Rules,
    out: &mut impl Write,
) -> io::Result<bool> {
    let mut same = report_text(
        "standard output",
        &expected.stdout,
        &actual.stdout,
        rules,
        out,
    )?;
    let names: BTreeSet<_> = expected.files.keys().chain(actual.files.keys()).collect();
    for name in names {
        let title = format!("file {}", one_line(name));
        match (expected.files.get(name), actual.files.get(name)) {
            (Some(a), Some(b)) if is_text(a) && is_text(b) => {
                same &= report_text(&title, a, b, rules, out)?;
            }
            (Some(a), Some(b)) => same &= report_bytes(&title, a, b, out)?,
            (Some(_), None) => {
                same = false;
                writeln!(out, "{title}: expected, but not written")?;
            }
            (None, _) if expected.status.is_none() => {
                writeln!(out, "{title}: not compared, for want of --expect-file")?;
            }
            (None, _) => {
                same = false;
                writeln!(out, "{title}: written, but not expected")?;
            }
        }
    }
    same &= report_ending(expected, actual, out)?;
    writeln!(
        out,
        "{}",
        if same {
            "The results agree."
        } else {
            "The results differ."
        }
    )?;
    Ok(same)
}

/// Only success is compared with failure, because each run-time library has its own numbers.
fn report_ending(expected: &Outcome, actual: &Outcome, out: &mut impl Write) -> io::Result<bool> {
    for (who, outcome) in [("the reference", expected), ("the translation", actual)] {
        if let Some(status) = outcome.status.filter(|status| !status.success()) {
            writeln!(out, "{who} ended with {status}")?;
            for line in decode(&outcome.stderr).lines().take(SHOWN) {
                writeln!(out, "    {}", one_line(line))?;
            }
        }
    }
    Ok(match (expected.status, actual.status) {
        (Some(expected), Some(actual)) => expected.success() == actual.success(),
        // A listing does not say how its run ended, but STOP n leaves no message of a fault.
        (_, actual_status) => {
            let faulted = decode(&actual.stderr)
                .lines()
                .any(|line| line.starts_with("error: "));
            !faulted && actual_status.is_none_or(|status| status.code().is_some())
        }
    })
}

fn report_text(
    title: &str,
    expected: &[u8],
    actual: &[u8],
    rules: &Rules,
    out: &mut impl Write,
) -> io::Result<bool> {
    let (expected, actual) = (decode(expected), decode(actual));
    let comparison = compare(&expected, &actual, rules);
    let (lines, differing) = (
        counted(comparison.lines, "line"),
        comparison.differences.len(),
    );
    match (differing, comparison.inexact) {
        (0, 0) => writeln!(out, "{title}: {lines}, identical")?,
        (0, inexact) => writeln!(
            out,
            "{title}: {lines}, {inexact} of them the same but for spelling, spacing or tolerance"
        )?,
        _ => writeln!(out, "{title}: {lines}, {differing} of them different")?,
    }
    for pair in comparison.differences.iter().take(SHOWN) {
        show(pair, out)?;
    }
    if differing > SHOWN {
        writeln!(out, "  and {} more", differing - SHOWN)?;
    }
    if let Some((drift, pair)) = comparison.drift {
        writeln!(out, "  largest drift: {drift:.2e} (relative)")?;
        show(&pair, out)?;
    }
    Ok(differing == 0)
}

fn show(pair: &Pair, out: &mut impl Write) -> io::Result<()> {
    for (side, line) in [("expected", pair.expected), ("actual", pair.actual)] {
        match line {
            Some(line) => writeln!(
                out,
                "  {side:>8} {:>6} |{}",
                line.number,
                one_line(line.text)
            )?,
            None => writeln!(out, "  {side:>8}   none")?,
        }
    }
    Ok(())
}

fn report_bytes(title: &str, a: &[u8], b: &[u8], out: &mut impl Write) -> io::Result<bool> {
    if a == b {
        writeln!(out, "{title}: {}, identical", counted(a.len(), "byte"))?;
    } else {
        let offset = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let (expected, actual) = (a.len(), b.len());
        writeln!(
            out,
            "{title}: unformatted, different from offset {offset} \
             ({expected} bytes expected, {actual} written)"
        )?;
    }
    Ok(a == b)
}

/// The record marks of an unformatted file hold zero bytes.
fn is_text(bytes: &[u8]) -> bool {
    !bytes.contains(&0)
}

/// UTF-8, or else Latin-1, which keeps different bytes different.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => bytes.iter().copied().map(char::from).collect(),
    }
}
