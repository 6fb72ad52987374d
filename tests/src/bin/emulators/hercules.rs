//! A chain of instructions on Hercules' System/370, timed by its own clock.

use std::fs;
use std::process::Command;

use tests::scratch::Scratch;

use crate::{Chain, LENGTH, REPEATS, Run};

/// Hercules will not start without a device.
const CONFIGURATION: &str = "ARCHMODE S/370\nMAINSIZE 2\nNUMCPU 1\n000E 1403 printer.txt\n";
const SCRIPT: &str =
    "loadcore core 0\nrestart\npause 3\nstop\npause 1\nsavecore after 0 3FF\nquit\n";

/// The time-of-day clock counts microseconds in bit 51.
const TICKS_PER_SECOND: f64 = 4096e6;

pub fn run(chain: &Chain) -> Result<Run, String> {
    let scratch = Scratch::with(&[("hercules.cnf", CONFIGURATION), ("hercules.rc", SCRIPT)]);
    fs::write(scratch.path("core"), core(chain)).map_err(|cause| cause.to_string())?;
    let printed = scratch.run(Command::new("hercules").arg("-d")).stdout;
    let after = fs::read(scratch.path("after")).unwrap_or_default();
    let doubleword =
        |address: usize| Some(u64::from_be_bytes(*after.get(address..)?.first_chunk()?));
    match [0x328, 0x330, 0x338].map(doubleword) {
        [Some(began), Some(ended), Some(result)] if ended > began => Ok(Run {
            seconds: (ended - began) as f64 / TICKS_PER_SECOND,
            result,
        }),
        _ => Err(format!("Hercules did not finish the chain:\n{printed}")),
    }
}

/// Storage from address 0: the restart PSW, the code at 200 and the data at 300.
fn core(chain: &Chain) -> Vec<u8> {
    let mut core = 0x200_u64.to_be_bytes().to_vec();
    core.resize(0x200, 0);
    // LD 2,300; LD 4,308; LD 6,310; L 11,31C; STCK 328.
    let before: [u32; 5] = [
        0x6820_0300,
        0x6840_0308,
        0x6860_0310,
        0x58B0_031C,
        0xB205_0328,
    ];
    core.extend(before.into_iter().flat_map(u32::to_be_bytes));
    // LDR 0,6, and the chain on register 0 with 2 and 4.
    core.extend([0x28, 0x06]);
    for source in [0x02, 0x04].into_iter().cycle().take(LENGTH) {
        core.extend([chain.opcode, source]);
    }
    // BCT 11,214; STCK 330; STD 0,338; LPSW 320.
    let after: [u32; 4] = [0x46B0_0214, 0xB205_0330, 0x6000_0338, 0x8200_0320];
    core.extend(after.into_iter().flat_map(u32::to_be_bytes));
    core.resize(0x300, 0);
    let wait = 0x0002 << 48;
    let data = [
        chain.operands[0],
        chain.operands[1],
        chain.start,
        REPEATS.into(),
        wait,
    ];
    core.extend(data.into_iter().flat_map(u64::to_be_bytes));
    core
}
