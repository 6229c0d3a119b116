//! A fixed square matrix of residues times a vector, in half the multiplications.
//!
//! Winograd's identity is a·x + b·y = (a + y)(b + x) − a·b − x·y. The terms a·b belong to the matrix, and
//! are summed once. The terms x·y are the same for every row.

use super::residue::{P, product, reduce_wide};

/// The most rows. Up to 15 products of 124 bits and one of 122 are summed in a `u128`.
pub const LARGEST: usize = 31;

pub struct Dense {
    /// Each row's entries, and then its [`correction`].
    rows: Box<[u64]>,
}

/// Minus the sum of the products of neighbours.
#[inline(always)]
fn correction(words: &[u64]) -> u64 {
    P - reduce_wide(words.as_chunks().0.iter().map(|&[a, b]| product(a, b)).sum())
}

impl Dense {
    pub fn from_columns<C: AsRef<[u64]>>(n: usize, column: impl FnMut(usize) -> C) -> Self {
        assert!(n <= LARGEST);
        let columns: Vec<C> = (0..n).map(column).collect();
        let mut rows = Vec::with_capacity(n * (n + 1));
        for i in 0..n {
            rows.extend(columns.iter().map(|column| column.as_ref()[i]));
            rows.push(correction(&rows[i * (n + 1)..]));
        }
        Self { rows: rows.into() }
    }

    /// Adds its product with `words`, each at most p + 7, to `out`, and leaves residues there.
    #[inline(always)]
    pub fn add_product(&self, words: &[u64], out: &mut [u64]) {
        match words.len() {
            17 => self.with_size(17, words, out),
            n => self.with_size(n, words, out),
        }
    }

    #[inline(always)]
    fn with_size(&self, n: usize, words: &[u64], out: &mut [u64]) {
        let (words, shared) = (&words[..n], correction(&words[..n]));
        for (out, row) in out.iter_mut().zip(self.rows.chunks_exact(n + 1)) {
            let mut sum = u128::from(*out + row[n] + shared);
            for (&[a, b], &[x, y]) in row.as_chunks().0.iter().zip(words.as_chunks().0) {
                sum += product(a + y, b + x);
            }
            if n % 2 == 1 {
                sum += product(row[n - 1], words[n - 1]);
            }
            *out = reduce_wide(sum);
        }
    }
}
