#![no_main]

use fortran_rt::prelude::*;
use fuzz::{dialect_for, reading};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut io = reading(data, dialect_for(data));
    let (mut i, mut l, mut z) = (0_i32, false, Complex::new(0_f32, 0.0));
    let (mut a, mut c, mut t) = ([0_f64; 6], [b' '; 6], [b' '; 12]);
    // The second READ starts from wherever the first left the unit, even after an error.
    for _ in 0..2 {
        let group = Namelist::input("G")
            .scalar("I", &mut i)
            .scalar("L", &mut l)
            .scalar("Z", &mut z)
            .scalar("C", &mut c)
            .array("A", &[(1, 3), (0, 1)], &mut a[..])
            .array("T", &[(-1, 1)], texts_mut(&mut t, 4));
        let _ = io.read_namelist(Terminal, group);
    }
});
