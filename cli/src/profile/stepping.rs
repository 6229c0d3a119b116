//! Classic RANLUX, which really computes the p − 24 digits that it throws away: what multiplication replaces.
//!
//! It is made as fast as one stepped sequence allows in plain code. A step makes two digits, as a 48-bit word;
//! the window stays in registers; and the borrow has no branch, so a step waits two cycles for the last.

use luxrand::{Engine, Native};

const WORDS: usize = 12;
/// The word that lies 5 before the next one.
const TAP: usize = WORDS - 5;
const WORD: i64 = (1 << 48) - 1;
const DIGIT: i64 = (1 << 24) - 1;

#[derive(Clone, Copy)]
pub struct Stepping {
    /// Oldest first, the older digit of each word lowest.
    window: [i64; WORDS],
    /// 0 or −1.
    borrow: i64,
    luxury: usize,
}

impl Stepping {
    /// The number of values in a [`fill`](Self::fill) must be a multiple of this.
    pub const BLOCK: usize = WORDS;

    /// The stepping that gives the next numbers of a freshly seeded `ranluxpp` at this luxury, if any does.
    pub fn matching(engine: &Engine, luxury: usize) -> Option<Self> {
        let mut first = engine.clone();
        let window = std::array::from_fn(|_| first.draw::<Native>() as i64);
        let (mut expected, mut found) = ([0.0; 20 * WORDS], [0.0; 20 * WORDS]);
        engine.clone().fill(&mut expected);
        // The outputs show the window but not the borrow.
        [0, -1].map(|borrow| Self { window, borrow, luxury }).into_iter().find(|stepping| {
            stepping.clone().fill(&mut found);
            found == expected
        })
    }

    pub fn fill(&mut self, out: &mut [f64]) {
        let (mut state, steps) = (*self, self.luxury / 2);
        for block in out.as_chunks_mut::<WORDS>().0 {
            *block = state.window.map(|word| word as f64 / (WORD + 1) as f64);
            // After twelve steps every word is back in its register, so unrolled they move nothing.
            for _ in 0..steps / WORDS {
                (0..WORDS).for_each(|oldest| state.replace(oldest));
            }
            for _ in 0..steps % WORDS {
                state.replace(0);
                state.window = std::array::from_fn(|i| state.window[(i + 1) % WORDS]);
            }
            if self.luxury % 2 == 1 {
                state.step_digit();
            }
        }
        *self = state;
    }

    #[inline(always)]
    fn replace(&mut self, oldest: usize) {
        let difference = self.window[(oldest + TAP) % WORDS] - self.window[oldest] + self.borrow;
        (self.window[oldest], self.borrow) = (difference & WORD, difference >> 63);
    }

    #[inline(always)]
    fn step_digit(&mut self) {
        let difference = (self.window[TAP] & DIGIT) - (self.window[0] & DIGIT) + self.borrow;
        let after = |i: usize| self.window.get(i + 1).unwrap_or(&difference) & DIGIT;
        self.window = std::array::from_fn(|i| self.window[i] >> 24 | after(i) << 24);
        self.borrow = difference >> 63;
    }
}

#[cfg(test)]
mod tests {
    use luxrand::Builder;

    use super::*;

    #[test]
    fn gives_the_numbers_of_ranluxpp_at_its_luxury_only() {
        for (luxury, seed) in [24, 25, 47, 48, 97, 223, 389, 1024, 2048].into_iter().zip(1u64..) {
            let engine = Builder::new("ranluxpp").luxury(luxury as i64).open(seed).unwrap();
            assert!(Stepping::matching(&engine, luxury).is_some(), "{luxury}");
            assert!(Stepping::matching(&engine, luxury + 1).is_none(), "{luxury}");
        }
    }
}
