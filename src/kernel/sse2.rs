//! Two lanes with SSE2, which every x86-64 CPU has.
//!
//! These serve the portable kernel where the compiler does not keep its plain arrays in vector registers.

use std::arch::x86_64::*;

use super::lanes::{Floats, Job, Lanes, Words, operators, rows_of_four};

/// This file is compiled only for targets that have SSE2, so there is nothing to detect.
#[derive(Clone, Copy)]
pub(super) struct Sse2;

#[derive(Clone, Copy)]
pub(super) struct U64x2(__m128i);

#[derive(Clone, Copy)]
pub(super) struct F64x2(__m128d);

#[inline(never)]
pub(super) fn run<J: Job>(job: J) -> J::Output {
    job.run(Sse2)
}

operators! { U64x2:
    Add add |a, b: Self| _mm_add_epi64(a.0, b.0);
    Sub sub |a, b: Self| _mm_sub_epi64(a.0, b.0);
    BitAnd bitand |a, b: Self| _mm_and_si128(a.0, b.0);
    BitOr bitor |a, b: Self| _mm_or_si128(a.0, b.0);
    BitXor bitxor |a, b: Self| _mm_xor_si128(a.0, b.0);
    Shl shl |a, n: u32| _mm_sll_epi64(a.0, _mm_cvtsi32_si128(n as i32));
    Shr shr |a, n: u32| _mm_srl_epi64(a.0, _mm_cvtsi32_si128(n as i32));
}

operators! { F64x2:
    Add add |a, b: Self| _mm_add_pd(a.0, b.0);
    Sub sub |a, b: Self| _mm_sub_pd(a.0, b.0);
    Mul mul |a, b: Self| _mm_mul_pd(a.0, b.0);
    Div div |a, b: Self| _mm_div_pd(a.0, b.0);
}

impl Words for U64x2 {
    #[inline(always)]
    fn store(self, to: &mut [u64]) {
        // SAFETY: the target has the instruction set, and the slice has room for the vector.
        unsafe { _mm_storeu_si128(to[..2].as_mut_ptr().cast(), self.0) }
    }

    #[inline(always)]
    fn min_halves(self, other: Self) -> Self {
        // SSE2 compares only signed halves, so both have their top bits flipped.
        let flip = Sse2.splat(1 << 63 | 1 << 31);
        // SAFETY: the target has the instruction set.
        let greater = Self(unsafe { _mm_cmpgt_epi32((self ^ flip).0, (other ^ flip).0) });
        self ^ ((self ^ other) & greater)
    }

    #[inline(always)]
    fn any_negative(self) -> bool {
        // SAFETY: the target has the instruction set.
        unsafe { _mm_movemask_pd(_mm_castsi128_pd(self.0)) != 0 }
    }
}

impl Floats for F64x2 {
    #[inline(always)]
    fn sqrt(self) -> Self {
        // SAFETY: the target has the instruction set.
        Self(unsafe { _mm_sqrt_pd(self.0) })
    }

    #[inline(always)]
    fn mul_add(self, other: Self, addend: Self) -> Self {
        self * other + addend
    }
}

impl Lanes for Sse2 {
    const COUNT: usize = 2;
    const FUSED: bool = false;
    const MIN_HALVES: bool = false;

    type Words = U64x2;
    type Floats = F64x2;

    #[inline(always)]
    fn splat(self, word: u64) -> U64x2 {
        // SAFETY: the target has the instruction set.
        U64x2(unsafe { _mm_set1_epi64x(word as i64) })
    }

    #[inline(always)]
    fn splat_float(self, float: f64) -> F64x2 {
        self.as_floats(self.splat(float.to_bits()))
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> U64x2 {
        // SAFETY: the target has the instruction set, and the slice holds a vector.
        U64x2(unsafe { _mm_loadu_si128(from[..2].as_ptr().cast()) })
    }

    #[inline(always)]
    fn as_floats(self, words: U64x2) -> F64x2 {
        // SAFETY: the target has the instruction set.
        F64x2(unsafe { _mm_castsi128_pd(words.0) })
    }

    #[inline(always)]
    fn as_words(self, floats: F64x2) -> U64x2 {
        // SAFETY: the target has the instruction set.
        U64x2(unsafe { _mm_castpd_si128(floats.0) })
    }

    #[inline(always)]
    fn store_transposed(self, [a, b, c, d]: [U64x2; 4], to: &mut [u64], stride: usize) {
        let to = rows_of_four(to, Self::COUNT, stride);
        // SAFETY: the target has the instruction set, and each store lies within one of those rows.
        unsafe {
            _mm_storeu_si128(to.cast(), _mm_unpacklo_epi64(a.0, b.0));
            _mm_storeu_si128(to.add(2).cast(), _mm_unpacklo_epi64(c.0, d.0));
            _mm_storeu_si128(to.add(stride).cast(), _mm_unpackhi_epi64(a.0, b.0));
            _mm_storeu_si128(to.add(stride + 2).cast(), _mm_unpackhi_epi64(c.0, d.0));
        }
    }
}
