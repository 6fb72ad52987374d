//! The long run of the comparison with gfortran.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use tests::differential::{Comparison, has_gfortran};
use tests::generator::Program;

/// Compares Ferrotran with gfortran on generated programs
#[derive(Parser)]
struct Arguments {
    /// How many programs
    #[arg(default_value_t = 5000)]
    count: u64,
    /// The seed of the first program
    #[arg(long, default_value_t = 0)]
    first: u64,
    /// Programs in one executable
    #[arg(long, default_value = "25")]
    pack: NonZeroUsize,
    /// Optimise the Rust
    #[arg(long)]
    optimised: bool,
    /// Where failing programs are kept [default: target/tmp/differential]
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
    /// Print the program with this seed, and compare nothing
    #[arg(long, value_name = "SEED")]
    show: Option<u64>,
}

fn main() -> ExitCode {
    let Arguments {
        count,
        first,
        pack,
        optimised,
        keep,
        show,
    } = Arguments::parse();
    if let Some(seed) = show {
        print!("{}", Program::generate(seed).source());
        return ExitCode::SUCCESS;
    }
    if !has_gfortran() {
        eprintln!("error: gfortran is not installed");
        return ExitCode::from(2);
    }
    let comparison = Comparison {
        seeds: first..first + count,
        programs_per_build: pack.get(),
        optimised,
        keep_in: keep.unwrap_or_else(|| tests::kept_directory("differential")),
    };
    let failures = comparison.run(|failure| {
        println!(
            "{}: {}",
            failure.source.display(),
            failure.reason.lines().next().unwrap_or("")
        );
    });
    println!("{} of {count} programs failed", failures.len());
    ExitCode::from(u8::from(!failures.is_empty()))
}
