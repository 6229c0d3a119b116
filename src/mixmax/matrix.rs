//! The matrix A(N, m, s), and its product with a vector in O(N), word for word as upstream computes it.

use super::residue::{P, fold, mul, positive, positive_sum, reduce, rotate};

/// Upstream holds a residue below this as itself or as itself plus p, depending on how it came about.
pub const AMBIGUOUS: u64 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub n: usize,
    /// The k of m = 2^k + 1, or none for m = 1.
    pub k: Option<u32>,
    /// The residue that is added to the entry in row 2 and column 1.
    pub s: u64,
}

impl Matrix {
    /// Geant4's and Boost's, for which the hot loops are also compiled with constants.
    pub const N17: Self = Self::new(17, Some(36), 0);
    pub const N240: Self = Self::new(240, Some(51), 487013230256099140);
    pub const N256: Self = Self::new(256, None, -1);

    pub const fn new(n: usize, k: Option<u32>, s: i64) -> Self {
        Self { n, k, s: s.rem_euclid(P as i64) as u64 }
    }

    pub fn m(self) -> u64 {
        self.k.map_or(1, |k| (1 << k) + 1)
    }

    /// s as it is written: the value of least magnitude.
    pub fn signed_s(self) -> i64 {
        if self.s > P / 2 { self.s as i64 - P as i64 } else { self.s as i64 }
    }

    /// The outputs of one vector, which are all its words but the first.
    pub fn block(self) -> usize {
        self.n - 1
    }

    /// The e for which seed number D starts at A^(D · 2^e) · (1, 0, …, 0).
    pub fn seed_spacing(self) -> u32 {
        if matches!(self.n, 17 | 240 | 256) { 512 } else { 96 }
    }

    /// A word congruent to (m − 1) · `word`.
    #[inline(always)]
    pub fn scale(self, word: u64) -> u64 {
        self.k.map_or(0, |k| rotate(word, k))
    }

    /// Multiplies `vector` by A.
    pub fn step(self, vector: &mut Vector) {
        self.step_slice(&mut vector.words, &mut vector.sum);
    }

    /// [`Self::step`] for a vector that is held elsewhere: its N `words`, and their `sum`.
    #[inline]
    pub fn step_slice(self, words: &mut [u64], sum: &mut u64) {
        match self {
            Self::N17 => Self::N17.step_words(words, sum),
            Self { k: None, .. } => Self { k: None, ..self }.step_words(words, sum),
            _ => self.step_words(words, sum),
        }
    }

    /// With P_i = v_1 + … + v_i, the new words are u_0 = Σ v and u_i = u_(i−1) + P_i + (m − 1) · P_(i−1).
    #[inline(always)]
    fn step_words(self, words: &mut [u64], sum: &mut u64) {
        let words = &mut words[..self.n];
        let v1 = words[1];
        words[0] = *sum;
        let mut sums = Sums { matrix: self, prefix: 0, u: *sum, total: *sum };
        if self.n == Self::N17.n {
            // Written out, since the compiler would leave a loop here, which is a fifth slower.
            sums.replace(&mut words[1..7]);
            sums.replace(&mut words[7..13]);
            sums.replace(&mut words[13..17]);
        } else {
            words[1..].chunks_mut(6).for_each(|six| sums.replace(six));
        }
        if self.s != 0 {
            let term = match v1 {
                0..=P if self.s == P - 1 => P - v1,
                0 => 0,
                _ => positive(mul(self.s, v1)),
            };
            words[2] = fold(words[2] + term);
            sums.total = fold(sums.total + term);
        }
        // A second fold leaves a number from 1 to p, as upstream has it.
        *sum = fold(sums.total);
    }
}

/// The running sums of one step.
struct Sums {
    matrix: Matrix,
    /// The sum of the old words so far.
    prefix: u64,
    /// The latest new word.
    u: u64,
    /// The sum of the new words so far.
    total: u64,
}

impl Sums {
    /// Replaces the next old words by new ones. Up to six can be added to `total` before it must be folded.
    #[inline(always)]
    fn replace(&mut self, words: &mut [u64]) {
        for word in words {
            let scaled = self.matrix.scale(self.prefix);
            self.prefix = fold(self.prefix + *word);
            self.u = fold(self.u + (self.prefix + scaled));
            self.total += self.u;
            *word = self.u;
        }
        self.total = fold(self.total);
    }
}

/// Whether upstream might hold a vector in other words than these.
pub fn is_ambiguous(words: &[u64]) -> bool {
    words.iter().any(|word| !(AMBIGUOUS..P).contains(word))
}

/// N words of at most p + 2, and their sum, which the next step makes its first word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vector {
    pub words: Box<[u64]>,
    pub sum: u64,
}

impl Vector {
    pub fn new(words: impl Into<Box<[u64]>>) -> Self {
        let words = words.into();
        Self { sum: positive_sum(&words), words }
    }

    /// The vector whose only nonzero word is a 1 at `index`.
    pub fn unit(n: usize, index: usize) -> Self {
        Self::new((0..n).map(|i| u64::from(i == index)).collect::<Box<[u64]>>())
    }

    pub fn reduce(&mut self) {
        self.words.iter_mut().for_each(|word| *word = reduce(*word));
    }
}
