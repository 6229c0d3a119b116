//! The step on vector lanes, which both [`block_splitting`] and [`prefix_sum`] use.
//!
//! A lane holds a run of the prefix sums P_i = v_1 + … + v_i, not the v_i. One pass then reads the old sums,
//! makes u_i = u_(i−1) + P_i + (m − 1) · P_(i−1), and leaves the sums of the u_i, the last of which gives the next
//! step's u_0 for nothing.
//!
//! **Bounds**, in units of 2^61, of which a word holds 8. A folded word is 1, give or take 7 · 2^−61. Every
//! fourth prefix sum is folded, so they run 2, 3, 4, 1. The largest sum is then u + drift + P_i + rotated P_(i−1)
//! = 1 + 1 + 4 + (1 + 3 · 2^(k − 61)), which is below 8 for k up to 59.
//!
//! **Exactness.** A folded word from 3 to p − 1 is both the residue and upstream's word. A [`Watch`] sees every
//! other word that is delivered, and the caller then does the work again by the scalar step.

pub mod block_splitting;
pub mod prefix_sum;

use crate::kernel::{Cpu, Job, Lanes, Twice, Words};
use crate::mixmax::matrix::{AMBIGUOUS, Matrix};
use crate::mixmax::residue::{BITS, P};

/// The most lanes of any kernel.
pub const MOST_LANES: usize = 8;

/// Whether the lanes can take this matrix.
pub fn serves(matrix: Matrix) -> bool {
    matrix.block() >= 4 && matrix.k.is_none_or(|k| k <= 59)
}

/// The number of lanes that [`run`] gives a job.
pub fn lanes(cpu: Cpu) -> usize {
    cpu.lanes().max(4)
}

/// Runs `job` on at least four lanes. With two, each u would wait for the one before.
pub fn run<J: Job>(cpu: Cpu, job: J) -> J::Output {
    struct Widened<J>(J);
    impl<J: Job> Job for Widened<J> {
        type Output = J::Output;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> J::Output {
            if const { L::COUNT == 2 } { self.0.run(Twice(lanes)) } else { self.0.run(lanes) }
        }
    }
    cpu.run(Widened(job))
}

#[inline(always)]
pub fn fold<L: Lanes>(lanes: L, words: L::Words) -> L::Words {
    (words & lanes.splat(P)) + (words >> BITS)
}

#[inline(always)]
pub fn rotate<L: Lanes>(lanes: L, words: L::Words, k: u32) -> L::Words {
    (words << k & lanes.splat(P)) + (words >> (BITS - k))
}

#[inline(always)]
pub fn unpack(words: impl Words) -> [u64; MOST_LANES] {
    let mut lanes = [0; MOST_LANES];
    words.store(&mut lanes);
    lanes
}

/// Looks out for folded words that are not from 3 to p − 1.
pub struct Watch<L: Lanes> {
    lanes: L,
    seen: L::Words,
}

impl<L: Lanes> Watch<L> {
    #[inline(always)]
    pub fn new(lanes: L) -> Self {
        Self { lanes, seen: lanes.splat(if L::MIN_HALVES { u64::MAX } else { 0 }) }
    }

    /// Such a word plus 1 has a low half of at most 8. So has one other word in 2^29, a harmless false alarm.
    #[inline(always)]
    fn see(&mut self, words: L::Words) {
        let next = words + self.lanes.splat(1);
        self.seen = if L::MIN_HALVES {
            self.seen.min_halves(next)
        } else {
            self.seen | next | (words - self.lanes.splat(AMBIGUOUS))
        };
    }

    #[inline(always)]
    pub fn is_alarmed(&self) -> bool {
        let Self { lanes, seen } = *self;
        if L::MIN_HALVES {
            ((seen & lanes.splat(u32::MAX.into())) - lanes.splat(9)).any_negative()
        } else {
            (lanes.splat(0) - (seen >> BITS)).any_negative()
        }
    }
}

/// Where a step's words go: those of lane l to `to[l * stride..]`.
pub struct Delivery<'a, L: Lanes> {
    pub to: &'a mut [u64],
    pub stride: usize,
    pub watch: &'a mut Watch<L>,
}

/// One pass over the prefix sums. Its words are all folded before and after.
pub struct Sweep<L: Lanes> {
    lanes: L,
    k: Option<u32>,
    /// The latest new word.
    u: L::Words,
    /// What every u gains beyond the terms that the lane holds.
    drift: L::Words,
    /// The latest old prefix sum.
    previous: L::Words,
    /// The latest new prefix sum.
    pub prefix: L::Words,
    /// The sum of the new prefix sums.
    pub total: L::Words,
}

impl<L: Lanes> Sweep<L> {
    /// Starts after the word `u`, with new prefix sums that count on from `prefix`.
    #[inline(always)]
    pub fn new(lanes: L, matrix: Matrix, u: L::Words, drift: L::Words, prefix: L::Words) -> Self {
        Self { lanes, k: matrix.k, u, drift, previous: lanes.splat(0), prefix, total: lanes.splat(0) }
    }

    /// Replaces the old prefix sums, of which there are at least four, by the new ones.
    #[inline(always)]
    pub fn over(mut self, prefixes: &mut [L::Words], mut delivery: Option<Delivery<L>>) -> Self {
        let length = prefixes.len();
        let (groups, rest) = prefixes.as_chunks_mut::<4>();
        let mut latest = [self.u; 4];
        for (group, [a, b, c, d]) in groups.iter_mut().enumerate() {
            latest = [self.next(a, 0), self.next(b, 1), self.next(c, 2), self.next(d, 3)];
            self.deliver(latest, 4 * group, &mut delivery);
        }
        if !rest.is_empty() {
            for slot in rest {
                latest = [latest[1], latest[2], latest[3], self.next(slot, 3)];
            }
            self.deliver(latest, length - 4, &mut delivery);
        }
        self
    }

    /// Makes one word. Its `phase` in a group of four says which sums are due to be folded.
    #[inline(always)]
    fn next(&mut self, slot: &mut L::Words, phase: usize) -> L::Words {
        let lanes = self.lanes;
        let mut gain = *slot + self.drift;
        if let Some(k) = self.k {
            gain = gain + rotate(lanes, self.previous, k);
        }
        self.u = fold(lanes, self.u + gain);
        self.prefix = if phase == 3 { fold(lanes, self.prefix + self.u) } else { self.prefix + self.u };
        self.total =
            if phase % 2 == 1 { fold(lanes, self.total + self.prefix) } else { self.total + self.prefix };
        self.previous = std::mem::replace(slot, self.prefix);
        self.u
    }

    #[inline(always)]
    fn deliver(&self, words: [L::Words; 4], at: usize, delivery: &mut Option<Delivery<L>>) {
        if let Some(Delivery { to, stride, watch }) = delivery {
            for word in words {
                watch.see(word);
            }
            self.lanes.store_transposed(words, &mut to[at..], *stride);
        }
    }
}
