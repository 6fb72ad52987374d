//! The long run of the mutation check.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use tests::mutation::{Tally, check};

/// Checks that small mutations of corpus programs give a diagnostic or Rust that compiles
#[derive(Parser)]
struct Arguments {
    /// How many mutants
    #[arg(default_value_t = 2000)]
    count: u64,
    /// The seed of the first mutant
    #[arg(long, default_value_t = 0)]
    first: u64,
    /// Where failing mutants are kept [default: target/tmp/mutation]
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
}

fn main() -> ExitCode {
    let Arguments { count, first, keep } = Arguments::parse();
    let keep = keep.unwrap_or_else(|| tests::kept_directory("mutation"));
    let Tally {
        diagnosed,
        compiled,
        failures,
    } = check(first..first + count, &keep);
    for failure in &failures {
        println!(
            "{}: {}",
            failure.source.display(),
            failure.reason.lines().next().unwrap_or("")
        );
    }
    println!(
        "{diagnosed} diagnosed, {compiled} compiled, {} failed",
        failures.len()
    );
    ExitCode::from(u8::from(!failures.is_empty()))
}
