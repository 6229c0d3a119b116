//! The arithmetic of RANMAR's step: on one double, and on two in a vector.
//!
//! On x86-64 this names SSE2's instructions. Left to itself, the compiler joins a step's unrelated differences in
//! one vector. It then loads as a whole what the step before stored as one number, and that stall costs more than
//! the step.

#[cfg(not(target_arch = "x86_64"))]
pub use portable::{Two, difference};
#[cfg(target_arch = "x86_64")]
pub use sse2::{Two, difference};

#[cfg(target_arch = "x86_64")]
mod sse2 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    #[derive(Clone, Copy)]
    pub struct Two(__m128d);

    impl Two {
        #[inline(always)]
        pub fn from(lanes: [f64; 2]) -> Self {
            // SAFETY: both types are two doubles.
            Self(unsafe { transmute::<[f64; 2], __m128d>(lanes) })
        }

        #[inline(always)]
        pub fn lanes(self) -> [f64; 2] {
            // SAFETY: both types are two doubles.
            unsafe { transmute::<__m128d, [f64; 2]>(self.0) }
        }

        #[inline(always)]
        pub fn times(self, other: Self) -> Self {
            // SAFETY: every x86-64 CPU has SSE2.
            Self(unsafe { _mm_mul_pd(self.0, other.0) })
        }

        /// Adds `modulus` to the lanes that are negative, with no branch.
        #[inline(always)]
        pub fn add_where_negative(self, modulus: f64) -> Self {
            // SAFETY: every x86-64 CPU has SSE2.
            unsafe {
                let negative = _mm_cmplt_pd(self.0, _mm_setzero_pd());
                Self(_mm_add_pd(self.0, _mm_and_pd(negative, _mm_set1_pd(modulus))))
            }
        }

        /// Whether both lanes are equal.
        #[inline(always)]
        pub fn equals(self, other: Self) -> bool {
            // SAFETY: every x86-64 CPU has SSE2.
            unsafe { _mm_movemask_pd(_mm_cmpneq_pd(self.0, other.0)) == 0 }
        }
    }

    /// `a` − `b`, with `modulus` added if that is negative, and with no branch.
    #[inline(always)]
    pub fn difference(mut a: f64, b: f64, modulus: f64) -> f64 {
        // SAFETY: these instructions of SSE2 change only the registers that are named.
        unsafe {
            std::arch::asm!(
                "subsd {a}, {b}",
                "movapd {mask}, {a}",
                "cmpltsd {mask}, {zero}",
                "andpd {mask}, {modulus}",
                "addsd {a}, {mask}",
                a = inout(xmm_reg) a,
                b = in(xmm_reg) b,
                modulus = in(xmm_reg) modulus,
                zero = in(xmm_reg) 0.0,
                mask = out(xmm_reg) _,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        a
    }

    impl std::ops::Sub for Two {
        type Output = Self;

        #[inline(always)]
        fn sub(self, other: Self) -> Self {
            // SAFETY: every x86-64 CPU has SSE2.
            Self(unsafe { _mm_sub_pd(self.0, other.0) })
        }
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod portable {
    #[derive(Clone, Copy)]
    pub struct Two([f64; 2]);

    impl Two {
        #[inline(always)]
        pub fn from(lanes: [f64; 2]) -> Self {
            Self(lanes)
        }

        #[inline(always)]
        pub fn lanes(self) -> [f64; 2] {
            self.0
        }

        #[inline(always)]
        pub fn times(self, other: Self) -> Self {
            Self([self.0[0] * other.0[0], self.0[1] * other.0[1]])
        }

        #[inline(always)]
        pub fn add_where_negative(self, modulus: f64) -> Self {
            Self([add_if_negative(self.0[0], modulus), add_if_negative(self.0[1], modulus)])
        }

        #[inline(always)]
        pub fn equals(self, other: Self) -> bool {
            self.0 == other.0
        }
    }

    #[inline(always)]
    pub fn difference(a: f64, b: f64, modulus: f64) -> f64 {
        add_if_negative(a - b, modulus)
    }

    #[inline(always)]
    fn add_if_negative(value: f64, modulus: f64) -> f64 {
        value + std::hint::select_unpredictable(value < 0.0, modulus, 0.0)
    }

    impl std::ops::Sub for Two {
        type Output = Self;

        #[inline(always)]
        fn sub(self, other: Self) -> Self {
            Self([self.0[0] - other.0[0], self.0[1] - other.0[1]])
        }
    }
}
