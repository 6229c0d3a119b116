//! How the fast code holds a row vector.
//!
//! Modulo 2 a row is packed, with component j at bit 63 − j mod 64 of word ⌊j / 64⌋, so that its first word
//! is the fraction Σ z_j·2^−j as it stands. Under any other modulus a component is a word.

use crate::modular::Modulus;

#[derive(Clone, Copy)]
pub(super) struct Rows {
    pub modulus: Modulus,
    /// The components of a row.
    pub size: usize,
    /// The words of a row.
    pub words: usize,
}

impl Rows {
    pub fn new(modulus: Modulus, size: usize) -> Self {
        Self { modulus, size, words: if modulus.get() == 2 { size.div_ceil(64) } else { size } }
    }

    #[inline(always)]
    pub fn is_packed(self) -> bool {
        self.modulus.get() == 2
    }

    /// The words of a matrix.
    pub fn block(self) -> usize {
        self.size * self.words
    }

    pub fn pack(self, components: &[u64]) -> Vec<u64> {
        if !self.is_packed() {
            return components.to_vec();
        }
        let word = |bits: &[u64]| bits.iter().zip(0..).fold(0, |word, (bit, j)| word | bit << (63 - j));
        components.chunks(self.size).flat_map(|row| row.chunks(64).map(word)).collect()
    }

    pub fn unpack(self, rows: &[u64]) -> Vec<u64> {
        self.components(rows).collect()
    }

    #[inline]
    pub fn components(self, rows: &[u64]) -> impl Iterator<Item = u64> {
        let component = move |row: &[u64], j: usize| {
            if self.is_packed() { row[j / 64] >> (63 - j % 64) & 1 } else { row[j] }
        };
        rows.chunks(self.words).flat_map(move |row| (0..self.size).map(move |j| component(row, j)))
    }

    /// Adds to each row of `sums` the product of a row of `rows` and `matrix`.
    pub fn add_product(self, sums: &mut [u64], rows: &[u64], matrix: &[u64]) {
        for (sum, row) in sums.chunks_exact_mut(self.words).zip(rows.chunks_exact(self.words)) {
            if !self.is_packed() {
                for (j, sum) in sum.iter_mut().enumerate() {
                    let column = matrix[j..].iter().step_by(self.words).copied();
                    *sum = self.modulus.dot(*sum, row.iter().copied().zip(column));
                }
                continue;
            }
            for (w, &word) in row.iter().enumerate() {
                let mut bits = word;
                while bits != 0 {
                    let i = 64 * w + 63 - bits.trailing_zeros() as usize;
                    sum.iter_mut().zip(&matrix[i * self.words..]).for_each(|(sum, term)| *sum ^= term);
                    bits &= bits - 1;
                }
            }
        }
    }
}
