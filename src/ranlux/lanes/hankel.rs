//! A Hankel matrix times a vector, y[r] = Σ t[r + j] · v[j], with Karatsuba's saving.
//!
//! Split in halves, the matrix has three different blocks, and three products do for four:
//!
//! ```text
//! | y0 |   | H0 H1 | | v0 |          y0 = (H0 + H1) v0 + M
//! | y1 | = | H1 H2 | | v1 |          y1 = (H1 + H2) v1 − M,      M = H1 (v1 − v0)
//! ```
//!
//! The sums of entries are tabulated, and the differences of limbs serve a whole round, so each level saves
//! a quarter of the multiplications nearly for free. A matrix or vector with all those sums or differences written
//! out is called *spread*. The recursion is in the type, and unrolls completely.

use std::marker::PhantomData;
use std::ops::{Add, Sub};

/// The most rows that a half has.
const HALF: usize = 12;

/// The numbers that a product is made of.
pub(super) trait Terms: Copy {
    /// An entry of the matrix, the same in all lanes.
    type Entry: Copy;
    /// An element of the vector.
    type Limb: Copy;
    type Sum: Copy + Add<Output = Self::Sum> + Sub<Output = Self::Sum>;

    /// A zero that the compiler may drop from a sum.
    fn zero(self) -> Self::Sum;

    fn mul_add(self, entry: Self::Entry, limb: Self::Limb, sum: Self::Sum) -> Self::Sum;
}

/// A way to multiply by a matrix of `N` rows.
pub(super) trait Hankel {
    const N: usize;
    /// The length of the spread matrix.
    const ENTRIES: usize;
    /// The length of the spread vector.
    const LIMBS: usize;

    /// Appends the spread matrix that the 2N − 1 entries `t` make.
    fn spread_entries<T: Copy + Add<Output = T>>(t: &[T], spread: &mut Vec<T>);

    fn spread_limbs<V: Copy + Sub<Output = V>>(v: &[V], spread: &mut [V]);

    /// Adds the product of the spread matrix and vector to `sums`.
    fn accumulate<T: Terms>(terms: T, entries: &[T::Entry], limbs: &[T::Limb], sums: &mut [T::Sum]);
}

pub(super) struct Schoolbook<const N: usize>;

impl<const N: usize> Hankel for Schoolbook<N> {
    const N: usize = N;
    const ENTRIES: usize = 2 * N - 1;
    const LIMBS: usize = N;

    fn spread_entries<T: Copy>(t: &[T], spread: &mut Vec<T>) {
        spread.extend_from_slice(&t[..Self::ENTRIES]);
    }

    #[inline(always)]
    fn spread_limbs<V: Copy>(v: &[V], spread: &mut [V]) {
        spread[..N].copy_from_slice(&v[..N]);
    }

    #[inline(always)]
    fn accumulate<T: Terms>(terms: T, entries: &[T::Entry], limbs: &[T::Limb], sums: &mut [T::Sum]) {
        for j in 0..N {
            for r in 0..N {
                sums[r] = terms.mul_add(entries[r + j], limbs[j], sums[r]);
            }
        }
    }
}

/// Karatsuba's saving for three rows: six products do for nine. Each pair r < j shares M = t[r + j] (v[j] − v[r]),
/// and y[r] is v[r] times the sum of its row, plus or minus the M of its two pairs. That takes no more additions,
/// so it pays wherever they are not fused with the multiplications.
pub(super) struct Triple;

impl Hankel for Triple {
    const N: usize = 3;
    const ENTRIES: usize = 6;
    const LIMBS: usize = 6;

    fn spread_entries<T: Copy + Add<Output = T>>(t: &[T], spread: &mut Vec<T>) {
        spread.extend((0..3).map(|r| t[r] + t[r + 1] + t[r + 2]));
        spread.extend_from_slice(&t[1..4]);
    }

    #[inline(always)]
    fn spread_limbs<V: Copy + Sub<Output = V>>(v: &[V], spread: &mut [V]) {
        spread[..6].copy_from_slice(&[v[0], v[1], v[2], v[1] - v[0], v[2] - v[0], v[2] - v[1]]);
    }

    #[inline(always)]
    fn accumulate<T: Terms>(terms: T, entries: &[T::Entry], limbs: &[T::Limb], sums: &mut [T::Sum]) {
        let mut products = [terms.zero(); 6];
        for (i, product) in products.iter_mut().enumerate() {
            *product = terms.mul_add(entries[i], limbs[i], *product);
        }
        let [y0, y1, y2, m01, m02, m12] = products;
        sums[0] = sums[0] + (y0 + m01 + m02);
        sums[1] = sums[1] + (y1 - m01 + m12);
        sums[2] = sums[2] + (y2 - m02 - m12);
    }
}

/// Twice the size of `H`, by three of its products. The spread matrix and vector hold M's part, then y0's, then y1's.
pub(super) struct Karatsuba<H>(PhantomData<H>);

impl<H: Hankel> Hankel for Karatsuba<H> {
    const N: usize = 2 * H::N;
    const ENTRIES: usize = 3 * H::ENTRIES;
    const LIMBS: usize = 3 * H::LIMBS;

    fn spread_entries<T: Copy + Add<Output = T>>(t: &[T], spread: &mut Vec<T>) {
        let neighbours: Vec<T> = t.iter().zip(&t[H::N..]).map(|(&a, &b)| a + b).collect();
        for block in [&t[H::N..], &neighbours, &neighbours[H::N..]] {
            H::spread_entries(block, spread);
        }
    }

    #[inline(always)]
    fn spread_limbs<V: Copy + Sub<Output = V>>(v: &[V], spread: &mut [V]) {
        let mut difference = [v[0]; HALF];
        for j in 0..H::N {
            difference[j] = v[H::N + j] - v[j];
        }
        H::spread_limbs(&difference, spread);
        H::spread_limbs(v, &mut spread[H::LIMBS..]);
        H::spread_limbs(&v[H::N..], &mut spread[2 * H::LIMBS..]);
    }

    #[inline(always)]
    fn accumulate<T: Terms>(terms: T, entries: &[T::Entry], limbs: &[T::Limb], sums: &mut [T::Sum]) {
        let mut shared = [terms.zero(); HALF];
        H::accumulate(terms, entries, limbs, &mut shared);
        for r in 0..H::N {
            sums[r] = sums[r] + shared[r];
            sums[H::N + r] = sums[H::N + r] - shared[r];
        }
        H::accumulate(terms, &entries[2 * H::ENTRIES..], &limbs[2 * H::LIMBS..], &mut sums[H::N..]);
        H::accumulate(terms, &entries[H::ENTRIES..], &limbs[H::LIMBS..], sums);
    }
}
