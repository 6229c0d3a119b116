//! One step of the recursion, compiled to a list of terms, so that zeros in the matrices cost nothing.

use super::definition::is_zero;
use super::rows::Rows;

/// Four bits of the window, and the word that each of their values adds to the new row.
struct Nibble {
    at: usize,
    shift: u32,
    sums: [u64; 16],
}

/// For each word of the new row, the terms of its sum. They name words of the window.
enum Terms {
    Products(Vec<Vec<(usize, u64)>>),
    Nibbles(Vec<Vec<Nibble>>),
}

pub(super) struct Step {
    pub rows: Rows,
    /// A_0, …, A_(k−1) and b, in the form of [`Rows`].
    pub matrices: Vec<u64>,
    pub offset: Vec<u64>,
    terms: Terms,
}

impl Step {
    pub fn new(rows: Rows, matrices: &[u64], offset: &[u64]) -> Self {
        let matrices = rows.pack(matrices);
        let offset = rows.pack(offset);
        let columns = (0..rows.words).map(|j| matrices[j..].iter().step_by(rows.words).copied());
        let terms = if rows.is_packed() {
            Terms::Nibbles(columns.map(|column| nibbles(rows, &column.collect::<Vec<_>>())).collect())
        } else {
            Terms::Products(
                columns.map(|column| column.enumerate().filter(|term| term.1 != 0).collect()).collect(),
            )
        };
        Self { rows, matrices, offset, terms }
    }

    /// k.
    pub fn order(&self) -> usize {
        self.matrices.len() / self.rows.block()
    }

    /// About how many word operations a step takes.
    pub fn cost(&self) -> usize {
        match &self.terms {
            Terms::Products(sums) => sums.iter().map(|terms| terms.len() + 8).sum(),
            Terms::Nibbles(sums) => sums.iter().map(|terms| terms.len() + 4).sum(),
        }
    }

    /// Appends `steps` rows to a window of k.
    pub fn extend(&self, window: &mut Vec<u64>, steps: usize) {
        let modulus = self.rows.modulus;
        match &self.terms {
            Terms::Products(sums) => self.run(window, steps, sums, move |offset, terms, window| {
                modulus.dot(offset, terms.iter().map(|&(at, entry)| (window[at], entry)))
            }),
            Terms::Nibbles(sums) => self.run(window, steps, sums, |offset, terms, window| {
                terms
                    .iter()
                    .fold(offset, |sum, term| sum ^ term.sums[(window[term.at] >> term.shift & 15) as usize])
            }),
        }
    }

    #[inline(always)]
    fn run<T>(
        &self,
        rows: &mut Vec<u64>,
        steps: usize,
        sums: &[Vec<T>],
        sum: impl Fn(u64, &[T], &[u64]) -> u64,
    ) {
        let length = rows.len();
        let words = self.rows.words;
        rows.resize(length + steps * words, 0);
        for step in 0..steps {
            let (window, next) = rows[step * words..].split_at_mut(length);
            for ((word, terms), &offset) in next.iter_mut().zip(sums).zip(&self.offset) {
                *word = sum(offset, terms, window);
            }
        }
    }
}

/// The tables for one word of the new row, from that word of every row of every matrix.
fn nibbles(rows: Rows, column: &[u64]) -> Vec<Nibble> {
    let mut nibbles = Vec::new();
    for (h, matrix) in column.chunks(rows.size).enumerate() {
        for (i, four) in matrix.chunks(4).enumerate().filter(|(_, four)| !is_zero(four)) {
            let chosen =
                |value: usize| four.iter().zip([8, 4, 2, 1]).filter(move |(_, bit)| value & bit != 0);
            let sums = std::array::from_fn(|value| chosen(value).fold(0, |sum, (row, _)| sum ^ row));
            nibbles.push(Nibble { at: h * rows.words + i / 16, shift: 60 - 4 * (i % 16) as u32, sums });
        }
    }
    nibbles
}
