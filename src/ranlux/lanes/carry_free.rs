//! Carry-free stepping: RANLUX at one subtraction a word.
//!
//! Subtract-with-borrow looks serial, because every word waits for the borrow of the one before. But the borrow
//! can wait. A 48-bit word in a 64-bit lane has room to grow, so a *free step* is just x[n] = x[n − 5] − x[n − 12],
//! and five of them are independent. The words are then those of the true window with their carries not yet
//! made. Every 120 steps, and at the end of a block, each word hands its excess to the next, all at once.
//!
//! Why that is exact: with B = 2^48, any twelve integers w stand for the congruential state
//! X = Σ w[i] · B^i − Σ w[i + 7] · B^i, as in `window`, with the borrow added to w[0]. A free step divides X by B
//! modulo m, and a carry leaves it as it is. Only one window with a derived carry has that X, so words that all lie in
//! [0, B) and agree with their borrow are the true ones. If a word is still outside after one pass of carries, or
//! the borrow is too close to call, the block is *in doubt*, and the caller makes it exactly. Under one block in
//! 2^31 is.
//!
//! Bound: 120 free steps make words of 48 bits grow by less than 2^15, so they fit a signed lane. A test
//! derives that from the steps' coefficients.

use super::batch::Windows;
use crate::kernel::{Lanes, Words};
use crate::ranlux::window::{DIGIT_MASK, TAP, WORD_MASK, WORDS};

/// The word steps of a round: two turns of the ring, after which every word is back in its register.
const ROUND: usize = 2 * WORDS;
/// The rounds between two passes of carries. The assembly has this number too.
const ROUNDS_PER_CARRY: usize = 5;

/// A move of 24 digits or more, split into what the loops need.
#[derive(Clone, Copy)]
pub(in crate::ranlux) struct Schedule {
    /// The digits that make no whole round.
    pub digits: usize,
    /// The rounds before the first pass of carries.
    pub rounds: usize,
    /// How many times [`ROUNDS_PER_CARRY`] rounds and a pass of carries follow.
    pub runs: usize,
}

impl Schedule {
    #[inline(always)]
    pub fn new(digits: usize) -> Self {
        let rounds = digits / (2 * ROUND);
        let digits = digits % (2 * ROUND);
        Self { digits, rounds: rounds % ROUNDS_PER_CARRY, runs: rounds / ROUNDS_PER_CARRY }
    }

    /// The windows after the move, and a vector that is negative in each lane that is in doubt.
    #[inline(always)]
    pub fn moved<L: Lanes>(self, lanes: L, from: Windows<L::Words>) -> (Windows<L::Words>, L::Words) {
        windows(lanes, self.finish(lanes, self.begin(lanes, from)))
    }

    /// The steps before the first round.
    #[inline(always)]
    fn begin<L: Lanes>(self, lanes: L, from: Windows<L::Words>) -> [L::Words; WORDS] {
        let mut x = from.words;
        x[0] = x[0] + from.carry;
        if self.digits % 2 == 1 {
            x = half_step(lanes, x);
        }
        if self.digits / 2 >= WORDS {
            x = steps::<_, WORDS>(x);
        }
        match self.digits / 2 % WORDS {
            0 => x,
            1 => steps::<_, 1>(x),
            2 => steps::<_, 2>(x),
            3 => steps::<_, 3>(x),
            4 => steps::<_, 4>(x),
            5 => steps::<_, 5>(x),
            6 => steps::<_, 6>(x),
            7 => steps::<_, 7>(x),
            8 => steps::<_, 8>(x),
            9 => steps::<_, 9>(x),
            10 => steps::<_, 10>(x),
            _ => steps::<_, 11>(x),
        }
    }

    /// The rest of the move, which ends with a pass of carries.
    #[inline(always)]
    fn finish<L: Lanes>(self, lanes: L, mut x: [L::Words; WORDS]) -> [L::Words; WORDS] {
        let mut rounds = self.rounds;
        for _ in 0..self.runs + 1 {
            for _ in 0..rounds {
                x = negating_turn(negating_turn(x));
            }
            x = carried(lanes, x);
            rounds = ROUNDS_PER_CARRY;
        }
        x
    }
}

