//! The state, and one step of it.
//!
//! A step makes x[n] = x[n − 97] − x[n − 33] modulo 1, lowers c by a constant modulo q, and gives r = x[n] − c
//! modulo 1. Words are binary fractions at the top of a `u64`, so a wrapping subtraction serves for every width.

/// The long lag, which is the number of words in a window.
pub(crate) const WORDS: usize = 97;
/// The place in a window of the word that the next step subtracts.
pub(crate) const TAP: usize = WORDS - 33;

/// The bits of c.
pub(crate) const C_BITS: u32 = 24;
/// The modulus of c.
pub(crate) const Q: u32 = (1 << C_BITS) - 3;
/// What a step takes from c.
pub(crate) const DECREMENT: u32 = 7_654_321;

/// The bits below a 24-bit r, which CLHEP's `unsigned int` fills with the middle byte of the oldest word.
pub(crate) const SPARE_BYTE: u64 = 0xff << 32;
/// How far that byte has to move down.
pub(super) const BYTE_SHIFT: u32 = 16;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Window {
    /// The oldest comes first.
    pub words: [u64; WORDS],
    pub c: u32,
    /// Where the word at [`TAP`] lies in upstream's ring. Only saved states show it.
    pub j: u32,
}

impl Window {
    /// The state before the first step.
    pub fn new(words: [u64; WORDS]) -> Self {
        Self { words, c: 362_436, j: 32 }
    }

    /// Brings c and j up to date, once the words have gone `steps` on, or back if that is negative.
    #[inline(always)]
    pub(super) fn count(&mut self, steps: i32) {
        self.c = (i64::from(self.c) - i64::from(steps) * i64::from(DECREMENT)).rem_euclid(Q.into()) as u32;
        self.j = (self.j as i32 - steps).rem_euclid(WORDS as i32) as u32;
    }

    /// Makes one step, and returns its r. This moves every word, so it is only for what the lanes leave over.
    pub fn step(&mut self) -> u64 {
        let word = self.words[0].wrapping_sub(self.words[TAP]);
        self.words.copy_within(1.., 0);
        self.words[WORDS - 1] = word;
        self.count(1);
        word.wrapping_sub(u64::from(self.c) << (64 - C_BITS))
    }
}

/// A word as a double, which is exact. Rounding downward would give a zero a sign, which no saved state may show.
#[inline(always)]
pub(crate) fn fraction(word: u64) -> f64 {
    (f64::from_bits(1f64.to_bits() | word >> 12) - 1.0).abs()
}
