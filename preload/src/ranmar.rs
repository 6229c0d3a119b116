//! RANMAR's step on the doubles that CLHEP and LAMMPS hold.
//!
//! The hosts' own step asks three times whether a difference is negative. Two of the answers are random, so on
//! average the CPU mispredicts one branch in every step, and that is most of its cost. Here the arithmetic is the
//! same, operation for operation, but each question becomes a mask.

use crate::two::{Two, difference};

/// The words in the ring.
pub const SLOTS: usize = 97;

/// The arithmetic sequence that RANMAR subtracts, as the hosts lay it out.
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub struct Arithmetic {
    /// The latest term.
    pub c: f64,
    pub decrement: f64,
    pub modulus: f64,
}

/// What one step makes, or what two make side by side.
pub struct Step<T> {
    /// The word that replaces the oldest.
    pub word: T,
    /// The latest term of the arithmetic sequence.
    pub c: f64,
    /// The uniform number, which may be 0.
    pub output: T,
}

impl Arithmetic {
    #[inline(always)]
    pub fn term_after(&self, c: f64) -> f64 {
        difference(c, self.decrement, self.modulus)
    }

    /// The step that subtracts the word `tap` from the word `oldest`.
    #[inline(always)]
    pub fn step(&self, oldest: f64, tap: f64) -> Step<f64> {
        let word = difference(oldest, tap, 1.0);
        let c = self.term_after(self.c);
        Step { word, c, output: difference(word, c, 1.0) }
    }

    /// Two steps in one vector. The hosts go through the ring downward, so the later step has the lower lane.
    #[inline(always)]
    pub fn two_steps(&self, oldest: Two, tap: Two) -> Step<Two> {
        let word = (oldest - tap).add_where_negative(1.0);
        let first_c = self.term_after(self.c);
        let c = self.term_after(first_c);
        Step { word, c, output: (word - Two::from([c, first_c])).add_where_negative(1.0) }
    }
}
