//! AArch64's PMULL, which comes with its AES extension.

use std::arch::aarch64::*;

use super::multiplier::{Job, Modulus, Multiplier};
use crate::kernel::lanes::operators;

cpufeatures::new!(features, "neon", "aes");

/// Proof that the CPU and the operating system support every feature that `run` enables.
#[derive(Clone, Copy)]
pub(crate) struct Pmull(());

#[derive(Clone, Copy)]
pub(crate) struct U64x2(uint64x2_t);

// Some releases of Rust inline these intrinsics only into a function that names their features itself.
#[inline]
#[target_feature(enable = "neon,aes")]
fn scalar_product(a: u64, b: u64) -> u128 {
    vmull_p64(a, b)
}

#[inline]
#[target_feature(enable = "neon,aes")]
fn low_product(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
    vreinterpretq_u64_p128(vmull_p64(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b)))
}

#[inline]
#[target_feature(enable = "neon,aes")]
fn high_product(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
    vreinterpretq_u64_p128(vmull_high_p64(vreinterpretq_p64_u64(a), vreinterpretq_p64_u64(b)))
}

impl Pmull {
    pub fn detect() -> Option<Self> {
        features::get().then_some(Self(()))
    }

    #[inline]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        #[target_feature(enable = "neon,aes")]
        #[inline(never)]
        fn enabled<J: Job>(multiplier: Pmull, job: J) -> J::Output {
            job.run(multiplier)
        }
        // SAFETY: `self` proves that these features were detected.
        unsafe { enabled(self, job) }
    }

    /// The product of the high words of the two.
    #[inline(always)]
    fn high_product(self, a: U64x2, b: U64x2) -> U64x2 {
        // SAFETY: `self` proves the instruction set.
        U64x2(unsafe { high_product(a.0, b.0) })
    }

    /// A vector whose low word is the remainder of `product`.
    #[inline(always)]
    fn reduce(self, product: U64x2, modulus: &Modulus) -> U64x2 {
        let quotient = product ^ self.high_product(product, self.splat(modulus.reciprocal));
        product ^ self.high_product(quotient, self.splat(modulus.low))
    }
}

operators! { U64x2:
    BitXor bitxor |a, b: Self| veorq_u64(a.0, b.0);
}

impl Multiplier for Pmull {
    const COUNT: usize = 2;

    type Words = U64x2;

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> u128 {
        // SAFETY: `self` proves the instruction set.
        unsafe { scalar_product(a, b) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> U64x2 {
        // SAFETY: `self` proves the instruction set.
        U64x2(unsafe { vdupq_n_u64(word) })
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> U64x2 {
        // SAFETY: `self` proves the instruction set, and the slice holds a vector.
        U64x2(unsafe { vld1q_u64(from[..2].as_ptr()) })
    }

    #[inline(always)]
    fn store(self, words: U64x2, to: &mut [u64]) {
        // SAFETY: `self` proves the instruction set, and the slice has room for the vector.
        unsafe { vst1q_u64(to[..2].as_mut_ptr(), words.0) }
    }

    #[inline(always)]
    fn mul_mod(self, a: U64x2, b: U64x2, modulus: &Modulus) -> U64x2 {
        // SAFETY: `self` proves the instruction set.
        unsafe {
            let even = low_product(a.0, b.0);
            let (even, odd) =
                (self.reduce(U64x2(even), modulus), self.reduce(self.high_product(a, b), modulus));
            U64x2(vzip1q_u64(even.0, odd.0))
        }
    }
}
