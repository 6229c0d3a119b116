//! The plain state of MIXMAX with N = 17: its vector, sum and counter.

mod run;

use super::jump::Jumps;
use super::matrix::Matrix;
use super::sequence::{Sequence, Words};
use super::variant::{rounded, seed_by_jump};
use crate::kernel::Cpu;

const N: usize = Matrix::N17.n;

/// MIXMAX (Savvidy, 2015) with N = 17, as CLHEP, Boost and ROOT run it, in 152 bytes and with no allocation.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Mixmax17 {
    /// The vector, modulo 2^61 − 1. All its words but the first are outputs.
    pub words: [u64; 17],
    /// The sum of the words, modulo 2^61 − 1.
    pub sum: u64,
    /// The index of the next output, from 1 to 17. At 17 the block is used up.
    pub cursor: u32,
}

impl Mixmax17 {
    /// The state that CLHEP's `setSeeds` gives. Each list of four words has a sequence of its own, but that of
    /// four zeros begins with zeros and tiny values.
    ///
    /// ```
    /// use luxrand::{Seed, plain::Mixmax17};
    ///
    /// let mut particle = Mixmax17::seeded([7, 42, 0, 0]);
    /// let mut buffered = luxrand::open("clhep-mixmax", Seed::list([7, 42]))?;
    /// assert_eq!(particle.next_f64(), buffered.draw::<f64>());
    /// # Ok::<(), luxrand::Error>(())
    /// ```
    pub fn seeded(seeds: [u32; 4]) -> Self {
        let mut sequence = sequence();
        seed_by_jump(
            &mut sequence,
            seeds.iter().rev().fold(0, |number, &word| number << 32 | u128::from(word)),
        );
        Self::of(&sequence)
    }

    /// The next output, which has 61 bits.
    #[inline]
    pub fn next_word(&mut self) -> u64 {
        if self.cursor >= N as u32 {
            self.next_block();
        }
        self.cursor += 1;
        self.words[self.cursor as usize - 1]
    }

    /// [`next_word`](Self::next_word) over 2^61, rounded as in CLHEP. It can be 0.0 or 1.0.
    #[inline]
    pub fn next_f64(&mut self) -> f64 {
        rounded(self.next_word())
    }

    /// Multiplies the vector by the matrix, and sets the cursor to 1.
    #[inline]
    pub fn next_block(&mut self) {
        self.cursor = 1;
        run::next_block(self);
    }

    pub(super) fn of(sequence: &Sequence) -> Self {
        let words = std::array::from_fn(|i| sequence.vector.words[i]);
        Self { words, sum: sequence.vector.sum, cursor: sequence.cursor as u32 }
    }
}

pub(super) fn sequence() -> Sequence {
    Sequence::new(Cpu::auto_or_portable(), Jumps::of(Matrix::N17), 0, Words::Upstream)
}
