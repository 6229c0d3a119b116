//! The kernel for large N: a parallel prefix sum, in which each lane takes one chunk of the one vector.
//!
//! A running sum seems serial, but a lane can start in the middle if it is told the sum of all that comes before.
//! Each pass gathers, for every chunk, the two numbers from which the next step's starts follow. So a little scalar
//! work between two passes sets all lanes going at once, and no jump is needed.
//!
//! The vector is a short *head*, stepped by scalar code, and then a chunk of C words for each lane. A lane's
//! prefix sums p_i start from 0, so the true ones are O + p_i, where O sums all that lies before the chunk.
//! Along the chunk u therefore gains a constant *drift* m · O a word, and in all
//!
//! ```text
//! C · m · O + m · Σ p_i − (m − 1) · p_C.
//! ```
//!
//! It delivers words only. Its loop has no registers left for making doubles, which are faster in a pass of their own.

use super::delivery::Delivery;
use super::step::{self, Part, Rows, Step};
use crate::kernel::{Cpu, Job, Lanes};
use crate::mixmax::matrix::{Matrix, Vector, is_ambiguous};
use crate::mixmax::residue::lanes::{self, MOST_LANES, unpack};
use crate::mixmax::residue::{BITS, P, fold, mul, product, reduce};

/// The head holds the three words that s involves, and what does not divide among the lanes.
const SHORTEST_HEAD: usize = 3;
const LONGEST_HEAD: usize = SHORTEST_HEAD + MOST_LANES - 1;

/// The words C that each of `lanes` takes.
pub fn chunk(matrix: Matrix, lanes: usize) -> usize {
    (matrix.n - SHORTEST_HEAD) / lanes
}

/// Fills `out` with whole blocks after `vector`, `steps` apart, and moves `vector` to the block after them. If a
/// word is in doubt, it returns false and leaves `vector` alone.
pub fn run(cpu: Cpu, matrix: Matrix, steps: u32, vector: &mut Vector, out: &mut [u64]) -> bool {
    let end = step::run(cpu, Batch { matrix, steps, start: &vector.words, addends: &[], out });
    end.filter(|end| !is_ambiguous(end)).map(|end| *vector = Vector::new(end)).is_some()
}

/// The residues of g(A) · (1, 0, …, 0), for a polynomial `g` of N coefficients, or `None` if a word is in doubt.
///
/// This is Horner's rule: starting from zero, each step is followed by adding a coefficient to the first word.
pub fn first_column(cpu: Cpu, matrix: Matrix, g: &[u64]) -> Option<Vector> {
    let zeros = vec![0; matrix.n];
    let batch = Batch { matrix, steps: matrix.n as u32, start: &zeros, addends: g, out: &mut [] };
    let mut words = step::run(cpu, batch)?;
    words[0] = reduce(words[0] + g[0]);
    (!is_ambiguous(&words)).then(|| Vector::new(words))
}

struct Batch<'a> {
    matrix: Matrix,
    steps: u32,
    start: &'a [u64],
    /// If there are any, `addends[i]` is added to the first word when i steps are left before a block, from i = 1 up.
    addends: &'a [u64],
    out: &'a mut [u64],
}

impl Job for Batch<'_> {
    type Output = Option<Vec<u64>>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        match self.matrix {
            Matrix::N240 => self.with(lanes, Matrix::N240),
            Matrix::N256 => self.with(lanes, Matrix::N256),
            matrix @ Matrix { k: None, .. } => self.with(lanes, Matrix { k: None, ..matrix }),
            matrix => self.with(lanes, matrix),
        }
    }
}

impl Batch<'_> {
    #[inline(always)]
    fn with<L: Lanes>(self, lanes: L, matrix: Matrix) -> Option<Vec<u64>> {
        let length = chunk(matrix, L::COUNT);
        let head = matrix.n - L::COUNT * length;
        let mut front = [0; LONGEST_HEAD];
        let mut prefixes = vec![lanes.splat(0); length];
        let mut state = State::new(lanes, matrix, self.start, &mut front[..head], &mut prefixes[..length]);

        let mut end = vec![0; matrix.n];
        let mut delivery = Delivery::new(lanes, None);
        for block in self.out.chunks_exact_mut(matrix.block()).chain([&mut end[1..]]) {
            for left in (1..self.steps as usize).rev() {
                state.step(None);
                if let Some(addend) = self.addends.get(left) {
                    state.head[0] = fold(state.head[0] + addend);
                }
            }
            let (front, to) = block.split_at_mut(head - 1);
            state.step(Some(Rows { delivery: &mut delivery, to, stride: length }));
            delivery.head(&state.head[1..], front);
        }
        end[0] = state.head[0];
        delivery.is_exact().then_some(end)
    }
}

/// A vector as its head, whose words are folded, and the prefix sums of its chunks.
struct State<'a, L: Lanes> {
    lanes: L,
    matrix: Matrix,
    head: &'a mut [u64],
    prefixes: &'a mut [L::Words],
    /// The last prefix sum of each lane.
    last: L::Words,
    /// The sum of each lane's prefix sums.
    total: L::Words,
}

impl<'a, L: Lanes> State<'a, L> {
    #[inline(always)]
    fn new(
        lanes: L,
        matrix: Matrix,
        words: &[u64],
        head: &'a mut [u64],
        prefixes: &'a mut [L::Words],
    ) -> Self {
        let (front, chunks) = words[..matrix.n].split_at(head.len());
        let length = prefixes.len();
        head.copy_from_slice(front);
        let mut last = lanes.splat(0);
        let mut total = lanes.splat(0);
        for (i, slot) in prefixes.iter_mut().enumerate() {
            last = lanes::fold(lanes, last + lanes::column(lanes, chunks, length, i));
            total = lanes::fold(lanes, total + last);
            *slot = last;
        }
        Self { lanes, matrix, head, prefixes, last, total }
    }

    #[inline(always)]
    fn step(&mut self, rows: Option<Rows<L>>) {
        let Self { lanes, matrix, .. } = *self;
        let head = &mut *self.head;
        let length = self.prefixes.len();

        // First every u without the u_0 that they all contain, as that sums the whole vector.
        let v1 = head[1];
        let mut before = 0;
        let mut u = 0;
        for word in &mut head[1..] {
            let scaled = matrix.scale(before);
            before = fold(before + *word);
            u = fold(u + before + scaled);
            *word = u;
        }
        head[2] += mul(matrix.s, v1);

        // In units of 2^61, the largest sum here is u + drifted + total + scaled = 1 + 1 + 1 + 3.
        let last = unpack(self.last);
        let total = unpack(self.total);
        let mut starts = [0; MOST_LANES];
        let mut drifts = [0; MOST_LANES];
        for lane in 0..L::COUNT {
            starts[lane] = u;
            drifts[lane] = if matrix.k.is_some() { fold(before + matrix.scale(before)) } else { before };
            let drifted = product(drifts[lane], length as u64);
            let local = total[lane] + matrix.scale(total[lane] + 3 * P - last[lane]);
            u = fold(u + (drifted as u64 & P) + (drifted >> BITS) as u64 + local);
            before = fold(before + last[lane]);
        }

        let sum = fold(head[0] + before);
        head[0] = sum;
        head[1..].iter_mut().for_each(|word| *word = fold(*word + sum));
        let starts = lanes::fold(lanes, lanes.load(&starts) + lanes.splat(sum));
        let step = Step::new(lanes, matrix.k, starts, Part::Chunk { drift: lanes.load(&drifts) });
        let step = step.over(self.prefixes, rows);
        self.last = step.prefix;
        self.total = step.total;
    }
}
