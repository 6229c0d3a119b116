//! The kernel for small N: block splitting, in which each lane runs its own part of the one sequence.
//!
//! A batch gives each lane T successive blocks to make. Lane l starts at J^l · v, where the dense matrix J jumps
//! over T blocks, and from then on the lanes need nothing of each other. The starts cost N² / 2 products a lane,
//! so the method suits a small N, a long batch or a high luxury. No state outlives a batch: the last lane ends
//! where the next batch begins.

use once_cell::race::OnceBox;

use super::delivery::{Delivery, Doubles};
use super::step::{self, Part, Rows, Step};
use crate::cache::{Cache, Shared};
use crate::kernel::{Cpu, Job, Lanes};
use crate::mixmax::jump::Jumps;
use crate::mixmax::jump::dense::{self, Dense};
use crate::mixmax::matrix::{Matrix, Vector, is_ambiguous};
use crate::mixmax::residue::lanes::{MOST_LANES, column, fold, unpack};
use crate::mixmax::residue::{P, mul, positive_sum, reduce};

/// The most blocks that a lane makes in one batch.
pub const LONGEST: usize = 128;

/// The matrices J for one luxury level, each worked out when it is first needed.
pub struct JumpMatrices {
    jumps: Shared<Jumps>,
    /// The steps from one block to the next.
    steps: u32,
    by_length: [OnceBox<Dense>; LONGEST],
}

impl JumpMatrices {
    pub fn of(jumps: &Shared<Jumps>, steps: u32) -> Shared<Self> {
        static CACHE: Cache<(Matrix, u32), JumpMatrices> = Cache::new();
        CACHE.get(&(jumps.matrix, steps), || Self {
            jumps: jumps.clone(),
            steps,
            by_length: [const { OnceBox::new() }; LONGEST],
        })
    }

    /// Fills `out` with the blocks after `vector`, equally many from each of the lanes of `stepper`, and moves
    /// `vector` to the last of them. If a word is in doubt, it returns false and leaves `vector` alone.
    pub fn run(
        &self,
        [cpu, stepper]: [Cpu; 2],
        vector: &mut Vector,
        out: &mut [u64],
        doubles: Option<Doubles>,
    ) -> bool {
        let matrix = self.jumps.matrix;
        let steps = self.steps;
        let lanes = step::lanes(stepper);
        let blocks = out.len() / (lanes * matrix.block());
        let jump = self.by_length[blocks - 1]
            .get_or_init(|| Box::new(self.jumps.evaluate(&self.jumps.power(blocks as u128, steps))));

        let mut on_stack = [0; MOST_LANES * Matrix::N17.n];
        let mut on_heap = Vec::new();
        let vectors = on_stack.get_mut(..lanes * matrix.n).unwrap_or_else(|| {
            on_heap.resize(lanes * matrix.n, 0);
            &mut on_heap
        });
        vectors[..matrix.n].copy_from_slice(&vector.words);
        cpu.run(Starts { jump, vectors });

        let exact = step::run(stepper, Batch { matrix, steps, vectors, out, doubles });
        let end = &vectors[..matrix.n];
        if !exact || is_ambiguous(end) {
            return false;
        }
        vector.words.copy_from_slice(end);
        vector.sum = positive_sum(end);
        true
    }
}

/// Makes each vector but the first from the one before it.
struct Starts<'a> {
    jump: &'a Dense,
    vectors: &'a mut [u64],
}

impl Job for Starts<'_> {
    type Output = ();

    const USES_IFMA: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let (mut earlier, later) = self.vectors.split_at_mut(self.jump.size());
        for next in later.chunks_exact_mut(earlier.len()) {
            self.jump.product(lanes, earlier, next);
            earlier = next;
        }
    }
}

struct Batch<'a> {
    matrix: Matrix,
    steps: u32,
    /// The start of each lane. The residues of the last lane's end replace the first.
    vectors: &'a mut [u64],
    out: &'a mut [u64],
    doubles: Option<Doubles>,
}

impl Job for Batch<'_> {
    /// Whether the outputs are exact.
    type Output = bool;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> bool {
        if self.matrix == Matrix::N17 {
            // Geant4's engine gets one loop for words and one for doubles, so that neither has to ask.
            let prefixes = &mut [lanes.splat(0); Matrix::N17.n - 1];
            return match self.doubles.filter(|_| !L::PORTABLE) {
                None => Self { doubles: None, ..self }.with(lanes, Matrix::N17, prefixes),
                Some(rule) => Self { doubles: Some(rule), ..self }.with(lanes, Matrix::N17, prefixes),
            };
        }
        let prefixes = &mut [lanes.splat(0); dense::LARGEST][..self.matrix.block()];
        match self.matrix {
            matrix @ Matrix { k: None, .. } => self.with(lanes, Matrix { k: None, ..matrix }, prefixes),
            matrix => self.with(lanes, matrix, prefixes),
        }
    }
}

impl Batch<'_> {
    #[inline(always)]
    fn with<L: Lanes>(self, lanes: L, matrix: Matrix, prefixes: &mut [L::Words]) -> bool {
        let mut state = State::new(lanes, matrix, self.vectors, prefixes);
        let stride = self.out.len() / L::COUNT;
        let mut delivery = Delivery::new(lanes, self.doubles);
        for at in (0..stride).step_by(matrix.block()) {
            for _ in 1..self.steps {
                state.step(None);
            }
            state.step(Some(Rows { delivery: &mut delivery, to: &mut self.out[at..], stride }));
        }
        state.last_lane(&mut self.vectors[..matrix.n]);
        delivery.is_exact()
    }
}

/// A vector in each lane: its first word, its sum, and the prefix sums of its other words.
struct State<'a, L: Lanes> {
    lanes: L,
    matrix: Matrix,
    first: L::Words,
    sum: L::Words,
    prefixes: &'a mut [L::Words],
}

impl<'a, L: Lanes> State<'a, L> {
    #[inline(always)]
    fn new(lanes: L, matrix: Matrix, vectors: &[u64], prefixes: &'a mut [L::Words]) -> Self {
        let first = column(lanes, vectors, matrix.n, 0);
        let mut prefix = lanes.splat(0);
        for (i, slot) in prefixes.iter_mut().enumerate() {
            prefix = fold(lanes, prefix + column(lanes, vectors, matrix.n, i + 1));
            *slot = prefix;
        }
        Self { lanes, matrix, first, sum: fold(lanes, first + prefix), prefixes }
    }

    #[inline(always)]
    fn step(&mut self, rows: Option<Rows<L>>) {
        let Self { lanes, matrix, .. } = *self;
        let mut term = None;
        if matrix.s != 0 {
            let mut terms = unpack(self.prefixes[0]);
            for v1 in &mut terms[..L::COUNT] {
                *v1 = mul(matrix.s, *v1);
            }
            term = Some(lanes.load(&terms));
        }
        let step = Step::new(lanes, matrix.k, self.sum, Part::Whole { term }).over(self.prefixes, rows);
        self.first = self.sum;
        self.sum = fold(lanes, self.sum + step.prefix);
    }

    /// Writes the residues of the last lane's vector.
    #[inline(always)]
    fn last_lane(&self, words: &mut [u64]) {
        words[0] = reduce(unpack(self.first)[L::COUNT - 1]);
        let mut previous = 0;
        for (word, &prefix) in words[1..].iter_mut().zip(&*self.prefixes) {
            let prefix = unpack(prefix)[L::COUNT - 1];
            *word = reduce(prefix + 3 * P - std::mem::replace(&mut previous, prefix));
        }
    }
}
