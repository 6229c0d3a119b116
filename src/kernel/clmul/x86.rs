//! PCLMULQDQ, and VPCLMULQDQ on 256 and 512 bits.
//!
//! The instruction multiplies one word of each 128-bit cell, and its immediate picks the words. So even and
//! odd lanes are multiplied and reduced apart, with no shuffle until they are interleaved again.

use std::arch::x86_64::*;

use super::multiplier::{Job, Modulus, Multiplier};
use crate::kernel::lanes::operators;

macro_rules! multiplier {
    (
        $proof:ident, $vector:ident($register:ty), $count:literal lanes, $detection:ident($($feature:tt),*):
        $clmul:ident $xor:ident $interleave:ident $splat:ident $load:ident $store:ident
    ) => {
        cpufeatures::new!($detection, $($feature),*);

        /// Proof that the CPU and the operating system support every feature that `run` enables.
        #[derive(Clone, Copy)]
        pub(crate) struct $proof(());

        #[derive(Clone, Copy)]
        pub(crate) struct $vector($register);

        impl $proof {
            pub fn detect() -> Option<Self> {
                $detection::get().then_some(Self(()))
            }

            #[inline]
            pub fn run<J: Job>(self, job: J) -> J::Output {
                $(#[target_feature(enable = $feature)])*
                #[inline(never)]
                fn enabled<J: Job>(multiplier: $proof, job: J) -> J::Output {
                    job.run(multiplier)
                }
                // SAFETY: `self` proves that these features were detected.
                unsafe { enabled(self, job) }
            }
        }

        operators! { $vector:
            BitXor bitxor |a, b: Self| $xor(a.0, b.0);
        }

        impl Multiplier for $proof {
            const COUNT: usize = $count;

            type Words = $vector;

            #[inline(always)]
            fn product(self, a: u64, b: u64) -> u128 {
                // SAFETY: `self` proves the instruction set, and any 128 bits are a `u128`.
                unsafe {
                    let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
                    std::mem::transmute::<__m128i, u128>(_mm_clmulepi64_si128::<0x00>(a, b))
                }
            }

            #[inline(always)]
            fn splat(self, word: u64) -> $vector {
                // SAFETY: `self` proves the instruction set.
                $vector(unsafe { $splat(word as i64) })
            }

            #[inline(always)]
            fn load(self, from: &[u64]) -> $vector {
                // SAFETY: `self` proves the instruction set, and the slice holds a vector.
                $vector(unsafe { $load(from[..$count].as_ptr().cast()) })
            }

            #[inline(always)]
            fn store(self, words: $vector, to: &mut [u64]) {
                // SAFETY: `self` proves the instruction set, and the slice has room for the vector.
                unsafe { $store(to[..$count].as_mut_ptr().cast(), words.0) }
            }

            #[inline(always)]
            fn mul_mod(self, a: $vector, b: $vector, modulus: &Modulus) -> $vector {
                let (low, reciprocal) = (self.splat(modulus.low).0, self.splat(modulus.reciprocal).0);
                // SAFETY: `self` proves the instruction set.
                unsafe {
                    let mut cells = [$clmul::<0x00>(a.0, b.0), $clmul::<0x11>(a.0, b.0)];
                    for cell in &mut cells {
                        let quotient = $xor(*cell, $clmul::<0x01>(*cell, reciprocal));
                        *cell = $xor(*cell, $clmul::<0x01>(quotient, low));
                    }
                    $vector($interleave(cells[0], cells[1]))
                }
            }
        }
    };
}

multiplier! {
    Xmm, U64x2(__m128i), 2 lanes, xmm("pclmulqdq", "avx2"):
    _mm_clmulepi64_si128 _mm_xor_si128 _mm_unpacklo_epi64 _mm_set1_epi64x _mm_loadu_si128 _mm_storeu_si128
}

multiplier! {
    Ymm, U64x4(__m256i), 4 lanes, ymm("pclmulqdq", "vpclmulqdq", "avx2"):
    _mm256_clmulepi64_epi128 _mm256_xor_si256 _mm256_unpacklo_epi64 _mm256_set1_epi64x _mm256_loadu_si256
    _mm256_storeu_si256
}

multiplier! {
    Zmm, U64x8(__m512i), 8 lanes, zmm("pclmulqdq", "vpclmulqdq", "avx2", "fma", "avx512f", "avx512vl"):
    _mm512_clmulepi64_epi128 _mm512_xor_si512 _mm512_unpacklo_epi64 _mm512_set1_epi64 _mm512_loadu_si512
    _mm512_storeu_si512
}
