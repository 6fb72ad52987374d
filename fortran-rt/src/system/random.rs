//! The libraries' random numbers.

use super::System;
use crate::number::Integer;

const MODULUS: u64 = (1 << 31) - 1;

/// Park and Miller's minimal standard generator, which is behind gfortran's RAND.
#[derive(Debug)]
pub(super) struct Generator {
    seed: u64,
}

impl Default for Generator {
    fn default() -> Self {
        Self { seed: 1 }
    }
}

impl Generator {
    fn restart(&mut self, seed: i64) {
        self.seed = if seed == 0 { 123_459_876 } else { seed as u64 };
    }

    #[inline]
    fn next(&mut self) -> i32 {
        self.seed = self.seed.wrapping_mul(16807) % MODULUS;
        self.seed as i32
    }
}

impl System<'_> {
    /// SRAND: starts the sequence again from `seed`.
    pub fn srand(self, seed: impl Integer) {
        self.io.memory.generator.restart(seed.to_i64());
    }

    /// IRAND: the next random integer. A flag of 1 restarts the sequence first, and any other but
    /// 0 is a new seed.
    #[inline]
    pub fn irand(self, flag: impl Integer) -> i32 {
        let generator = &mut self.io.memory.generator;
        match flag.to_i64() {
            0 => {}
            1 => generator.restart(0),
            seed => generator.restart(seed),
        }
        generator.next()
    }

    /// RAND: as [`irand`](Self::irand), but from 0 up to 1.
    #[inline]
    pub fn rand(self, flag: impl Integer) -> f32 {
        let bits = (self.irand(flag) - 1) as u32 >> 9;
        bits as f32 / (1 << 22) as f32
    }

    /// RANDOM_NUMBER and `random_$uniform`: the next of the numbers that RAND gives.
    #[inline]
    pub fn uniform(self) -> f32 {
        self.rand(0)
    }

    /// `random_$normal`: a number with mean 0 and variance 1, as the sum of twelve uniform ones.
    pub fn normal(self) -> f32 {
        (0..12).map(|_| self.io.system().uniform()).sum::<f32>() - 6.0
    }

    /// `random_$exponential`: a positive number with mean 1.
    pub fn exponential(self) -> f32 {
        -(f64::from(self.irand(0)) / MODULUS as f64).ln() as f32
    }

    /// `random_$get_seed`: the seed from which [`srand`](Self::srand) would go on as from here.
    pub fn seed(self) -> i64 {
        self.io.memory.generator.seed as i64
    }
}

/// VAX FORTRAN's RAN: advances `seed`, and gives a number from 0 up to 1 (manual D.4.7).
#[inline]
pub fn ran<I: Integer>(seed: &mut I) -> f32 {
    let next = (seed.to_i64() as u32).wrapping_mul(69069).wrapping_add(1);
    *seed = I::wrap((next as i32).into());
    (next >> 8) as f32 / (1 << 24) as f32
}

/// RANDU and `RAN(I, J)`, which the VAX kept from the PDP-11. The seed is in two 16-bit words.
#[inline]
pub fn randu<I: Integer, J: Integer>(high: &mut I, low: &mut J) -> f32 {
    let seed = u32::from(high.to_i64() as u16) << 16 | u32::from(low.to_i64() as u16);
    let next = seed.max(1).wrapping_mul(65539) & 0x7FFF_FFFF;
    *high = I::wrap((next >> 16).into());
    *low = J::wrap((next as i16).into());
    (next >> 7) as f32 / (1 << 24) as f32
}
