//! A chain of instructions on SIMH's VAX-11/780.

use std::fmt::Write;
use std::process::Command;
use std::time::Instant;

use tests::scratch::Scratch;

use crate::{Chain, LENGTH, REPEATS, Run};

/// The time of starting the simulator is measured with one repeat, and taken off.
pub fn run(chain: &Chain) -> Result<Run, String> {
    let (idle, busy) = (repeat(chain, 1)?, repeat(chain, REPEATS)?);
    Ok(Run {
        seconds: busy.seconds - idle.seconds,
        ..busy
    })
}

fn repeat(chain: &Chain, repeats: u32) -> Result<Run, String> {
    // MOVQ R6,R0; the chain on R0, with R2 and R4; SOBGTR R11 to the start; HALT.
    let mut code = vec![0x7D, 0x56, 0x50];
    for source in [0x52, 0x54].into_iter().cycle().take(LENGTH) {
        code.extend([chain.opcode, source, 0x50]);
    }
    code.extend([0xF5, 0x5B, (code.len() as u8 + 3).wrapping_neg(), 0x00]);

    let mut script = format!("d R11 {repeats:X}\n");
    for (address, byte) in (0x1000..).zip(code) {
        _ = writeln!(script, "d -b {address:X} {byte:X}");
    }
    // A register holds the more significant 16 bits of each pair in its low half.
    for (register, bits) in [
        (2, chain.operands[0]),
        (4, chain.operands[1]),
        (6, chain.start),
    ] {
        for (register, half) in (register..).zip([(bits >> 32) as u32, bits as u32]) {
            _ = writeln!(script, "d R{register} {:X}", half.rotate_left(16));
        }
    }
    script.push_str("go 1000\ne R0\ne R1\nquit\n");

    let scratch = Scratch::with(&[("chain.simh", &script)]);
    let began = Instant::now();
    let printed = scratch.run(Command::new("vax780").arg("chain.simh")).stdout;
    let seconds = began.elapsed().as_secs_f64();
    let register = |name: &str| {
        let digits = printed.lines().find_map(|line| line.strip_prefix(name))?;
        let half = u32::from_str_radix(digits.trim(), 16).ok()?;
        Some(u64::from(half.rotate_left(16)))
    };
    let (high, low) = (register("R0:").zip(register("R1:")))
        .ok_or_else(|| format!("SIMH did not show its registers:\n{printed}"))?;
    Ok(Run {
        seconds,
        result: high << 32 | low,
    })
}
