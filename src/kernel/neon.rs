//! Two lanes with AArch64 Advanced SIMD.

use std::arch::aarch64::*;

use super::cast::Line;
use super::lanes::{Floats, Job, Lanes, Words, operators, rows_of_four};

cpufeatures::new!(features, "neon");

/// Proof that the CPU and the operating system support every feature that `run` enables.
#[derive(Clone, Copy)]
pub(crate) struct Neon(());

#[derive(Clone, Copy)]
pub(crate) struct U64x2(uint64x2_t);

#[derive(Clone, Copy)]
pub(crate) struct F64x2(float64x2_t);

impl Neon {
    pub fn detect() -> Option<Self> {
        features::get().then_some(Self(()))
    }

    #[inline]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        #[target_feature(enable = "neon")]
        #[inline(never)]
        fn enabled<J: Job>(lanes: Neon, job: J) -> J::Output {
            job.run(lanes)
        }
        // SAFETY: `self` proves that these features were detected.
        unsafe { enabled(self, job) }
    }
}

operators! { U64x2:
    Add add |a, b: Self| vaddq_u64(a.0, b.0);
    Sub sub |a, b: Self| vsubq_u64(a.0, b.0);
    BitAnd bitand |a, b: Self| vandq_u64(a.0, b.0);
    BitOr bitor |a, b: Self| vorrq_u64(a.0, b.0);
    BitXor bitxor |a, b: Self| veorq_u64(a.0, b.0);
    Shl shl |a, n: u32| vshlq_u64(a.0, vdupq_n_s64(n.into()));
    Shr shr |a, n: u32| vshlq_u64(a.0, vdupq_n_s64(-i64::from(n)));
}

operators! { F64x2:
    Add add |a, b: Self| vaddq_f64(a.0, b.0);
    Sub sub |a, b: Self| vsubq_f64(a.0, b.0);
    Mul mul |a, b: Self| vmulq_f64(a.0, b.0);
    Div div |a, b: Self| vdivq_f64(a.0, b.0);
}

impl Words for U64x2 {
    #[inline(always)]
    fn store(self, to: &mut [u64]) {
        // SAFETY: the vector proves the instruction set, and the slice has room for it.
        unsafe { vst1q_u64(to[..2].as_mut_ptr(), self.0) }
    }

    #[inline(always)]
    fn min_halves(self, other: Self) -> Self {
        // SAFETY: the vector proves the instruction set.
        Self(unsafe {
            vreinterpretq_u64_u32(vminq_u32(vreinterpretq_u32_u64(self.0), vreinterpretq_u32_u64(other.0)))
        })
    }

    #[inline(always)]
    fn opaque(self) -> Self {
        #[target_feature(enable = "neon")]
        #[inline]
        fn enabled(mut words: uint64x2_t) -> uint64x2_t {
            // SAFETY: there is no instruction.
            unsafe {
                std::arch::asm!("/* {0:v} */", inout(vreg) words, options(pure, nomem, nostack, preserves_flags))
            };
            words
        }
        // SAFETY: the vector proves the instruction set.
        Self(unsafe { enabled(self.0) })
    }

    #[inline(always)]
    fn any_negative(self) -> bool {
        // SAFETY: the vector proves the instruction set.
        unsafe { (vgetq_lane_u64::<0>(self.0) | vgetq_lane_u64::<1>(self.0)) >> 63 != 0 }
    }
}

impl Floats for F64x2 {
    #[inline(always)]
    fn sqrt(self) -> Self {
        // SAFETY: the vector proves the instruction set.
        Self(unsafe { vsqrtq_f64(self.0) })
    }

    #[inline(always)]
    fn mul_add(self, other: Self, addend: Self) -> Self {
        // SAFETY: the vector proves the instruction set.
        Self(unsafe { vfmaq_f64(addend.0, self.0, other.0) })
    }
}

impl Lanes for Neon {
    const COUNT: usize = 2;

    type Words = U64x2;
    type Floats = F64x2;

    #[inline(always)]
    fn splat(self, word: u64) -> U64x2 {
        // SAFETY: `self` proves the instruction set.
        U64x2(unsafe { vdupq_n_u64(word) })
    }

    #[inline(always)]
    fn splat_float(self, float: f64) -> F64x2 {
        // SAFETY: `self` proves the instruction set.
        F64x2(unsafe { vdupq_n_f64(float) })
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> U64x2 {
        // SAFETY: `self` proves the instruction set, and the slice holds a vector.
        U64x2(unsafe { vld1q_u64(from[..2].as_ptr()) })
    }

    #[inline(always)]
    fn as_floats(self, words: U64x2) -> F64x2 {
        // SAFETY: `self` proves the instruction set.
        F64x2(unsafe { vreinterpretq_f64_u64(words.0) })
    }

    #[inline(always)]
    fn as_words(self, floats: F64x2) -> U64x2 {
        // SAFETY: `self` proves the instruction set.
        U64x2(unsafe { vreinterpretq_u64_f64(floats.0) })
    }

    #[inline(always)]
    fn store_transposed(self, [a, b, c, d]: [U64x2; 4], to: &mut [u64], stride: usize) {
        let to = rows_of_four(to, Self::COUNT, stride);
        // SAFETY: `self` proves the instruction set, and each store lies within one of those rows.
        unsafe {
            vst1q_u64(to, vzip1q_u64(a.0, b.0));
            vst1q_u64(to.add(2), vzip1q_u64(c.0, d.0));
            vst1q_u64(to.add(stride), vzip2q_u64(a.0, b.0));
            vst1q_u64(to.add(stride + 2), vzip2q_u64(c.0, d.0));
        }
    }

    #[inline(always)]
    fn fold_rows(self, table: &[Line], rows: &[u64], factors: &[u64]) -> [F64x2; 4] {
        let mut folded = [[self.splat_float(0.0); 2]; 2];
        for lane in 0..2 {
            let row = &table[rows[lane] as usize].0;
            let factor = self.splat_float(f64::from_bits(factors[lane]));
            folded[lane][0] = self.load_floats(row) + factor * self.load_floats(&row[4..]);
            folded[lane][1] = self.load_floats(&row[2..]) + factor * self.load_floats(&row[6..]);
        }
        let [a, b] = folded;
        // SAFETY: `self` proves the instruction set.
        unsafe {
            [
                F64x2(vzip1q_f64(a[0].0, b[0].0)),
                F64x2(vzip2q_f64(a[0].0, b[0].0)),
                F64x2(vzip1q_f64(a[1].0, b[1].0)),
                F64x2(vzip2q_f64(a[1].0, b[1].0)),
            ]
        }
    }
}
