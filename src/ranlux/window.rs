//! The state of the subtract-with-borrow generator, and its passage to and from the congruential one.
//!
//! With B = 2^48, a word obeys y[n] = y[n − 5] − y[n − 12] − carry modulo B. Its two 24-bit digits, the low
//! one older, obey the same rule with lags 10 and 24. If W is the last twelve words, the oldest lowest, then
//! X = W − ⌊W / B^7⌋ + carry is multiplied by a = 2^−24 modulo m for every digit.

use super::residue::Residue;

pub(crate) const WORDS: usize = 12;
/// The word that lies five before the next one.
pub(crate) const TAP: usize = WORDS - 5;
pub(crate) const DIGITS: usize = 24;
pub(crate) const WORD_MASK: u64 = (1 << 48) - 1;
pub(crate) const DIGIT_MASK: u64 = (1 << 24) - 1;

/// Twelve words, oldest first.
pub(crate) type Block = [u64; WORDS];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Window {
    pub words: Block,
    pub carry: bool,
}

/// Digit `i` of successive words.
#[inline(always)]
pub(crate) fn digit(words: &[u64], i: usize) -> u64 {
    words[i / 2] >> (i % 2 * 24) & DIGIT_MASK
}

#[inline(always)]
pub(crate) fn digits_of(words: &Block) -> [u64; DIGITS] {
    let mut digits = [0; DIGITS];
    for (pair, word) in digits.as_chunks_mut().0.iter_mut().zip(words) {
        *pair = [word & DIGIT_MASK, word >> 24];
    }
    digits
}

/// `words` + `sign` · ⌊`words` / B^7⌋ + `small`, and whether that left the range of twelve words.
#[inline(always)]
fn with_top_words(words: &Block, sign: i64, small: i64) -> (Block, bool) {
    let mut result = [0; WORDS];
    let mut sum = small;
    for i in 0..WORDS {
        sum += words[i] as i64 + sign * words.get(i + 7).map_or(0, |&top| top as i64);
        result[i] = sum as u64 & WORD_MASK;
        sum >>= 48;
    }
    (result, sum != 0)
}

impl Window {
    /// X = 1. A source holds it until it is seeded.
    pub const UNIT: Self = Self { words: [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], carry: false };

    pub fn from_digits(digits: &[u64; DIGITS], carry: bool) -> Self {
        Self { words: std::array::from_fn(|i| digits[2 * i] | digits[2 * i + 1] << 24), carry }
    }

    /// The window with these words, in a generator that has made 24 digits or more.
    ///
    /// A seed or a saved state may set the carry freely, but after 24 steps the words decide it. Then
    /// X = ⌈W · m / B^12⌉, so the carry is whether W's low seven words, moved to the top, are less than W.
    #[inline(always)]
    pub fn with_derived_carry(words: Block) -> Self {
        let raised = || words[..7].iter().rev().chain(&[0; 5]);
        let carry =
            if words[6] != words[11] { words[6] < words[11] } else { raised().lt(words.iter().rev()) };
        Self { words, carry }
    }

    /// The window with W = ⌊B^12 · X / m⌋, for X below m.
    #[inline(always)]
    pub fn of(x: &Residue) -> Self {
        // W is X + ⌊X / B^7⌋ + ⌊r⌋, where r is (x[6] − x[11]) / B to within 2 / B.
        let x = x.words();
        let r = x[6] as i64 - x[11] as i64;
        if (r + 2) as u64 & WORD_MASK > 4 {
            return Self::with_derived_carry(with_top_words(&x, 1, r >> 63).0);
        }
        Self::of_close_call(&x)
    }

    /// [`Self::of`] where the estimate is too near an integer. It tries the three candidates for W, and takes the
    /// greatest whose X is no more than the one given.
    #[cold]
    fn of_close_call(x: &Block) -> Self {
        let candidates = [1, 0, -1].map(|small| with_top_words(x, 1, small));
        let mut windows = candidates
            .iter()
            .filter(|(_, overflow)| !overflow)
            .map(|&(words, _)| Self::with_derived_carry(words));
        windows
            .find(|window| window.lcg().iter().rev().le(x.iter().rev()))
            .expect("one of three is the quotient")
    }

    /// The words of X, from 0 to m.
    #[inline(always)]
    pub fn lcg(&self) -> Block {
        with_top_words(&self.words, -1, self.carry.into()).0
    }

    #[inline(always)]
    pub fn residue(&self) -> Residue {
        Residue::from_words(&self.lcg())
    }

    pub fn digits(&self) -> [u64; DIGITS] {
        digits_of(&self.words)
    }

    /// Whether X is 0 or m, which never change.
    pub fn is_fixed_point(&self) -> bool {
        let fixed = if self.carry { WORD_MASK } else { 0 };
        self.words.iter().all(|&word| word == fixed)
    }

    /// Makes twelve word steps, which replace the whole window.
    #[inline(always)]
    pub fn twelve_steps(&mut self) {
        let mut borrow = -i64::from(self.carry);
        for i in 0..WORDS {
            let difference = self.words[(i + 7) % WORDS] as i64 - self.words[i] as i64 + borrow;
            self.words[i] = difference as u64 & WORD_MASK;
            borrow = difference >> 63;
        }
        self.carry = borrow != 0;
    }

    /// The window `steps` digits on, at about a cycle each.
    #[inline(always)]
    pub fn stepped(mut self, steps: u64) -> Self {
        for _ in 0..steps / DIGITS as u64 {
            self.twelve_steps();
        }
        match (steps % DIGITS as u64) as usize {
            0 => self,
            steps => self.partly_stepped(steps),
        }
    }

    #[inline]
    fn partly_stepped(mut self, steps: usize) -> Self {
        let mut next = self;
        next.twelve_steps();
        let both = [self.words, next.words];
        let y = both.as_flattened();
        // x[n] + x[n − 24] + old carry = x[n − 10] + new carry · 2^24, whatever the old carry was.
        let n = DIGITS - 1 + steps;
        self.carry = digit(y, n) + digit(y, n - DIGITS) > digit(y, n - 10);
        let shift = steps % 2 * 24;
        for (word, pair) in self.words.iter_mut().zip(y[steps / 2..].windows(2)) {
            *word = (pair[0] >> shift | pair[1] << (48 - shift)) & WORD_MASK;
        }
        self
    }
}
