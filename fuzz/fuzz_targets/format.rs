#![no_main]

use fortran_rt::prelude::*;
use fuzz::{KINDS, dialect_for, input_list, reading};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let dialect = dialect_for(input);
    let mut parts = input.splitn(2, |&byte| byte == b'\n');
    let (format, data) = (parts.next().unwrap_or(&[]), parts.next().unwrap_or(&[]));
    let _ = fortran_rt::format::check(format, dialect);

    let mut io = reading(&[], dialect);
    let _ = io.print(Format::stored(format), (i32::MIN, -0.05_f32, "TEXT", true));
    let _ = io.print(
        Format::stored(format),
        (9.9996_f32, f64::MAX, 0.0_f64, 5e-324_f64),
    );
    for first in 0..KINDS {
        let _ = reading(data, dialect).read(Terminal, Format::stored(format), input_list(first));
    }
});
