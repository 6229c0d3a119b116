//! Four lanes with AVX2 and FMA.

use std::arch::x86_64::*;

use super::cast::Line;
use super::lanes::{Floats, Job, Lanes, Words, operators, rows_of_four};

cpufeatures::new!(features, "avx2", "fma", "bmi1", "bmi2");

/// Proof that the CPU and the operating system support every feature that `run` enables.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

#[derive(Clone, Copy)]
pub(crate) struct U64x4(__m256i);

#[derive(Clone, Copy)]
pub(crate) struct F64x4(__m256d);

impl Avx2 {
    pub fn detect() -> Option<Self> {
        features::get().then_some(Self(()))
    }

    #[inline]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        #[target_feature(enable = "avx2,fma,bmi1,bmi2")]
        #[inline(never)]
        fn enabled<J: Job>(lanes: Avx2, job: J) -> J::Output {
            job.run(lanes)
        }
        // SAFETY: `self` proves that these features were detected.
        unsafe { enabled(self, job) }
    }
}

operators! { U64x4:
    Add add |a, b: Self| _mm256_add_epi64(a.0, b.0);
    Sub sub |a, b: Self| _mm256_sub_epi64(a.0, b.0);
    BitAnd bitand |a, b: Self| _mm256_and_si256(a.0, b.0);
    BitOr bitor |a, b: Self| _mm256_or_si256(a.0, b.0);
    BitXor bitxor |a, b: Self| _mm256_xor_si256(a.0, b.0);
    Shl shl |a, n: u32| _mm256_sll_epi64(a.0, _mm_cvtsi32_si128(n as i32));
    Shr shr |a, n: u32| _mm256_srl_epi64(a.0, _mm_cvtsi32_si128(n as i32));
}

operators! { F64x4:
    Add add |a, b: Self| _mm256_add_pd(a.0, b.0);
    Sub sub |a, b: Self| _mm256_sub_pd(a.0, b.0);
    Mul mul |a, b: Self| _mm256_mul_pd(a.0, b.0);
    Div div |a, b: Self| _mm256_div_pd(a.0, b.0);
}

impl Words for U64x4 {
    #[inline(always)]
    fn store(self, to: &mut [u64]) {
        // SAFETY: the vector proves the instruction set, and the slice has room for it.
        unsafe { _mm256_storeu_si256(to[..4].as_mut_ptr().cast(), self.0) }
    }

    #[inline(always)]
    fn min_halves(self, other: Self) -> Self {
        // SAFETY: the vector proves the instruction set.
        Self(unsafe { _mm256_min_epu32(self.0, other.0) })
    }

    #[inline(always)]
    fn opaque(self) -> Self {
        #[target_feature(enable = "avx2")]
        #[inline]
        fn enabled(mut words: __m256i) -> __m256i {
            // SAFETY: there is no instruction.
            unsafe {
                std::arch::asm!("/* {0} */", inout(ymm_reg) words, options(pure, nomem, nostack, preserves_flags))
            };
            words
        }
        // SAFETY: the vector proves the instruction set.
        Self(unsafe { enabled(self.0) })
    }

    #[inline(always)]
    fn any_negative(self) -> bool {
        // SAFETY: the vector proves the instruction set.
        unsafe { _mm256_movemask_pd(_mm256_castsi256_pd(self.0)) != 0 }
    }
}

impl Floats for F64x4 {
    #[inline(always)]
    fn sqrt(self) -> Self {
        // SAFETY: the vector proves the instruction set.
        Self(unsafe { _mm256_sqrt_pd(self.0) })
    }

    #[inline(always)]
    fn mul_add(self, other: Self, addend: Self) -> Self {
        // SAFETY: the vector proves the instruction set.
        Self(unsafe { _mm256_fmadd_pd(self.0, other.0, addend.0) })
    }
}

impl Lanes for Avx2 {
    const COUNT: usize = 4;

    type Words = U64x4;
    type Floats = F64x4;

    #[inline(always)]
    fn splat(self, word: u64) -> U64x4 {
        // SAFETY: `self` proves the instruction set.
        U64x4(unsafe { _mm256_set1_epi64x(word as i64) })
    }

    #[inline(always)]
    fn splat_float(self, float: f64) -> F64x4 {
        // SAFETY: `self` proves the instruction set.
        F64x4(unsafe { _mm256_set1_pd(float) })
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> U64x4 {
        // SAFETY: `self` proves the instruction set, and the slice holds a vector.
        U64x4(unsafe { _mm256_loadu_si256(from[..4].as_ptr().cast()) })
    }

    #[inline(always)]
    fn as_floats(self, words: U64x4) -> F64x4 {
        // SAFETY: `self` proves the instruction set.
        F64x4(unsafe { _mm256_castsi256_pd(words.0) })
    }

    #[inline(always)]
    fn as_words(self, floats: F64x4) -> U64x4 {
        // SAFETY: `self` proves the instruction set.
        U64x4(unsafe { _mm256_castpd_si256(floats.0) })
    }

    #[inline(always)]
    fn store_transposed(self, [a, b, c, d]: [U64x4; 4], to: &mut [u64], stride: usize) {
        let to = rows_of_four(to, Self::COUNT, stride);
        // SAFETY: `self` proves the instruction set, and each store lies within one of those rows.
        unsafe {
            let even = (_mm256_unpacklo_epi64(a.0, b.0), _mm256_unpacklo_epi64(c.0, d.0));
            let odd = (_mm256_unpackhi_epi64(a.0, b.0), _mm256_unpackhi_epi64(c.0, d.0));
            for (lane, (ab, cd)) in [(0, even), (1, odd)] {
                _mm256_storeu_si256(to.add(lane * stride).cast(), _mm256_permute2x128_si256::<0x20>(ab, cd));
                _mm256_storeu_si256(
                    to.add((lane + 2) * stride).cast(),
                    _mm256_permute2x128_si256::<0x31>(ab, cd),
                );
            }
        }
    }

    #[inline(always)]
    fn fold_rows(self, table: &[Line], rows: &[u64], factors: &[u64]) -> [F64x4; 4] {
        let mut folded = [self.splat_float(0.0); 4];
        for lane in 0..4 {
            let row = &table[rows[lane] as usize].0;
            let factor = self.splat_float(f64::from_bits(factors[lane]));
            folded[lane] = self.load_floats(row) + factor * self.load_floats(&row[4..]);
        }
        let [a, b, c, d] = folded;
        // SAFETY: `self` proves the instruction set.
        unsafe {
            let even = (_mm256_unpacklo_pd(a.0, b.0), _mm256_unpacklo_pd(c.0, d.0));
            let odd = (_mm256_unpackhi_pd(a.0, b.0), _mm256_unpackhi_pd(c.0, d.0));
            [
                F64x4(_mm256_permute2f128_pd::<0x20>(even.0, even.1)),
                F64x4(_mm256_permute2f128_pd::<0x20>(odd.0, odd.1)),
                F64x4(_mm256_permute2f128_pd::<0x31>(even.0, even.1)),
                F64x4(_mm256_permute2f128_pd::<0x31>(odd.0, odd.1)),
            ]
        }
    }
}
