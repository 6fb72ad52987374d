//! Times the runtime's add and multiply beside the same instructions under SIMH and Hercules.
//!
//! Each side repeats one chain of dependent instructions, and both must end with the same bits.
//! Run it with `--release`.

mod hercules;
mod simh;

use std::hint::black_box;
use std::ops::{Add, Mul};
use std::process::ExitCode;
use std::time::Instant;

use fortran_rt::{ibm360, vax};

/// Instructions in the chain. An emulator runs two more, to start it again.
const LENGTH: usize = 40;
const REPEATS: u32 = 1_000_000;
const ROUNDS: usize = 3;

/// One instruction, applied to `start` with each of two operands in turn.
struct Chain {
    opcode: u8,
    /// Bits of a long register. A short number is in the high half.
    start: u64,
    operands: [u64; 2],
}

struct Run {
    seconds: f64,
    result: u64,
}

type Emulator = fn(&Chain) -> Result<Run, String>;

/// Prints one row: the time of an instruction on each side, and their ratio.
fn compare<T: Copy>(
    (name, opcode): (&str, u8),
    [start, first, second]: [T; 3],
    operation: impl Fn(T, T) -> T,
    (bits, compared): (fn(T) -> u64, u64),
    emulator: Emulator,
) -> Result<(), String> {
    let chain = Chain {
        opcode,
        start: bits(start),
        operands: [bits(first), bits(second)],
    };
    let (mut ours, mut theirs) = (f64::MAX, f64::MAX);
    for _ in 0..ROUNDS {
        let (began, mut value) = (Instant::now(), start);
        for _ in 0..REPEATS {
            value = black_box(start);
            for _ in 0..LENGTH / 2 {
                value = operation(operation(value, black_box(first)), black_box(second));
            }
            black_box(value);
        }
        ours = ours.min(began.elapsed().as_secs_f64());
        let run = emulator(&chain)?;
        if run.result & compared != bits(value) {
            return Err(format!(
                "{name} gives {:016X} here, and {:016X} there",
                bits(value),
                run.result
            ));
        }
        theirs = theirs.min(run.seconds);
    }
    let each = |seconds: f64| seconds * 1e9 / f64::from(REPEATS) / LENGTH as f64;
    println!(
        "{name:<8}{:>9.1} ns{:>9.1} ns{:>14.1}",
        each(ours),
        each(theirs),
        theirs / ours
    );
    Ok(())
}

fn add_and_multiply<T: Copy + From<f64> + Add<Output = T> + Mul<Output = T>>(
    [add, multiply]: [(&str, u8); 2],
    bits: (fn(T) -> u64, u64),
    emulator: Emulator,
) -> Result<(), String> {
    compare(add, [7.3, 1.7, -1.3].map(T::from), T::add, bits, emulator)?;
    compare(
        multiply,
        [7.3, 1.7, 0.6].map(T::from),
        T::mul,
        bits,
        emulator,
    )
}

fn table() -> Result<(), String> {
    const HIGH: u64 = u64::MAX << 32;
    let f: fn(vax::Real4) -> u64 = |x| u64::from(x.to_bits()) << 32;
    let short: fn(ibm360::Real4) -> u64 = |x| u64::from(x.to_bits()) << 32;
    println!(
        "{:<8}{:>12}{:>12}{:>14}",
        "", "fortran-rt", "emulator", "times faster"
    );
    add_and_multiply([("ADDF2", 0x40), ("MULF2", 0x44)], (f, HIGH), simh::run)?;
    add_and_multiply(
        [("ADDD2", 0x60), ("MULD2", 0x64)],
        (vax::Real8::to_bits, u64::MAX),
        simh::run,
    )?;
    add_and_multiply([("AER", 0x3A), ("MER", 0x3C)], (short, HIGH), hercules::run)?;
    add_and_multiply(
        [("ADR", 0x2A), ("MDR", 0x2C)],
        (ibm360::Real8::to_bits, u64::MAX),
        hercules::run,
    )
}

fn main() -> ExitCode {
    match table() {
        Ok(()) => ExitCode::SUCCESS,
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::from(2)
        }
    }
}
