//! The plain state of MIXMAX with N = 17: its vector, sum and counter.

mod look_ahead;
mod state;

use super::sequence::Sequence;
use super::variant::{rounded, seed_by_jump};
pub use state::Mixmax17;
use state::N;
pub(crate) use state::sequence;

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
        look_ahead::next_block(self);
    }

    pub(crate) fn of(sequence: &Sequence) -> Self {
        let words = std::array::from_fn(|i| sequence.vector.words[i]);
        Self { words, sum: sequence.vector.sum, cursor: sequence.cursor as u32 }
    }
}
