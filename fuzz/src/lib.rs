//! What the targets share: the choice of a dialect, and input to read.

use std::io::{Cursor, sink};

use fortran_rt::io::Input;
use fortran_rt::prelude::*;

/// The kinds of variable in an [`input_list`].
pub const KINDS: usize = 7;

const DIALECTS: [Dialect; 5] = [
    Dialect::F77,
    Dialect::Ibm360,
    Dialect::Os3,
    Dialect::Vax,
    Dialect::Multics,
];

/// Chosen by length rather than by a byte, so that an input is a plain file.
pub fn dialect_for(input: &[u8]) -> Dialect {
    DIALECTS[input.len() % DIALECTS.len()]
}

/// The same choice, as the translator names it.
pub fn source_dialect_for(input: &[u8]) -> ferrotran::Dialect {
    use ferrotran::Dialect::{F77, Ibm360, Multics, Os3, Vax};
    [F77, Ibm360, Os3, Vax, Multics][input.len() % DIALECTS.len()]
}

/// Units that read `data` as standard input and discard what is written.
pub fn reading(data: &[u8], dialect: Dialect) -> Io {
    Io::new(dialect, Machine::Native)
        .with_input(Cursor::new(data.to_vec()))
        .with_output(sink())
        .with_diagnostics(sink())
}

/// An input list with every kind of variable, starting from the `first`.
/// Starting at each kind in turn keeps a bad value for one from shielding the others.
pub fn input_list(first: usize) -> impl Input {
    inputs(move |list| {
        for kind in first..first + KINDS {
            match kind % KINDS {
                0 => list.get(&mut 0_i32)?,
                1 => list.get(&mut 0_f32)?,
                2 => list.get(&mut [b' '; 6])?,
                3 => list.get(&mut [0_f64; 3][..])?,
                4 => list.get(&mut false)?,
                5 => list.get(&mut Complex::new(0_f32, 0.0))?,
                _ => list.get(&mut 0_i16)?,
            }
        }
        Ok(())
    })
}
