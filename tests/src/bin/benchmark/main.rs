//! Times translated programs beside the same programs built by FORTRAN compilers.

mod compiler;
mod measure;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, io};

use clap::Parser;

use compiler::Compiler;
use measure::{Measurement, measure};

/// Prints CPU time as a ratio to the baseline's, for Ferrotran and each installed compiler
///
/// NAME.in, if present, is a program's standard input. Its output must match NAME.out or, if there
/// is none, the baseline's. The exit status is 1 if Ferrotran's does not.
#[derive(Parser)]
struct Arguments {
    /// Programs of one file each, or directories of them [default: corpus/bench]
    programs: Vec<PathBuf>,
    /// A file or directory of routines to build into every program
    #[arg(long, value_name = "PATH")]
    with: Vec<PathBuf>,
    /// Runs of each executable; the quickest counts
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// The compiler that the others are divided by
    #[arg(long, default_value = "gfortran -O3")]
    baseline: String,
    /// Time only Ferrotran and the baseline
    #[arg(long)]
    quick: bool,
    /// How many lines of output may differ, for programs that print their own timings
    #[arg(long, default_value_t = 0, value_name = "N")]
    timing_lines: usize,
    /// An option for Ferrotran, such as --target=vax
    #[arg(long, value_name = "ARG", allow_hyphen_values = true)]
    ferrotran_arg: Vec<String>,
    /// An option for gfortran, such as -fno-automatic
    #[arg(long, value_name = "ARG", allow_hyphen_values = true)]
    gfortran_arg: Vec<String>,
}

fn main() -> ExitCode {
    match benchmark(Arguments::parse()) {
        Ok(right) => ExitCode::from(u8::from(!right)),
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::from(2)
        }
    }
}

/// Prints the table, and says whether every translated program gave the right output.
fn benchmark(mut arguments: Arguments) -> Result<bool, String> {
    if arguments.programs.is_empty() {
        arguments
            .programs
            .push(::tests::repository().join("corpus/bench"));
    }
    let (programs, library) = (
        sources_in(&arguments.programs)?,
        sources_in(&arguments.with)?,
    );
    let mut compilers = vec![Compiler::Ferrotran(arguments.ferrotran_arg)];
    let peers = Compiler::peers(&arguments.gfortran_arg).into_iter();
    compilers.extend(peers.filter(|peer| !arguments.quick || peer.name() == arguments.baseline));
    let names: Vec<_> = compilers.iter().map(Compiler::name).collect();
    let baseline =
        (names.iter().position(|name| *name == arguments.baseline)).ok_or_else(|| {
            format!(
                "the baseline `{}` is not one of {names:?}",
                arguments.baseline
            )
        })?;

    print_row("", names.iter().cloned(), "baseline");
    let mut ratios = vec![Vec::new(); compilers.len()];
    let mut notes = Vec::new();
    let mut right = true;
    for program in &programs {
        let title = program.file_stem().unwrap_or_default().to_string_lossy();
        let sources: Vec<_> = [program].into_iter().chain(&library).cloned().collect();
        let measured = measure(&sources, &compilers, arguments.rounds);
        let base = measured[baseline].as_ref().ok();
        let expected = fs::read_to_string(program.with_extension("out")).ok();
        let expected = expected.as_deref().or(base.map(|base| &*base.output));
        let mut cells = Vec::new();
        for (column, measurement) in measured.iter().enumerate() {
            let fault = fault(measurement, expected, arguments.timing_lines);
            let mark = if fault.is_some() { "*" } else { " " };
            right &= column > 0 || fault.is_none();
            notes.extend(fault.map(|fault| format!("* {title}, {}: {fault}", names[column])));
            let ratio = measurement
                .as_ref()
                .ok()
                .zip(base)
                .map(|(a, b)| a.seconds / b.seconds);
            ratios[column].extend(ratio);
            cells.push(ratio.map_or(format!("-{mark}"), |ratio| format!("{ratio:.2}{mark}")));
        }
        print_row(
            &title,
            cells,
            &base.map_or(String::new(), |base| format!("{:.3} s", base.seconds)),
        );
    }
    // A mean over only some of the programs could not be compared with the others.
    let means = ratios
        .iter()
        .map(|ratios| match ratios.len() == programs.len() {
            true => format!("{:.2} ", geometric_mean(ratios)),
            false => "- ".to_owned(),
        });
    print_row("geometric mean", means, "");
    notes.iter().for_each(|note| println!("{note}"));
    Ok(right)
}

/// The files named, and the FORTRAN files in the directories named, as absolute paths.
fn sources_in(paths: &[PathBuf]) -> Result<Vec<PathBuf>, String> {
    fn expand(path: &Path) -> io::Result<Vec<PathBuf>> {
        let path = path.canonicalize()?;
        if !path.is_dir() {
            return Ok(vec![path]);
        }
        let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
        let mut files: Vec<_> = entries.collect::<io::Result<_>>()?;
        files.retain(|file| {
            let extension = file.extension().unwrap_or_default();
            extension.eq_ignore_ascii_case("f") || extension.eq_ignore_ascii_case("for")
        });
        files.sort();
        if files.is_empty() {
            Err(io::Error::other("it holds no FORTRAN"))
        } else {
            Ok(files)
        }
    }
    let groups = paths
        .iter()
        .map(|path| expand(path).map_err(|cause| format!("{}: {cause}", path.display())));
    Ok(groups.collect::<Result<Vec<_>, _>>()?.concat())
}

fn fault(
    measurement: &Result<Measurement, String>,
    expected: Option<&str>,
    allowed: usize,
) -> Option<String> {
    match measurement {
        Err(reason) => reason.lines().next().map(str::to_owned),
        Ok(Measurement { output, .. }) => {
            let differing = differing_lines(output, expected?);
            (differing > allowed).then(|| format!("{differing} lines of its output differ"))
        }
    }
}

fn differing_lines(a: &str, b: &str) -> usize {
    let unequal = a
        .lines()
        .zip(b.lines())
        .filter(|(a, b)| a.trim_end() != b.trim_end());
    unequal.count() + a.lines().count().abs_diff(b.lines().count())
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

fn print_row(title: &str, cells: impl IntoIterator<Item = String>, last: &str) {
    let cells: String = cells
        .into_iter()
        .map(|cell| format!("{cell:>14}"))
        .collect();
    println!("{}", format!("{title:<20}{cells}{last:>12}").trim_end());
}

#[cfg(test)]
mod tests {
    use super::{differing_lines, geometric_mean};

    #[test]
    fn twice_as_slow_cancels_twice_as_fast() {
        assert!((geometric_mean(&[2.0, 0.5, 8.0]) - 2.0).abs() < 1e-12);
    }

    #[test]
    fn missing_lines_count_as_different() {
        assert_eq!(differing_lines("A \nB\n", "A\nX\nC\n"), 2);
    }
}
