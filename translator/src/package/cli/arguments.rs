//! The command line and its help.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};
use regex_lite::Regex;

use crate::dialect::Dialect;
use crate::package::config::Choice;
use crate::target::Target;

/// Translates legacy FORTRAN to idiomatic, safe Rust
#[derive(Parser)]
#[command(
    name = "ferrotran",
    version,
    after_help = "\
Examples:
  ferrotran run model.f < input.dat
  ferrotran check src/ --dialect vax
  ferrotran translate src/ -o model
  ferrotran verify src/ --expect listing.txt --tolerance 1e-6

Exit status: 0 success or no difference, 1 a difference, 2 trouble."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colour
    #[arg(
        long,
        global = true,
        value_name = "WHEN",
        default_value = "auto",
        display_order = 900
    )]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a Cargo package: a library, and a binary for each main program
    #[command(after_help = "\
Examples:
  ferrotran translate src/ -o model
  ferrotran translate lapack/SRC blas/SRC --only DGESV -o solver
  ferrotran translate src/ -o model --merge     keep the edits made to model/")]
    Translate(Translate),
    /// Translate, build and run; input, output and exit status are the program's
    #[command(after_help = "\
Examples:
  ferrotran run model.f < input.dat
  ferrotran run model.f -- first second         give the program arguments
  ferrotran run deck.for --dialect vax --target vax

Compiled code is cached in $FERROTRAN_CACHE, or else in the user's cache directory.")]
    Run(Run),
    /// Report errors and what a migration should know; write nothing
    #[command(after_help = "\
Examples:
  ferrotran check src/
  ferrotran check src/ --json > report.json")]
    Check(Check),
    /// Show what translating again would change
    #[command(after_help = "\
Examples:
  ferrotran diff src/ -o model
  ferrotran diff src/ -o model --stat
  ferrotran diff src/ -o model --merge          leave hand edits out of it")]
    Diff(Diff),
    /// Write a web page of the FORTRAN beside its Rust
    #[command(after_help = "\
Example:
  ferrotran review src/ -o review.html")]
    Review(Review),
    /// Run the translation and compare its results with a reference
    #[command(after_help = "\
Examples:
  ferrotran verify src/ --reference gfortran --stdin input.dat
  ferrotran verify src/ --dialect ibm360 --target ibm360 --expect 1974.lst --ignore 'CPU TIME'
  ferrotran verify src/ --dialect vax --against-target vax --tolerance 1e-5")]
    Verify(Verify),
    /// Print a shell's completion script
    #[command(after_help = "\
Example:
  source <(ferrotran completions bash)")]
    Completions { shell: clap_complete::Shell },
}

/// What every command takes.
#[derive(Args)]
#[command(next_help_heading = "FORTRAN")]
pub struct Sources {
    /// Files of any name, or directories [default: those in ferrotran.toml]
    #[arg(value_name = "SOURCE", help_heading = "Arguments")]
    pub paths: Vec<PathBuf>,
    /// Read sources and options from this file [default: ./ferrotran.toml]
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// The language [default: f77]
    #[arg(long, value_parser = choice::<Dialect>())]
    pub dialect: Option<Dialect>,
    /// The machine whose numbers, words and characters are reproduced [default: native]
    #[arg(long, value_parser = choice::<Target>())]
    pub target: Option<Target>,
    /// Search this directory for include files
    #[arg(short = 'I', long = "include", value_name = "DIR")]
    pub include_dirs: Vec<PathBuf>,
    /// Run every DO loop at least once
    #[arg(long)]
    pub one_trip: bool,
    /// Compile lines with D in column 1
    #[arg(long)]
    pub d_lines: bool,
    /// Read statements up to column 132
    #[arg(long)]
    pub extend_source: bool,
    /// Obey column 1 of printed output, as a line printer did
    #[arg(long)]
    pub carriage_control: bool,
    /// A dialect's own compiler option, or `automatic` for locals that start afresh on each call
    #[arg(long = "option", value_name = "NAME", value_delimiter = ',')]
    pub options: Vec<String>,
    /// Translate only this routine and what it calls
    #[arg(long, value_name = "ROUTINE", value_delimiter = ',')]
    pub only: Vec<String>,
    /// Where a routine is defined twice, take the one in this file or directory
    #[arg(long, value_name = "PATH")]
    pub prefer: Vec<PathBuf>,
    /// Supply I1MACH, R1MACH and D1MACH for the target
    #[arg(long)]
    pub machine_constants: bool,
    /// Let subscripts run from one member of this COMMON block into the next
    #[arg(long, value_name = "BLOCK")]
    pub flat_common: Vec<String>,
    /// Let this routine subscript a dummy array before its first element
    #[arg(long, value_name = "ROUTINE", value_delimiter = ',')]
    pub reach_back: Vec<String>,
    /// Give each local array this many spare elements after its last
    #[arg(long, value_name = "ELEMENTS")]
    pub slack: Option<u16>,
}

