//! Lanes as plain arrays, which the compiler maps to whatever the target has.

#![deny(unsafe_code)]

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Shl, Shr, Sub};

use super::lanes::{Floats, Job, Lanes, Words};

/// `N` lanes in safe Rust. The portable kernel has two. With eight it is the tests' model of AVX-512.
#[derive(Clone, Copy)]
pub(crate) struct Portable<const N: usize>;

/// One lane is a plain number, so scalar code can share an algorithm with the vectors.
pub(crate) const ONE_LANE: Portable<1> = Portable;

#[derive(Clone, Copy)]
pub(crate) struct Array<T, const N: usize>([T; N]);

/// Keeps a job out of line, as the other kernels' entry points do.
#[inline(never)]
pub(super) fn run<const N: usize, J: Job>(lanes: Portable<N>, job: J) -> J::Output {
    job.run(lanes)
}

impl<T: Copy, const N: usize> Array<T, N> {
    #[inline(always)]
    fn zip(mut self, other: Self, operation: impl Fn(T, T) -> T) -> Self {
        for lane in 0..N {
            self.0[lane] = operation(self.0[lane], other.0[lane]);
        }
        self
    }
}

macro_rules! lanewise {
    ($lane:ty: $($trait:ident $method:ident $operation:expr;)*) => {$(
        impl<const N: usize> $trait for Array<$lane, N> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, $operation)
            }
        }
    )*};
}

lanewise! { u64:
    Add add u64::wrapping_add;
    Sub sub u64::wrapping_sub;
    BitAnd bitand u64::bitand;
    BitOr bitor u64::bitor;
    BitXor bitxor u64::bitxor;
}

lanewise! { f64:
    Add add f64::add;
    Sub sub f64::sub;
    Mul mul f64::mul;
    Div div f64::div;
}

impl<const N: usize> Shl<u32> for Array<u64, N> {
    type Output = Self;

    #[inline(always)]
    fn shl(self, n: u32) -> Self {
        self.zip(self, |word, _| word << n)
    }
}

impl<const N: usize> Shr<u32> for Array<u64, N> {
    type Output = Self;

    #[inline(always)]
    fn shr(self, n: u32) -> Self {
        self.zip(self, |word, _| word >> n)
    }
}

impl<const N: usize> Words for Array<u64, N> {
    #[inline(always)]
    fn store(self, to: &mut [u64]) {
        to[..N].copy_from_slice(&self.0);
    }

    #[inline(always)]
    fn min_halves(self, other: Self) -> Self {
        self.zip(other, |a, b| (a >> 32).min(b >> 32) << 32 | u64::from((a as u32).min(b as u32)))
    }

    #[inline(always)]
    fn any_negative(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) >> 63 != 0
    }

    fn mul_add_52(self, other: Self, [low, high]: [Self; 2]) -> [Self; 2] {
        const MASK: u64 = (1 << 52) - 1;
        let product = |a: u64, b: u64| u128::from(a & MASK) * u128::from(b & MASK);
        [
            low + self.zip(other, |a, b| product(a, b) as u64 & MASK),
            high + self.zip(other, |a, b| (product(a, b) >> 52) as u64),
        ]
    }
}

impl<const N: usize> Floats for Array<f64, N> {
    #[inline(always)]
    fn sqrt(self) -> Self {
        self.zip(self, |float, _| float.sqrt())
    }

    #[inline(always)]
    fn mul_add(self, other: Self, addend: Self) -> Self {
        self * other + addend
    }
}

impl<const N: usize> Lanes for Portable<N> {
    const COUNT: usize = N;
    const IFMA: bool = N == 8;
    const FUSED: bool = false;
    const MIN_HALVES: bool = N == 8;
    const PORTABLE: bool = N != 8;

    type Words = Array<u64, N>;
    type Floats = Array<f64, N>;

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Words {
        Array([word; N])
    }

    #[inline(always)]
    fn splat_float(self, float: f64) -> Self::Floats {
        Array([float; N])
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> Self::Words {
        Array(*from.first_chunk().expect("a whole vector"))
    }

    #[inline(always)]
    fn as_floats(self, words: Self::Words) -> Self::Floats {
        Array(words.0.map(f64::from_bits))
    }

    #[inline(always)]
    fn as_words(self, floats: Self::Floats) -> Self::Words {
        Array(floats.0.map(f64::to_bits))
    }

    #[inline(always)]
    fn store_transposed(self, [a, b, c, d]: [Self::Words; 4], to: &mut [u64], stride: usize) {
        for lane in 0..N {
            to[lane * stride..][..4].copy_from_slice(&[a.0[lane], b.0[lane], c.0[lane], d.0[lane]]);
        }
    }
}

impl<T> From<T> for Array<T, 1> {
    #[inline(always)]
    fn from(number: T) -> Self {
        Self([number])
    }
}

impl From<Array<f64, 1>> for f64 {
    #[inline(always)]
    fn from(lane: Array<f64, 1>) -> Self {
        lane.0[0]
    }
}

impl From<Array<u64, 1>> for u64 {
    #[inline(always)]
    fn from(lane: Array<u64, 1>) -> Self {
        lane.0[0]
    }
}
