//! MIXMAX as Savvidy defines it: a dense N × N matrix times a vector, modulo p = 2^61 − 1.
//!
//! It shares no arithmetic with the kernels. Its jumps borrow the coefficients of the characteristic
//! polynomial, and check that the matrix is a root of it.

use std::iter::zip;

use super::jump::Index;
use super::matrix::{Matrix, Vector};
use crate::cache::Cache;

const TWO_61: u128 = 1 << 61;
const P: u128 = TWO_61 - 1;

/// Σ a · b mod p.
fn inner<'a>(a: impl IntoIterator<Item = &'a u64>, b: impl IntoIterator<Item = &'a u64>) -> u64 {
    let add = |sum: u128, (&a, &b): (&u64, &u64)| {
        let term = u128::from(a) * u128::from(b);
        sum.checked_add(term).unwrap_or_else(|| sum % P + term)
    };
    (zip(a, b).fold(0, add) % P) as u64
}

/// The number from 1 to p that is congruent to `t`.
fn bracket(t: u128) -> u128 {
    (t + P - 1) % P + 1
}

fn with_sum(words: Vec<u64>) -> Vector {
    Vector { sum: bracket(words.iter().copied().map(u128::from).sum()) as u64, words: words.into() }
}

/// The residues of A · `vector`.
pub fn multiply(matrix: Matrix, vector: &Vector) -> Vector {
    // Row i is 1, then (i − j) · m + 2 in column j up to the diagonal, then ones.
    let mut row = vec![1; matrix.n];
    let mut words = Vec::new();
    for i in 0..matrix.n {
        if i > 0 {
            row.copy_within(1..i, 2);
            row[1] = (((i as u128 - 1) * u128::from(matrix.m()) + 2) % P) as u64;
        }
        let s = if i == 2 { matrix.s } else { 0 };
        words.push(inner(row.iter().chain([&s]), vector.words.iter().chain([&vector.words[1]])));
    }
    with_sum(words)
}

/// A · `vector` in the words that upstream holds, which are not fully reduced.
pub fn multiply_as_upstream(matrix: Matrix, vector: &Vector) -> Vector {
    let residues = multiply(matrix, vector);
    if residues.words.iter().all(|&residue| residue >= 3) { residues } else { recurrence(matrix, vector) }
}

/// Savvidy's recurrence for the same product, with upstream's partial reductions.
fn recurrence(matrix: Matrix, vector: &Vector) -> Vector {
    let fold = |t: u128| t % TWO_61 + t / TWO_61;
    let v = |i: usize| u128::from(vector.words[i]);
    let mut u = vec![u128::from(vector.sum)];
    let mut prefix = 0;
    for i in 1..matrix.n {
        let rotated = fold(prefix * u128::from(matrix.m() - 1));
        prefix = fold(prefix + v(i));
        u.push(fold(u[i - 1] + prefix + rotated));
    }
    match u128::from(matrix.s) {
        0 => {}
        s if s == P - 1 && v(1) <= P => u[2] = fold(u[2] + P - v(1)),
        s => u[2] = fold(u[2] + if v(1) == 0 { 0 } else { bracket(s * v(1)) }),
    }
    with_sum(u.into_iter().map(|word| word as u64).collect())
}

/// Powers of A, as polynomials modulo its characteristic polynomial.
pub struct Powers<'a> {
    pub matrix: Matrix,
    pub characteristic: &'a [u64],
}

impl Powers<'_> {
    /// The residues of A^(D · 2^e) · (1, 0, …, 0).
    pub fn seed(&self, index: &Index) -> Vector {
        static SPACINGS: Cache<Matrix, Vec<u64>> = Cache::new();
        let unit = with_sum(self.monomial(0));
        let spacing = SPACINGS.get(&self.matrix, || {
            let root = self.evaluate(self.characteristic, &unit).words.iter().all(|&word| word == 0);
            assert!(root, "a matrix is a root of its characteristic polynomial");
            (0..self.matrix.seed_spacing()).fold(self.monomial(1), |g, _| self.product(&g, &g))
        });
        self.evaluate(&self.power(&spacing, index), &unit)
    }

    /// The residues of A^(count · stride) · `vector`.
    pub fn advance(&self, vector: &Vector, count: u128, stride: u32) -> Vector {
        let one_stride = self.power(&self.monomial(1), &stride.to_le_bytes());
        self.evaluate(&self.power(&one_stride, &count.to_le_bytes()), vector)
    }

    fn monomial(&self, degree: usize) -> Vec<u64> {
        (0..self.matrix.n).map(|i| (i == degree).into()).collect()
    }

    pub fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let n = self.matrix.n;
        let chi = self.characteristic;
        let coefficient = |a: &[u64], b: &[u64], degree: usize| {
            let skipped = degree.saturating_sub(b.len() - 1);
            u128::from(inner(&a[skipped..], b[..=degree - skipped].iter().rev()))
        };
        let difference =
            |quotient: &[u64], i| ((coefficient(a, b, i) + P - coefficient(quotient, chi, i)) % P) as u64;
        // Long division: each term of the quotient cancels the highest one that is left.
        let mut quotient = vec![0; n - 1];
        for i in (0..n - 1).rev() {
            quotient[i] = difference(&quotient, n + i);
        }
        (0..n).map(|i| difference(&quotient, i)).collect()
    }

    fn power(&self, base: &[u64], exponent: &[u8]) -> Vec<u64> {
        let bits = (0..8 * exponent.len()).rev().map(|bit| exponent[bit / 8] >> (bit % 8) & 1 == 1);
        bits.skip_while(|&set| !set).fold(self.monomial(0), |g, set| {
            let square = self.product(&g, &g);
            if set { self.product(&square, base) } else { square }
        })
    }

    /// Σ g_j · A^j · `vector`. N dense products would take minutes at the largest N, so this uses the recurrence.
    fn evaluate(&self, g: &[u64], vector: &Vector) -> Vector {
        let mut total = vec![0; self.matrix.n];
        let mut term = vector.clone();
        for coefficient in g {
            for (sum, word) in zip(&mut total, &term.words) {
                *sum = inner([&1, coefficient], [&*sum, word]);
            }
            term = recurrence(self.matrix, &term);
        }
        with_sum(total)
    }
}
