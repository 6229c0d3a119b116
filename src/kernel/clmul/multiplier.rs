//! The carry-less operations over which each algorithm is written once.

use std::ops::BitXor;

/// Work for [`Clmul::run`](super::Clmul::run).
pub(crate) trait Job {
    type Output;

    fn run<M: Multiplier>(self, multiplier: M) -> Self::Output;
}

/// An instruction set that multiplies polynomials of degree under 64, singly or in vectors.
pub(crate) trait Multiplier: Copy {
    /// The number of lanes: 1, 2, 4 or 8.
    const COUNT: usize;

    type Words: Copy + BitXor<Output = Self::Words>;

    fn product(self, a: u64, b: u64) -> u128;

    #[inline(always)]
    fn square(self, a: u64) -> u128 {
        self.product(a, a)
    }

    fn splat(self, word: u64) -> Self::Words;

    /// The first `COUNT` words, at any alignment.
    fn load(self, from: &[u64]) -> Self::Words;

    /// Writes the first `COUNT` words, at any alignment.
    fn store(self, words: Self::Words, to: &mut [u64]);

    /// `a · b mod modulus`, in each lane.
    fn mul_mod(self, a: Self::Words, b: Self::Words, modulus: &Modulus) -> Self::Words;

    /// The word in lane 0.
    #[inline(always)]
    fn first(self, words: Self::Words) -> u64 {
        let mut lanes = [0; 8];
        self.store(words, &mut lanes);
        lanes[0]
    }
}

/// A polynomial x^64 + `low`, prepared for reduction.
///
/// The instruction sets use Barrett's method, which over GF(2) needs no correction: the quotient of
/// `high · x^64` is `high + ⌊high · reciprocal / x^64⌋`. So a modular product is three multiplications.
#[allow(dead_code, reason = "a target may have no carry-less instructions")]
pub(crate) struct Modulus {
    pub(super) low: u64,
    /// ⌊x^128 / modulus⌋ without its leading term.
    pub(super) reciprocal: u64,
    /// `folds[i][byte]` is `byte · x^(64 + 8i) mod modulus`, for the portable form.
    pub(super) folds: Box<[[u64; 256]; 8]>,
}

impl Modulus {
    pub fn new(low: u64) -> Self {
        let (mut reciprocal, mut folds) = (0, Box::new([[0; 256]; 8]));
        // Long division, whose remainders are the powers x^64, x^65, …
        let mut power = low;
        for fold in folds.iter_mut() {
            for bit in 0..8 {
                for byte in 0..1 << bit {
                    fold[1 << bit | byte] = fold[byte] ^ power;
                }
                reciprocal = reciprocal << 1 | power >> 63;
                power = (power << 1) ^ ((power >> 63) * low);
            }
        }
        Self { low, reciprocal, folds }
    }
}
