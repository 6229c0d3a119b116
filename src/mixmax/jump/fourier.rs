//! Products of long polynomials over GF(p), by an exact Fourier transform over GF(p²).
//!
//! GF(p) has no roots of unity of high even order, but GF(p²) = GF(p)[i] has those of order 2^62. Modulo
//! x^h − i, the coefficient of x^(h + j) becomes the imaginary part of that of x^j. So a transform of h points
//! multiplies polynomials over GF(p) modulo x^(2h) + 1. Each level splits x^(2w) − r² into x^w ∓ r.

use crate::mixmax::residue::{BITS, P, fold, inverse, product, reduce, rotate};

/// Both parts are words of at most p + 7.
#[derive(Clone, Copy)]
pub struct Complex(u64, u64);

/// A factor whose parts are residues times 8, which puts bit 61 of each product at the edge of a word.
#[derive(Clone, Copy)]
struct Scaled(u64, u64);

impl Scaled {
    #[inline(always)]
    fn of(z: Complex) -> Self {
        Self(8 * reduce(z.0), 8 * reduce(z.1))
    }

    /// The inverse of a root of unity, whose norm is 1.
    #[inline(always)]
    fn conjugate(self) -> Self {
        Self(self.0, 8 * P - self.1)
    }

    /// Its product with a + b·i, not yet folded. Each part is below 2^61 + a + b.
    #[inline(always)]
    fn times(self, a: u64, b: u64) -> (u64, u64) {
        let halves = |wide: u128| (wide as u64 >> 3) + (wide >> 64) as u64;
        (
            halves(product(a, self.0) + product(b, self.conjugate().1)),
            halves(product(a, self.1) + product(b, self.0)),
        )
    }
}

impl Complex {
    #[inline(always)]
    fn folded((a, b): (u64, u64)) -> Self {
        Self(fold(a), fold(b))
    }

    /// a and b are at most 4p.
    #[inline(always)]
    fn plus(self, (a, b): (u64, u64)) -> Self {
        Self::folded((self.0 + a, self.1 + b))
    }

    #[inline(always)]
    fn minus(self, (a, b): (u64, u64)) -> Self {
        self.plus((4 * P - a, 4 * P - b))
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self::folded(Scaled::of(other).times(self.0, self.1))
    }

    fn conjugate(self) -> Self {
        Self(self.0, fold(2 * P - self.1))
    }

    fn squared(self, times: u32) -> Self {
        (0..times).fold(self, |z, _| z.times(z))
    }

    /// A root of unity of order 2^`log`, from a tower of square roots that has i at order 4.
    fn root(log: u32) -> Self {
        // 4 + i is no square, as its norm 17 is none in GF(p). So its power (p − 1), which is its conjugate
        // over itself, has order p + 1 = 2^61.
        let over_norm = Self(inverse(17), 0);
        let root = Self(4, 1).conjugate().squared(1).times(over_norm);
        let root = if reduce(root.squared(BITS - 2).1) == 1 { root } else { root.conjugate() };
        root.squared(BITS - log)
    }
}

/// Transforms for products modulo x^`length` + 1.
pub struct Fourier {
    /// The r of each split, level by level from index 1, as in a binary heap.
    roots: Vec<Scaled>,
}

impl Fourier {
    /// `length` is a power of two, and at least 4.
    pub fn new(length: usize) -> Self {
        let mut roots = vec![Complex(1, 0)];
        for level in 0..(length / 2).ilog2() {
            let first = roots.len();
            roots.push(Complex::root(level + 3));
            for bit in 0..level {
                let turn = Complex::root(bit + 2);
                roots.extend_from_within(first..);
                roots[first + (1 << bit)..].iter_mut().for_each(|root| *root = root.times(turn));
            }
        }
        Self { roots: roots.into_iter().map(Scaled::of).collect() }
    }

    pub fn length(&self) -> usize {
        2 * self.roots.len()
    }

    /// The values of a polynomial of any degree at the roots of x^h − i.
    pub fn forward(&self, coefficients: &[u64]) -> Vec<Complex> {
        let points = self.roots.len();
        let mut values = vec![Complex(0, 0); points];
        for (power_of_i, part) in coefficients.chunks(points).enumerate() {
            for (value, &c) in values.iter_mut().zip(part) {
                let term = if power_of_i & 1 == 0 { (c, 0) } else { (0, c) };
                *value = if power_of_i & 2 == 0 { value.plus(term) } else { value.minus(term) };
            }
        }
        for level in 0..points.ilog2() {
            self.butterflies(level, &mut values, |a, b, root| {
                let b = root.times(b.0, b.1);
                (a.plus(b), a.minus(b))
            });
        }
        values
    }

    /// The coefficients of the product of two transformed polynomials.
    pub fn product(&self, mut values: Vec<Complex>, other: &[Complex]) -> Vec<u64> {
        values.iter_mut().zip(other).for_each(|(a, &b)| *a = a.times(b));
        let levels = values.len().ilog2();
        for level in (0..levels).rev() {
            self.butterflies(level, &mut values, |a, b, root| {
                let difference = root.conjugate().times(a.0 + 2 * P - b.0, a.1 + 2 * P - b.1);
                (a.plus((b.0, b.1)), Complex::folded(difference))
            });
        }
        let parts = values.iter().map(|z| z.0).chain(values.iter().map(|z| z.1));
        parts.map(|part| reduce(rotate(part, BITS - levels))).collect()
    }

    #[inline(always)]
    fn butterflies(
        &self,
        level: u32,
        values: &mut [Complex],
        butterfly: impl Fn(Complex, Complex, Scaled) -> (Complex, Complex),
    ) {
        let width = values.len() >> (level + 1);
        for (pair, &root) in values.chunks_exact_mut(2 * width).zip(&self.roots[1 << level..]) {
            let (low, high) = pair.split_at_mut(width);
            for (a, b) in low.iter_mut().zip(high) {
                let (new_a, new_b) = butterfly(*a, *b, root);
                *a = new_a;
                *b = new_b;
            }
        }
    }
}
