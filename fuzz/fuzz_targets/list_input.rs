#![no_main]

use fortran_rt::prelude::*;
use fuzz::{KINDS, dialect_for, input_list, reading};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    for first in 0..KINDS {
        let mut io = reading(data, dialect_for(data));
        // The second READ starts from wherever the first left the unit, even after an error.
        let _ = io.read(Terminal, List, input_list(first));
        let _ = io.read(Terminal, List, input_list(first));
        let _ = io.read_internal(data, List, input_list(first));
    }
});
