//! Eight lanes with AVX-512, with or without its 52-bit multiplier (IFMA), which Skylake and Cascade Lake lack.

use std::arch::x86_64::*;

use super::avx2::Avx2;
use super::cast::Line;
use super::lanes::{Floats, Job, Lanes, Words, operators, power_of_two, rows_of_four};

cpufeatures::new!(features, "avx512f", "avx512dq", "avx512bw", "avx512vl");
cpufeatures::new!(multiplier, "avx512ifma");

/// Proof that the CPU and the operating system support every feature that `run` enables.
#[derive(Clone, Copy)]
pub(crate) struct Avx512<const IFMA: bool>(Avx2);

#[derive(Clone, Copy)]
pub(crate) struct U64x8<const IFMA: bool>(__m512i);

#[derive(Clone, Copy)]
pub(crate) struct F64x8(__m512d);

impl<const IFMA: bool> Avx512<IFMA> {
    pub fn detect() -> Option<Self> {
        Avx2::detect().filter(|_| features::get() && (!IFMA || multiplier::get())).map(Self)
    }

    pub fn avx2(self) -> Avx2 {
        self.0
    }

    pub fn without_ifma(self) -> Avx512<false> {
        Avx512(self.0)
    }

    /// Four floats from each of two places.
    #[inline(always)]
    fn load_halves(self, lower: &[u64], upper: &[u64]) -> F64x8 {
        // SAFETY: `self` proves the instruction set, and each slice holds half a vector.
        F64x8(unsafe {
            let lower = _mm512_castpd256_pd512(_mm256_loadu_pd(lower[..4].as_ptr().cast()));
            _mm512_insertf64x4::<1>(lower, _mm256_loadu_pd(upper[..4].as_ptr().cast()))
        })
    }

    #[inline]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        #[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,avx2,fma,bmi1,bmi2")]
        #[inline(never)]
        fn enabled<J: Job>(lanes: Avx512<false>, job: J) -> J::Output {
            job.run(lanes)
        }
        #[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,avx512ifma,avx2,fma,bmi1,bmi2")]
        #[inline(never)]
        fn with_ifma<J: Job>(lanes: Avx512<true>, job: J) -> J::Output {
            job.run(lanes)
        }
        if const { IFMA && J::USES_IFMA } {
            // SAFETY: `self` proves that these features were detected, IFMA among them.
            unsafe { with_ifma(Avx512(self.0), job) }
        } else {
            // SAFETY: `self` proves that these features were detected.
            unsafe { enabled(self.without_ifma(), job) }
        }
    }
}

operators! { U64x8<IFMA>:
    Add add |a, b: Self| _mm512_add_epi64(a.0, b.0);
    Sub sub |a, b: Self| _mm512_sub_epi64(a.0, b.0);
    BitAnd bitand |a, b: Self| _mm512_and_si512(a.0, b.0);
    BitOr bitor |a, b: Self| _mm512_or_si512(a.0, b.0);
    BitXor bitxor |a, b: Self| _mm512_xor_si512(a.0, b.0);
    Shl shl |a, n: u32| _mm512_sll_epi64(a.0, _mm_cvtsi32_si128(n as i32));
    Shr shr |a, n: u32| _mm512_srl_epi64(a.0, _mm_cvtsi32_si128(n as i32));
}

operators! { F64x8:
    Add add |a, b: Self| _mm512_add_pd(a.0, b.0);
    Sub sub |a, b: Self| _mm512_sub_pd(a.0, b.0);
    Mul mul |a, b: Self| _mm512_mul_pd(a.0, b.0);
    Div div |a, b: Self| _mm512_div_pd(a.0, b.0);
}

impl<const IFMA: bool> Words for U64x8<IFMA> {
    #[inline(always)]
    fn store(self, to: &mut [u64]) {
        // SAFETY: the vector proves the instruction set, and the slice has room for it.
        unsafe { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), self.0) }
    }

    #[inline(always)]
    fn min_halves(self, other: Self) -> Self {
        // SAFETY: the vector proves the instruction set.
        Self(unsafe { _mm512_min_epu32(self.0, other.0) })
    }

    #[inline(always)]
    fn opaque(self) -> Self {
        #[target_feature(enable = "avx512f")]
        #[inline]
        fn enabled(mut words: __m512i) -> __m512i {
            // SAFETY: there is no instruction.
            unsafe {
                std::arch::asm!("/* {0} */", inout(zmm_reg) words, options(pure, nomem, nostack, preserves_flags))
            };
            words
        }
        // SAFETY: the vector proves the instruction set.
        Self(unsafe { enabled(self.0) })
    }

    #[inline(always)]
    fn any_negative(self) -> bool {
        // SAFETY: the vector proves the instruction set.
        unsafe { _mm512_movepi64_mask(self.0) != 0 }
    }

    #[inline(always)]
    fn mul_add_52(self, other: Self, [low, high]: [Self; 2]) -> [Self; 2] {
        assert!(IFMA, "these lanes have no IFMA");
        // SAFETY: the vector proves the instruction set.
        unsafe {
            [
                Self(_mm512_madd52lo_epu64(low.0, self.0, other.0)),
                Self(_mm512_madd52hi_epu64(high.0, self.0, other.0)),
            ]
        }
    }
}

