//! Two vectors as one, which gives a narrow unit a second chain of work to hide its latency behind.

#![deny(unsafe_code)]

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Shl, Shr, Sub};

use super::lanes::{Floats, Lanes, Words};

/// Twice the lanes of `L`.
#[derive(Clone, Copy)]
pub(crate) struct Twice<L>(pub L);

/// The lower lanes, then the upper ones.
#[derive(Clone, Copy)]
pub(crate) struct Pair<V>(V, V);

macro_rules! pairwise {
    ($($trait:ident $method:ident),* ; $($shift:ident $by:ident),*) => {
        $(impl<V: $trait<Output = V>> $trait for Pair<V> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0), self.1.$method(other.1))
            }
        })*
        $(impl<V: Words> $shift<u32> for Pair<V> {
            type Output = Self;

            #[inline(always)]
            fn $by(self, n: u32) -> Self {
                Self(self.0.$by(n), self.1.$by(n))
            }
        })*
    };
}
pairwise!(Add add, Sub sub, Mul mul, Div div, BitAnd bitand, BitOr bitor, BitXor bitxor; Shl shl, Shr shr);

impl<V: Words> Words for Pair<V> {
    #[inline(always)]
    fn store(self, to: &mut [u64]) {
        self.0.store(to);
        self.1.store(&mut to[size_of::<V>() / size_of::<u64>()..]);
    }

    #[inline(always)]
    fn opaque(self) -> Self {
        Self(self.0.opaque(), self.1.opaque())
    }

    #[inline(always)]
    fn any_negative(self) -> bool {
        (self.0 | self.1).any_negative()
    }

    #[inline(always)]
    fn min_halves(self, other: Self) -> Self {
        Self(self.0.min_halves(other.0), self.1.min_halves(other.1))
    }
}

impl<V: Floats> Floats for Pair<V> {
    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(self.0.sqrt(), self.1.sqrt())
    }

    #[inline(always)]
    fn mul_add(self, other: Self, addend: Self) -> Self {
        Self(self.0.mul_add(other.0, addend.0), self.1.mul_add(other.1, addend.1))
    }
}

impl<L: Lanes> Lanes for Twice<L> {
    const COUNT: usize = 2 * L::COUNT;
    const FUSED: bool = L::FUSED;
    const MIN_HALVES: bool = L::MIN_HALVES;
    const PORTABLE: bool = L::PORTABLE;

    type Words = Pair<L::Words>;
    type Floats = Pair<L::Floats>;

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Words {
        Pair(self.0.splat(word), self.0.splat(word))
    }

    #[inline(always)]
    fn splat_float(self, float: f64) -> Self::Floats {
        Pair(self.0.splat_float(float), self.0.splat_float(float))
    }

    #[inline(always)]
    fn load(self, from: &[u64]) -> Self::Words {
        Pair(self.0.load(from), self.0.load(&from[L::COUNT..]))
    }

    #[inline(always)]
    fn as_floats(self, words: Self::Words) -> Self::Floats {
        Pair(self.0.as_floats(words.0), self.0.as_floats(words.1))
    }

    #[inline(always)]
    fn as_words(self, floats: Self::Floats) -> Self::Words {
        Pair(self.0.as_words(floats.0), self.0.as_words(floats.1))
    }

    #[inline(always)]
    fn store_transposed(self, [a, b, c, d]: [Self::Words; 4], to: &mut [u64], stride: usize) {
        self.0.store_transposed([a.0, b.0, c.0, d.0], to, stride);
        self.0.store_transposed([a.1, b.1, c.1, d.1], &mut to[L::COUNT * stride..], stride);
    }
}
