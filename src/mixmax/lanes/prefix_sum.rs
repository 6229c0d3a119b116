//! The kernel for large N, where a leap is too dear: each lane takes one segment of the one vector.
//!
//! The vector is a short *head*, stepped by scalar code, and then a segment of C words for each lane. A lane's
//! prefix sums p_i start from 0, so the true ones are O + p_i, where O sums all that lies before the segment.
//! Along the segment u therefore gains a constant drift m · O a word, and in all
//!
//! ```text
//! C · m · O + m · Σ p_i − (m − 1) · p_C.
//! ```
//!
//! The sweep that wrote the p_i also summed them. So every lane's first u is known before the step begins, and
//! one pass does it.

use super::{Delivery, MOST_LANES, Sweep, Watch, unpack};
use crate::kernel::{Cpu, Job, Lanes};
use crate::mixmax::matrix::{AMBIGUOUS, Matrix, Vector};
use crate::mixmax::residue::{BITS, P, fold, mul, product};

/// The least N for this kernel. It leaves every lane at least four words.
pub const LEAST_N: usize = 3 + 4 * MOST_LANES;

/// The head holds the three words that s involves, and what does not divide among the lanes.
const LONGEST_HEAD: usize = 3 + MOST_LANES - 1;

/// Fills `out` with whole blocks after `start`, `steps` apart. Returns the vector of the block after them, or
/// nothing if a word was ambiguous.
pub fn run(cpu: Cpu, matrix: Matrix, steps: u32, start: &Vector, out: &mut [u64]) -> Option<Vector> {
    super::run(cpu, Batch { matrix, steps, start, out }).filter(|end| !end.is_ambiguous())
}

struct Batch<'a> {
    matrix: Matrix,
    steps: u32,
    start: &'a Vector,
    out: &'a mut [u64],
}

impl Job for Batch<'_> {
    type Output = Option<Vector>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Option<Vector> {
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
    fn with<L: Lanes>(self, lanes: L, matrix: Matrix) -> Option<Vector> {
        let length = (matrix.n - 3) / L::COUNT;
        let head = matrix.n - L::COUNT * length;
        let (mut front, mut prefixes) = ([0; LONGEST_HEAD], vec![lanes.splat(0); length]);
        let mut state = State::new(lanes, matrix, self.start, &mut front[..head], &mut prefixes[..length]);

        let (mut end, mut watch, mut ambiguous) = (vec![0; matrix.n], Watch::new(lanes), false);
        for block in self.out.chunks_exact_mut(matrix.block()).chain([&mut end[1..]]) {
            for _ in 1..self.steps {
                state.step(None);
            }
            let (front, to) = block.split_at_mut(head - 1);
            state.step(Some(Delivery { to, stride: length, watch: &mut watch }));
            for (to, &word) in front.iter_mut().zip(&state.head[1..]) {
                *to = word;
                ambiguous |= !(AMBIGUOUS..P).contains(&word);
            }
        }
        end[0] = state.head[0];
        (!ambiguous && !watch.is_alarmed()).then(|| Vector::new(end))
    }
}

/// A vector cut into segments. All its words are folded, but for the prefix sums.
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
        vector: &Vector,
        head: &'a mut [u64],
        prefixes: &'a mut [L::Words],
    ) -> Self {
        let ((front, segments), length) = (vector.words[..matrix.n].split_at(head.len()), prefixes.len());
        head.copy_from_slice(front);
        let (mut last, mut total) = (lanes.splat(0), lanes.splat(0));
        for (i, slot) in prefixes.iter_mut().enumerate() {
            let mut column = [0; MOST_LANES];
            (0..L::COUNT).for_each(|lane| column[lane] = segments[lane * length + i]);
            last = super::fold(lanes, last + lanes.load(&column));
            total = super::fold(lanes, total + last);
            *slot = last;
        }
        Self { lanes, matrix, head, prefixes, last, total }
    }

    #[inline(always)]
    fn step(&mut self, delivery: Option<Delivery<L>>) {
        let Self { lanes, matrix, .. } = *self;
        let (head, length) = (&mut *self.head, self.prefixes.len());

        // First every u without the u_0 that they all contain, as that sums the whole vector.
        let (v1, mut before, mut u) = (head[1], 0, 0);
        for word in &mut head[1..] {
            let scaled = matrix.scale(before);
            before = fold(before + *word);
            u = fold(u + before + scaled);
            *word = u;
        }
        head[2] += mul(matrix.s, v1);

        let (last, total) = (unpack(self.last), unpack(self.total));
        let (mut starts, mut drifts) = ([0; MOST_LANES], [0; MOST_LANES]);
        for lane in 0..L::COUNT {
            (starts[lane], drifts[lane]) =
                (u, if matrix.k.is_some() { fold(before + matrix.scale(before)) } else { before });
            let drifted = product(drifts[lane], length as u64);
            let local = total[lane] + matrix.scale(total[lane] + 2 * P - last[lane]);
            u = fold(u + (drifted as u64 & P) + (drifted >> BITS) as u64 + local);
            before = fold(before + last[lane]);
        }

        let sum = fold(head[0] + before);
        head[0] = sum;
        head[1..].iter_mut().for_each(|word| *word = fold(*word + sum));
        let starts = super::fold(lanes, lanes.load(&starts) + lanes.splat(sum));
        let swept = Sweep::new(lanes, matrix, starts, lanes.load(&drifts), lanes.splat(0))
            .over(self.prefixes, delivery);
        (self.last, self.total) = (swept.prefix, swept.total);
    }
}
