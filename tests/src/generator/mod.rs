//! Random FORTRAN programs whose output is fixed by the language, to compare two compilers on.
//!
//! A program is a function of its seed. Four rules keep it well defined:
//!
//! - Every stored number is finite and small, and every expression carries a bound on its
//!   magnitude, so nothing overflows and no conversion is out of range.
//! - A reference with side effects stands alone in its statement, so evaluation order is invisible.
//! - Every backward jump spends fuel and routines call only earlier ones, so the program ends.
//! - Storage seen as two types holds only bit patterns that are numbers in both.
//!
//! Beyond the standard, programs rely on what legacy compilers did: arguments passed by address,
//! and locals that start at zero and keep their values.

mod call;
mod cards;
mod expression;
mod jump;
mod loops;
mod output;
mod routine;
mod statement;
mod storage;
mod variable;

use fastrand::Rng;

use cards::Cards;
use routine::Routine;
use storage::CommonBlock;

/// The subprograms of one generated program. Its global names hold its seed, so any number of
/// programs can be linked together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    pub seed: u64,
    units: String,
}

/// The constructs a program may use. Leaving some out of each program makes the rest denser, and
/// lets the translator's plainer forms be chosen too.
#[derive(Clone, Copy)]
struct Features {
    jumps: bool,
    differing_layouts: bool,
    equivalence: bool,
    retyping: bool,
    characters: bool,
    complex: bool,
    entries: bool,
}

impl Program {
    pub fn generate(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let features = Features {
            jumps: rng.u8(..4) > 0,
            differing_layouts: rng.bool(),
            equivalence: rng.bool(),
            retyping: rng.u8(..3) == 0,
            characters: rng.bool(),
            complex: rng.u8(..3) == 0,
            entries: rng.u8(..3) == 0,
        };
        let prefix = format!("P{seed}");
        let blocks: Vec<_> = (0..rng.u8(..4))
            .map(|number| CommonBlock::choose(&mut rng, features, &prefix, number))
            .collect();

        let mut callees = Vec::new();
        let mut units = vec![call::leaf_functions(&prefix)];
        for number in 0..rng.usize(1..5) {
            let routine = Routine::new(rng.fork(), features, &prefix, &callees);
            let (text, entries) = routine.subprogram(&format!("{prefix}S{number}"), &blocks);
            units.push(text);
            callees.extend(entries);
        }
        units.push(Routine::new(rng.fork(), features, &prefix, &callees).top(&blocks));
        if !blocks.is_empty() {
            units.push(Routine::new(rng.fork(), features, &prefix, &[]).block_data(&blocks));
        }
        rng.shuffle(&mut units);
        Self {
            seed,
            units: units.concat(),
        }
    }

    /// The program as a source file of its own.
    pub fn source(&self) -> String {
        let mut main = Cards::default();
        main.push("PROGRAM MAIN");
        main.push(format!("CALL P{}", self.seed));
        main.push("END");
        main.into_text() + &self.units
    }
}

/// One source file holding all of `programs`. It reads a position in the slice from standard
/// input and runs that program.
pub fn pack(programs: &[Program]) -> String {
    let mut main = Cards::default();
    main.push("PROGRAM MAIN");
    main.push("READ (5,*) N");
    for (position, program) in programs.iter().enumerate() {
        main.push(format!("IF (N .EQ. {position}) CALL P{}", program.seed));
    }
    main.push("END");
    programs
        .iter()
        .fold(main.into_text(), |text, program| text + &program.units)
}

/// One of `items`, which is not empty.
fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_seed_fixes_the_program() {
        assert_eq!(Program::generate(7), Program::generate(7));
        assert_ne!(Program::generate(7).units, Program::generate(8).units);
    }

    #[test]
    fn every_construct_turns_up() {
        let text = pack(&(0..100).map(Program::generate).collect::<Vec<_>>());
        for construct in [
            "GO TO (",
            "ASSIGN",
            "GO TO KGO",
            "DO WHILE",
            "END DO",
            "ELSE IF",
            "COMMON",
            "EQUIVALENCE",
            "BLOCK DATA",
            "ENTRY",
            "RETURN 1",
            "CHARACTER*(*)",
            "COMPLEX",
            "EXTERNAL",
            "FORMAT",
            "SAVE",
            "READ (LINE",
        ] {
            assert!(text.contains(construct), "no program has {construct}");
        }
    }
}
