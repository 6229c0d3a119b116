//! The kernel for small N: each lane runs its own stretch of the one sequence.
//!
//! A batch of T blocks a lane starts lane l at J^l · v, where the dense matrix J leaps over T blocks. That
//! costs N² products a lane, and no state outlives the batch: the last lane ends where the next batch begins.

use std::sync::OnceLock;

use super::{Delivery, MOST_LANES, Sweep, Watch, fold, unpack};
use crate::cache::{Cache, Shared};
use crate::kernel::{Cpu, Job, Lanes};
use crate::mixmax::jump::Jumps;
use crate::mixmax::jump::dense::{self, Dense, LARGEST};
use crate::mixmax::matrix::{AMBIGUOUS, Matrix, Vector};
use crate::mixmax::residue::{P, mul, reduce};

/// The most blocks that a lane makes in one batch.
const LONGEST: usize = 128;

/// The length of a batch that fits in `room` outputs, unless its leaps would cost more than the lanes save.
pub fn worthwhile(cpu: Cpu, matrix: Matrix, steps: u32, room: usize) -> Option<usize> {
    let row = super::lanes(cpu) * matrix.block();
    let pays = matrix.n <= LARGEST && room >= row.max(row * matrix.block() / (2 * steps as usize));
    pays.then(|| (room / row).min(LONGEST) * row)
}

/// The matrices J for one luxury level, each worked out when it is first needed.
pub struct Leaps {
    jumps: Shared<Jumps>,
    /// The steps from one block to the next.
    steps: u32,
    by_length: [OnceLock<Dense>; LONGEST],
}

impl Leaps {
    pub fn of(jumps: &Shared<Jumps>, steps: u32) -> Shared<Self> {
        static CACHE: Cache<(Matrix, u32), Leaps> = Cache::new();
        CACHE.get(&(jumps.matrix, steps), || Self {
            jumps: jumps.clone(),
            steps,
            by_length: [const { OnceLock::new() }; LONGEST],
        })
    }

    /// Fills `out`, whose length is from [`worthwhile`], with the blocks after `start`. Returns the vector of
    /// the last one, or nothing if a word was ambiguous.
    pub fn run(&self, cpu: Cpu, start: &Vector, out: &mut [u64]) -> Option<Vector> {
        let (matrix, steps) = (self.jumps.matrix, self.steps);
        let blocks = out.len() / (super::lanes(cpu) * matrix.block());
        let leap = self.by_length[blocks - 1]
            .get_or_init(|| self.jumps.evaluate(&self.jumps.power(blocks as u128, steps)));
        let first = super::run(cpu, Batch { matrix, steps, leap, start, out })?;
        let end = Vector::new([&[first], &out[out.len() - matrix.block()..]].concat());
        (!end.is_ambiguous()).then_some(end)
    }
}

struct Batch<'a> {
    matrix: Matrix,
    steps: u32,
    leap: &'a Dense,
    start: &'a Vector,
    out: &'a mut [u64],
}

impl Job for Batch<'_> {
    /// The first word of the last vector, which is not among the outputs.
    type Output = Option<u64>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Option<u64> {
        match self.matrix {
            Matrix::N17 => self.with::<L, 16>(lanes, Matrix::N17),
            matrix @ Matrix { k: None, .. } => self.with::<L, LARGEST>(lanes, Matrix { k: None, ..matrix }),
            matrix => self.with::<L, LARGEST>(lanes, matrix),
        }
    }
}

impl Batch<'_> {
    /// For blocks of up to `ROOM` outputs.
    #[inline(always)]
    fn with<L: Lanes, const ROOM: usize>(self, lanes: L, matrix: Matrix) -> Option<u64> {
        let (n, block) = (matrix.n, matrix.block());
        let (mut columns, mut firsts) = ([[0; MOST_LANES]; ROOM], [0; MOST_LANES]);
        let mut words = [0; dense::ROOM];
        words[..n].copy_from_slice(&self.start.words);
        for lane in 0..L::COUNT {
            if lane > 0 {
                words = self.leap.product(lanes, &words[..n]);
            }
            firsts[lane] = words[0];
            columns.iter_mut().zip(&words[1..n]).for_each(|(column, &word)| column[lane] = word);
        }

        let (mut prefixes, mut prefix) = ([lanes.splat(0); ROOM], lanes.splat(0));
        for (slot, column) in prefixes[..block].iter_mut().zip(&columns) {
            prefix = fold(lanes, prefix + lanes.load(column));
            *slot = prefix;
        }
        let first = lanes.load(&firsts);
        let sum = fold(lanes, first + prefix);
        let mut state = State { lanes, matrix, first, sum, prefixes: &mut prefixes[..block] };

        let (stride, mut watch, mut ambiguous) = (self.out.len() / L::COUNT, Watch::new(lanes), false);
        for at in (0..stride).step_by(block) {
            for _ in 1..self.steps {
                state.step(None);
            }
            let to = &mut self.out[at..];
            let terms = state.step(Some(Delivery { to, stride, watch: &mut watch }));
            if matrix.s != 0 {
                for lane in 0..L::COUNT {
                    let word = &mut to[lane * stride + 1];
                    *word = reduce(*word + terms[lane]);
                    ambiguous |= *word < AMBIGUOUS;
                }
            }
        }
        (!ambiguous && !watch.is_alarmed()).then_some(unpack(state.first)[L::COUNT - 1])
    }
}

/// A vector in each lane.
struct State<'a, L: Lanes> {
    lanes: L,
    matrix: Matrix,
    first: L::Words,
    sum: L::Words,
    prefixes: &'a mut [L::Words],
}

impl<L: Lanes> State<'_, L> {
    /// Returns the terms s · v_1, which the second word of each lane's delivery still lacks.
    #[inline(always)]
    fn step(&mut self, delivery: Option<Delivery<L>>) -> [u64; MOST_LANES] {
        let Self { lanes, matrix, .. } = *self;
        let mut terms = [0; MOST_LANES];
        if matrix.s != 0 {
            terms
                .iter_mut()
                .zip(unpack(self.prefixes[0]))
                .take(L::COUNT)
                .for_each(|(term, v1)| *term = mul(matrix.s, v1));
        }
        // The term belongs in every prefix sum but the first.
        let term = lanes.load(&terms);
        let swept = Sweep::new(lanes, matrix, self.sum, lanes.splat(0), term).over(self.prefixes, delivery);
        if matrix.s != 0 {
            self.prefixes[0] = fold(lanes, self.prefixes[0] + lanes.splat(P) - term);
        }
        (self.first, self.sum) = (self.sum, fold(lanes, self.sum + swept.prefix));
        terms
    }
}