/// One free step of a 24-bit digit, after which the digits pair up anew.
#[inline(always)]
fn half_step<L: Lanes>(lanes: L, x: [L::Words; WORDS]) -> [L::Words; WORDS] {
    let mut next = x;
    let mask = lanes.splat(DIGIT_MASK);
    for i in 0..WORDS {
        let newer = if i < WORDS - 1 { x[i + 1] & mask } else { (x[TAP] & mask) - (x[0] & mask) };
        next[i] = (x[i] >> 24) + (newer << 24);
    }
    next
}

/// `N` free steps. Since their number is a constant, the words change registers only once.
#[inline(always)]
fn steps<W: Words, const N: usize>(mut x: [W; WORDS]) -> [W; WORDS] {
    for _ in 0..N {
        let [x0, x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11] = x;
        x = [x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x7 - x0];
    }
    x
}

/// Twelve free steps that leave the new words negated. Each then overwrites its first operand, which is all that
/// an instruction of SSE2 or of scalar x86 can do. A second turn puts the sign right.
#[inline(always)]
fn negating_turn<W: Words>(mut x: [W; WORDS]) -> [W; WORDS] {
    for i in 0..WORDS {
        x[i] = if i + TAP < WORDS { x[i] - x[i + TAP] } else { x[i] + x[i + TAP - WORDS] };
    }
    x
}

/// Masks each word to 48 bits and adds the excess of the one before. The oldest word makes up for the two carries
/// that would change X: the one into the tap, and the one out of the newest word.
#[inline(always)]
fn carried<L: Lanes>(lanes: L, mut x: [L::Words; WORDS]) -> [L::Words; WORDS] {
    // AVX2 cannot shift a negative word. So each word gains 2^15 · 2^48, which makes it positive, and the next
    // word loses 2^15, which keeps the value of the whole.
    const BIAS: u64 = 1 << 15;
    let mask = lanes.splat(WORD_MASK);
    let bias = lanes.splat((BIAS << 48) - BIAS);
    x[0] = x[0] + lanes.splat(BIAS);
    for i in (0..WORDS).rev() {
        let positive = x[i] + bias;
        let excess = positive >> 48;
        x[i] = positive & mask;
        if i == WORDS - 1 {
            x[0] = x[0] - excess;
        } else {
            x[i + 1] = x[i + 1] + excess;
        }
        if i + 1 == TAP {
            x[0] = x[0] + excess;
        }
    }
    x
}

/// The windows that carried words stand for, and a vector that is negative in each lane that is in doubt.
#[inline(always)]
fn windows<L: Lanes>(lanes: L, x: [L::Words; WORDS]) -> (Windows<L::Words>, L::Words) {
    let (mut windows, doubt) = Windows::with_derived_carry(lanes, x);
    windows.words[0] = x[0] - windows.carry;
    let mut bits = windows.words[0];
    for &word in &x[1..] {
        bits = bits | word;
    }
    (windows, doubt | (lanes.splat(0) - (bits >> 48)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A word is a sum of the first twelve with fixed coefficients, so it is greatest when each of those is at one end
    /// of its range. That holds for all windows, and not only for those that a test could try.
    #[test]
    fn no_word_outgrows_its_lane() {
        const B: i128 = 1 << 48;
        // After carries a word is within 2^16 of [0, B). After a half step it is within 2^25 of that, but the newest
        // may be as low as −B; fewer steps follow then.
        for (lowest_newest, steps) in [(0, ROUNDS_PER_CARRY * ROUND), (-B, ROUNDS_PER_CARRY * ROUND - 1)] {
            let range =
                |j: usize| [if j == WORDS - 1 { lowest_newest } else { 0 } - (1 << 25), B + (1 << 25)];
            let mut words: Vec<[i128; WORDS]> =
                (0..WORDS).map(|i| std::array::from_fn(|j| (i == j).into())).collect();
            for n in 0..steps {
                let word: [i128; WORDS] = std::array::from_fn(|j| words[n + TAP][j] - words[n][j]);
                for sign in [1, -1] {
                    let furthest =
                        |j: usize| range(j).map(|end| sign * word[j] * end).into_iter().max().unwrap();
                    assert!((0..WORDS).map(furthest).sum::<i128>() < (1 << 63) - B, "step {n}");
                }
                words.push(word);
            }
        }
    }
}