impl Floats for F64x8 {
    #[inline(always)]
    fn sqrt(self) -> Self {
        // SAFETY: the vector proves the instruction set.
        Self(unsafe { _mm512_sqrt_pd(self.0) })
    }

    #[inline(always)]
    fn mul_add(self, other: Self, addend: Self) -> Self {
        // SAFETY: the vector proves the instruction set.
        Self(unsafe { _mm512_fmadd_pd(self.0, other.0, addend.0) })
    }
}

impl<const IFMA: bool> Lanes for Avx512<IFMA> {
    const COUNT: usize = 8;
    const IFMA: bool = IFMA;

    type Words = U64x8<IFMA>;
    type Floats = F64x8;

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Words {
        // SAFETY: `self` proves the instruction set.
        U64x8(unsafe { _mm512_set1_epi64(word as i64) })
    }

    #[inline(always)]
    fn splat_float(self, float: f64) -> F64x8 {
        // SAFETY: `self` proves the instruction set.
        F64x8(unsafe { _mm512_set1_pd(float) })
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> Self::Words {
        // SAFETY: `self` proves the instruction set, and the slice holds a vector.
        U64x8(unsafe { _mm512_loadu_si512(from[..8].as_ptr().cast()) })
    }

    #[inline(always)]
    fn as_floats(self, words: Self::Words) -> F64x8 {
        // SAFETY: `self` proves the instruction set.
        F64x8(unsafe { _mm512_castsi512_pd(words.0) })
    }

    #[inline(always)]
    fn as_words(self, floats: F64x8) -> Self::Words {
        // SAFETY: `self` proves the instruction set.
        U64x8(unsafe { _mm512_castpd_si512(floats.0) })
    }

    #[inline(always)]
    fn fractions(self, words: Self::Words, bits: u32) -> F64x8 {
        // SAFETY: `self` proves the instruction set.
        F64x8(unsafe { _mm512_cvtepu64_pd(words.0) }) * self.splat_float(power_of_two(-(bits as i32)))
    }

    #[inline(always)]
    fn store_transposed(self, [a, b, c, d]: [Self::Words; 4], to: &mut [u64], stride: usize) {
        let to = rows_of_four(to, Self::COUNT, stride);
        // SAFETY: `self` proves the instruction set, and each store lies within one of those rows.
        unsafe {
            let even = (_mm512_unpacklo_epi64(a.0, b.0), _mm512_unpacklo_epi64(c.0, d.0));
            let odd = (_mm512_unpackhi_epi64(a.0, b.0), _mm512_unpackhi_epi64(c.0, d.0));
            let lower = _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11);
            let upper = _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15);
            for (lane, (ab, cd), half) in
                [(0, even, lower), (1, odd, lower), (4, even, upper), (5, odd, upper)]
            {
                let rows = _mm512_permutex2var_epi64(ab, half, cd);
                let (first, second) = (_mm512_castsi512_si256(rows), _mm512_extracti64x4_epi64::<1>(rows));
                _mm256_storeu_si256(to.add(lane * stride).cast(), first);
                _mm256_storeu_si256(to.add((lane + 2) * stride).cast(), second);
            }
        }
    }

    #[inline(always)]
    fn fold_rows(self, table: &[Line], rows: &[u64], factors: &[u64]) -> [F64x8; 4] {
        let factors = self.load_floats(factors).0;
        let mut folded = [self.splat_float(0.0); 4];
        // Each vector folds two rows: that of a lane in its lower half, and that of the lane four on in its upper half.
        for lane in 0..4 {
            let first = &table[rows[lane] as usize].0;
            let second = &table[rows[lane + 4] as usize].0;
            let [i, j] = [lane as i64, lane as i64 + 4];
            // SAFETY: `self` proves the instruction set.
            let factor =
                F64x8(unsafe { _mm512_permutexvar_pd(_mm512_setr_epi64(i, i, i, i, j, j, j, j), factors) });
            folded[lane] =
                self.load_halves(first, second) + factor * self.load_halves(&first[4..], &second[4..]);
        }
        let [a, b, c, d] = folded;
        // SAFETY: `self` proves the instruction set.
        unsafe {
            let even = (_mm512_unpacklo_pd(a.0, b.0), _mm512_unpacklo_pd(c.0, d.0));
            let odd = (_mm512_unpackhi_pd(a.0, b.0), _mm512_unpackhi_pd(c.0, d.0));
            let lower = _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13);
            let upper = _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15);
            [
                F64x8(_mm512_permutex2var_pd(even.0, lower, even.1)),
                F64x8(_mm512_permutex2var_pd(odd.0, lower, odd.1)),
                F64x8(_mm512_permutex2var_pd(even.0, upper, even.1)),
                F64x8(_mm512_permutex2var_pd(odd.0, upper, odd.1)),
            ]
        }
    }
}
