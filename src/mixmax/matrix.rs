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
        match self {
            Self::N17 => Self::N17.step_words(vector),
            Self { k: None, .. } => Self { k: None, ..self }.step_words(vector),
            _ => self.step_words(vector),
        }
    }

    /// With P_i = v_1 + … + v_i, the new words are u_0 = Σ v and u_i = u_(i−1) + P_i + (m − 1) · P_(i−1).
    #[inline(always)]
    fn step_words(self, vector: &mut Vector) {
        let words = &mut vector.words[..self.n];
        let (v1, mut u, mut prefix) = (words[1], vector.sum, 0);
        words[0] = u;
        for word in &mut words[1..] {
            let scaled = self.scale(prefix);
            prefix = fold(prefix + *word);
            u = fold(u + prefix + scaled);
            *word = u;
        }
        if self.s != 0 {
            let term = match v1 {
                0..=P if self.s == P - 1 => P - v1,
                0 => 0,
                _ => positive(mul(self.s, v1)),
            };
            words[2] = fold(words[2] + term);
        }
        vector.sum = positive_sum(words);
    }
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

    /// Whether upstream might hold this vector in other words than its residues.
    pub fn is_ambiguous(&self) -> bool {
        self.words.iter().any(|word| !(AMBIGUOUS..P).contains(word))
    }

    pub fn reduce(&mut self) {
        self.words.iter_mut().for_each(|word| *word = reduce(*word));
    }
}