#[derive(Args)]
pub struct Translate {
    /// The package's directory
    #[arg(short, long, value_name = "DIR")]
    pub output: Option<PathBuf>,
    /// The name of the package and of its one binary [default: its last name, or DIR's]
    #[arg(long)]
    pub name: Option<String>,
    /// Keep hand edits, by a three-way merge with the last translation
    #[arg(long)]
    pub merge: bool,
    /// Depend on fortran-rt at this path (absolute, or from the package) instead of copying it
    #[arg(long, value_name = "PATH", conflicts_with = "runtime_git")]
    pub runtime_path: Option<PathBuf>,
    /// Depend on fortran-rt in this git repository instead of copying it
    #[arg(long, value_name = "URL")]
    pub runtime_git: Option<String>,
    /// The commit or tag of --runtime-git
    #[arg(long, value_name = "REV", requires = "runtime_git")]
    pub runtime_rev: Option<String>,
    #[command(flatten)]
    pub sources: Sources,
}

/// What the commands that compile take.
#[derive(Args)]
pub struct Compilation {
    /// Which main program, if there are several
    #[arg(long, value_name = "NAME")]
    pub bin: Option<String>,
    /// Do not optimise: quicker to compile, slower to run
    #[arg(long)]
    pub debug: bool,
    /// Give rustc this argument, such as -Ctarget-cpu=native
    #[arg(long, value_name = "ARG", allow_hyphen_values = true)]
    pub rustc_arg: Vec<String>,
    /// Use the fortran-rt in this directory
    #[arg(long, value_name = "DIR")]
    pub runtime_path: Option<PathBuf>,
    /// Show where the Rust is, and rustc's warnings
    #[arg(short, long)]
    pub verbose: bool,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARGUMENT")]
    pub arguments: Vec<OsString>,
}

#[derive(Args)]
pub struct Run {
    /// Save the executable here instead of running it
    #[arg(long, value_name = "FILE")]
    pub save: Option<PathBuf>,
    #[command(flatten)]
    pub sources: Sources,
    #[command(flatten, next_help_heading = "Building")]
    pub compilation: Compilation,
}

#[derive(Args)]
pub struct Check {
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    /// Show every finding, not just the first ten of each kind
    #[arg(long)]
    pub all: bool,
    #[command(flatten)]
    pub sources: Sources,
}

#[derive(Args)]
pub struct Diff {
    /// Count the changed lines of each file instead of showing them
    #[arg(long)]
    pub stat: bool,
    #[command(flatten)]
    pub translate: Translate,
}

#[derive(Args)]
pub struct Review {
    /// The page to write
    #[arg(short, long, value_name = "FILE.html")]
    pub output: PathBuf,
    #[command(flatten)]
    pub sources: Sources,
}

#[derive(Args)]
pub struct Verify {
    #[command(flatten)]
    pub against: Against,
    /// Give the program this file as standard input
    #[arg(long, value_name = "FILE")]
    pub stdin: Option<PathBuf>,
    /// Copy this file into the empty directory that the program runs in
    #[arg(long, value_name = "FILE")]
    pub input: Vec<PathBuf>,
    /// With --expect: the program must write a file of this name and contents
    #[arg(long, value_name = "FILE", conflicts_with_all = ["reference", "against_target"])]
    pub expect_file: Vec<PathBuf>,
    /// Real numbers agree if they differ by at most this fraction
    #[arg(long, value_name = "REL", default_value = "0", value_parser = tolerance)]
    pub tolerance: f64,
    /// Real numbers agree if they differ by at most this amount
    #[arg(long, value_name = "ABS", default_value = "0", value_parser = tolerance)]
    pub absolute_tolerance: f64,
    /// Leave out lines that match this regular expression
    #[arg(long, value_name = "REGEX", value_parser = Regex::new)]
    pub ignore: Vec<Regex>,
    /// Leave out the written file of this name
    #[arg(long, value_name = "NAME")]
    pub ignore_file: Vec<String>,
    /// Count spacing and the spelling of numbers as differences
    #[arg(long, conflicts_with_all = ["tolerance", "absolute_tolerance"])]
    pub exact: bool,
    /// Give the reference compiler this argument, such as -fdec
    #[arg(long, value_name = "ARG", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["expect", "against_target"])]
    pub reference_arg: Vec<String>,
    #[command(flatten)]
    pub sources: Sources,
    #[command(flatten, next_help_heading = "Building")]
    pub compilation: Compilation,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct Against {
    /// Compare with this listing of standard output
    #[arg(long, value_name = "LISTING")]
    pub expect: Option<PathBuf>,
    /// Compare with the same sources under this compiler
    #[arg(long, value_name = "COMPILER")]
    pub reference: Option<Reference>,
    /// Compare with the same translation for this target
    #[arg(long, value_name = "TARGET", value_parser = choice::<Target>())]
    pub against_target: Option<Target>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Reference {
    Gfortran,
}

fn choice<T: Choice>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::ALL.iter().map(|choice| choice.name()))
        .try_map(|name| T::named(&name).ok_or("unknown name"))
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let value = text
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite() && *value >= 0.0);
    value.ok_or("expected a number that is not negative, such as 1e-6")
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_arguments_are_consistent() {
        super::Cli::command().debug_assert();
    }
}
