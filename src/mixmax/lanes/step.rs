//! One step of the matrix on vector lanes, which both kernels use.
//!
//! The step is two running sums, one after the other. A lane does not hold the words v_i, but their prefix sums
//! P_i = v_1 + … + v_i. One pass then reads the old sums, makes the new words
//! u_i = u_(i−1) + P_i + (m − 1) · P_(i−1), and leaves their sums. The last of those gives the next step's u_0 for
//! nothing. Each u waits for the one before, so the two sums take turns to be folded, which keeps that wait short.
//!
//! **Bounds**, in units of 2^61, of which a word holds 8. A folded word is 1, give or take 7 · 2^−61, and
//! (m − 1) · P is at most 1 + P / 2. In each pair of words, the first folds its prefix sum and the second its u:
//!
//! | word   | old P | u before any fold     | new P before any fold |
//! |--------|-------|-----------------------|-----------------------|
//! | first  | 1     | 1 + 1 + 2 = 4         | 2 + 4 = 6             |
//! | second | 2     | 4 + 2 + 1.5 = 7.5     | 1 + 1 = 2             |
//!
//! A drift adds 1 to each u. There is room for that if m = 1, and otherwise the first word folds its u too.

use super::delivery::Delivery;
use crate::kernel::{Cpu, Job, Lanes, Twice, Words};
use crate::mixmax::residue::lanes::{fold, rotate};

/// The fewest words that a lane can step.
pub const SHORTEST: usize = 4;

/// The number of lanes that [`run`] gives a job.
pub fn lanes(cpu: Cpu) -> usize {
    cpu.lanes().max(4)
}

/// Runs `job` on at least four lanes. With two, each u would wait for the one before.
pub fn run<J: Job>(cpu: Cpu, job: J) -> J::Output {
    struct Widened<J>(J);
    impl<J: Job> Job for Widened<J> {
        type Output = J::Output;

        const PREFERS_SSE2: bool = true;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> J::Output {
            if const { L::COUNT == 2 } { self.0.run(Twice(lanes)) } else { self.0.run(lanes) }
        }
    }
    cpu.run(Widened(job))
}

/// Where a step's words go: those of lane l to `to[l * stride..]`.
pub struct Rows<'a, L: Lanes> {
    pub delivery: &'a mut Delivery<L>,
    pub to: &'a mut [u64],
    pub stride: usize,
}

/// The part of a vector that a lane holds, with a folded word that the step needs for it.
#[derive(Clone, Copy)]
pub enum Part<W> {
    /// All outputs of a vector. If s is not 0, the second of them gains this term, s · v_1.
    Whole { term: Option<W> },
    /// A chunk, in which every u gains this drift from the words before the chunk.
    Chunk { drift: W },
}

/// The running sums of one pass.
pub struct Step<L: Lanes> {
    lanes: L,
    k: Option<u32>,
    part: Part<L::Words>,
    /// The latest new word.
    u: L::Words,
    /// What the next u gains besides its own old prefix sum.
    carried: L::Words,
    /// The latest new prefix sum, of at most two folded words.
    pub prefix: L::Words,
    /// The folded sum of the new prefix sums.
    pub total: L::Words,
}

impl<L: Lanes> Step<L> {
    /// Starts after the folded word `u`, for a matrix with m = 2^`k` + 1.
    #[inline(always)]
    pub fn new(lanes: L, k: Option<u32>, u: L::Words, part: Part<L::Words>) -> Self {
        let zero = lanes.splat(0);
        Self {
            lanes,
            k,
            part,
            u,
            carried: if let Part::Chunk { drift } = part { drift } else { zero },
            prefix: zero,
            total: zero,
        }
    }

    /// Replaces the old prefix sums by the new ones.
    #[inline(always)]
    pub fn over(mut self, prefixes: &mut [L::Words], mut rows: Option<Rows<L>>) -> Self {
        let lanes = self.lanes;
        let length = prefixes.len();
        let (groups, rest) = prefixes.as_chunks_mut::<4>();
        let mut latest = [self.u; 4];
        for (group, [a, b, c, d]) in groups.iter_mut().enumerate() {
            let term = if let (0, Part::Whole { term }) = (group, self.part) { term } else { None };
            latest[0] = self.first(a);
            if let Some(term) = term {
                self.prefix = fold(lanes, self.prefix + term);
            }
            latest = [latest[0], self.second(b), self.first(c), self.second(d)];
            if let Some(term) = term {
                latest[1] = fold(lanes, latest[1] + term);
            }
            self.total = fold(lanes, self.total);
            self.deliver(latest, 4 * group, &mut rows);
        }
        if !rest.is_empty() {
            for slot in rest {
                self.u = self.first(slot);
                latest = [latest[1], latest[2], latest[3], self.u];
            }
            self.total = fold(lanes, self.total);
            self.deliver(latest, length - 4, &mut rows);
        }
        self
    }

    /// Makes the first word of a pair. A step that is thrown away has no use for the result, and saves its fold.
    #[inline(always)]
    fn first(&mut self, slot: &mut L::Words) -> L::Words {
        self.u = self.u + self.gain(*slot);
        let word = fold(self.lanes, self.u);
        if let (Some(_), Part::Chunk { .. }) = (self.k, self.part) {
            self.u = word;
        }
        self.replace(slot, fold(self.lanes, self.prefix + self.u));
        word
    }

    #[inline(always)]
    fn second(&mut self, slot: &mut L::Words) -> L::Words {
        self.u = fold(self.lanes, self.u + self.gain(*slot));
        self.replace(slot, self.prefix + self.u);
        self.u
    }

    /// u_i − u_(i−1), from the old P_i.
    #[inline(always)]
    fn gain(&mut self, old: L::Words) -> L::Words {
        let gain = old + self.carried;
        if let Some(k) = self.k {
            let scaled = rotate(self.lanes, old, k);
            self.carried = if let Part::Chunk { drift } = self.part { scaled + drift } else { scaled };
        }
        gain.opaque()
    }

    #[inline(always)]
    fn replace(&mut self, slot: &mut L::Words, prefix: L::Words) {
        self.prefix = prefix;
        self.total = self.total + prefix;
        *slot = prefix;
    }

    #[inline(always)]
    fn deliver(&self, words: [L::Words; 4], at: usize, rows: &mut Option<Rows<L>>) {
        if let Some(Rows { delivery, to, stride }) = rows {
            let begins_block = at == 0 && matches!(self.part, Part::Whole { .. });
            delivery.four(words, begins_block, &mut to[at..], *stride);
        }
    }
}
