//! A fixed square matrix of residues times a vector, in half the multiplications.
//!
//! Winograd's identity is a·x + b·y = (a + y)(b + x) − a·b − x·y. The terms a·b belong to the matrix, and
//! are summed once. The terms x·y are the same for every row.

use crate::kernel::{Lanes, Words};
use crate::mixmax::lanes::{MOST_LANES, fold, rotate};
use crate::mixmax::residue::{BITS, P, narrow, product, reduce_wide};

/// The most rows. Up to 15 products of 124 bits and one of 122 are summed in a `u128`.
pub const LARGEST: usize = 31;

/// The words that hold a vector, and what a vector store may write after it.
pub const ROOM: usize = LARGEST + MOST_LANES;

pub struct Dense {
    n: usize,
    /// The N columns, then the [`correction`] of each row, then zeros for a vector load to run into.
    entries: Box<[u64]>,
}

/// Minus the sum of the products of neighbours.
#[inline(always)]
fn correction(words: &[u64]) -> u64 {
    P - reduce_wide(words.as_chunks().0.iter().map(|&[a, b]| product(a, b)).sum())
}

impl Dense {
    pub fn from_columns<C: AsRef<[u64]>>(n: usize, mut column: impl FnMut(usize) -> C) -> Self {
        assert!(n <= LARGEST);
        let mut entries: Box<[u64]> = vec![0; n * (n + 1) + MOST_LANES].into();
        (0..n).for_each(|j| entries[j * n..][..n].copy_from_slice(column(j).as_ref()));
        for i in 0..n {
            entries[n * n + i] = correction(&(0..n).map(|j| entries[j * n + i]).collect::<Vec<_>>());
        }
        Self { n, entries }
    }

    pub fn column(&self, j: usize) -> &[u64] {
        &self.entries[j * self.n..][..self.n]
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::from_columns(self.n, |j| {
            let mut column = vec![0; self.n];
            self.add_product(other.column(j), &mut column);
            column
        })
    }

    /// Adds its product with `words`, each at most p + 7, to `out`, and leaves residues there.
    #[inline(always)]
    pub fn add_product(&self, words: &[u64], out: &mut [u64]) {
        let shared = correction(words);
        for (i, out) in out[..words.len()].iter_mut().enumerate() {
            *out = reduce_wide(self.row(i, words, *out + shared));
        }
    }

    /// Its product with `words`, as words of at most p + 7. Junk may follow them.
    ///
    /// With IFMA the lanes take all rows but the first, which leaves whole vectors at N = 17. A 32-bit vector
    /// multiplier needs six products for each entry, and is no faster than the scalar one.
    #[inline(always)]
    pub fn product<L: Lanes>(&self, lanes: L, words: &[u64]) -> [u64; ROOM] {
        let (n, mut out, shared) = (words.len(), [0; ROOM], correction(words));
        let scalar_rows = if L::IFMA { 1 } else { n };
        for i in (scalar_rows..n).step_by(L::COUNT) {
            let rows = rows_by_ifma(lanes, &self.entries[..n * (n + 1) + MOST_LANES][i..], words);
            fold(lanes, rows + lanes.splat(shared)).store(&mut out[i..]);
        }
        for (i, out) in out[..scalar_rows].iter_mut().enumerate() {
            *out = narrow(self.row(i, words, shared));
        }
        out
    }

    #[inline(always)]
    fn row(&self, i: usize, words: &[u64], addend: u64) -> u128 {
        let n = words.len();
        let entries = &self.entries[..n * (n + 1)];
        let mut sum = u128::from(entries[n * n + i] + addend);
        for (pair, &[x, y]) in words.as_chunks().0.iter().enumerate() {
            sum += product(entries[2 * pair * n + i] + y, entries[(2 * pair + 1) * n + i] + x);
        }
        if n % 2 == 1 {
            sum += product(entries[(n - 1) * n + i], words[n - 1]);
        }
        sum
    }
}

/// The rows that start at `entries` times `words`, less the correction of `words`. They are below 2^63.
#[inline(always)]
fn rows_by_ifma<L: Lanes>(lanes: L, entries: &[u64], words: &[u64]) -> L::Words {
    let (n, mut sums) = (words.len(), [lanes.splat(0); 3]);
    for (pair, &[x, y]) in words.as_chunks().0.iter().enumerate() {
        let (a, b) = (lanes.load(&entries[2 * pair * n..]), lanes.load(&entries[(2 * pair + 1) * n..]));
        sums = add_wide_product(sums, a + lanes.splat(y), b + lanes.splat(x));
    }
    if n % 2 == 1 {
        sums = add_wide_product(sums, lanes.load(&entries[(n - 1) * n..]), lanes.splat(words[n - 1]));
    }
    sums[0] + rotate(lanes, sums[1], 52) + rotate(lanes, sums[2], 104 - BITS) + lanes.load(&entries[n * n..])
}

/// Adds a · b to sums of weight 1, 2^52 and 2^104. Each gains under 3 · 2^52.
#[inline(always)]
fn add_wide_product<W: Words>([low, middle, high]: [W; 3], a: W, b: W) -> [W; 3] {
    let (a_top, b_top) = (a >> 52, b >> 52);
    let [low, middle] = a.mul_add_52(b, [low, middle]);
    let [middle, high] = a.mul_add_52(b_top, a_top.mul_add_52(b, [middle, high]));
    [low, middle, a_top.mul_add_52(b_top, [high; 2])[0]]
}
