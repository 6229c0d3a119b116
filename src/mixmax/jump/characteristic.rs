//! The characteristic polynomial χ of a matrix, and whether it is irreducible.

use crate::mixmax::jump::ring::{Polynomial, QuotientRing};
use crate::mixmax::matrix::{Matrix, Vector};
use crate::mixmax::residue::{P, dot, inverse, mul, mul_add, reduce};
use crate::modular::{Field, minimal_polynomial};

/// The integers modulo 2^61 − 1.
#[derive(Clone, Copy)]
struct Mersenne;

impl Field for Mersenne {
    fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        dot(a, b)
    }

    fn mul_add(self, a: u64, x: u64, c: u64) -> u64 {
        mul_add(a, x, c)
    }

    fn negative_inverse(self, x: u64) -> u64 {
        P - inverse(x)
    }
}

/// χ, as the shortest recurrence of the first word of A^t · (1, 0, …, 0). That is a factor of χ, so if its
/// degree falls short of N then χ is reducible, and there is no result.
pub fn polynomial(matrix: Matrix) -> Option<Polynomial> {
    let mut vector = Vector::unit(matrix.n, 0);
    let mut terms = vec![0; 2 * matrix.n];
    for term in &mut terms {
        *term = vector.words[0];
        matrix.step(&mut vector);
    }
    Some(minimal_polynomial(Mersenne, terms)).filter(|factor| factor.len() == matrix.n + 1)
}

/// The polynomials modulo χ, if χ is irreducible.
pub fn irreducible_ring(matrix: Matrix) -> Option<QuotientRing> {
    polynomial(matrix).map(QuotientRing::new).filter(is_irreducible)
}

fn subtract_multiple(from: &mut [u64], factor: u64, other: &[u64]) {
    from.iter_mut().zip(other).for_each(|(a, &b)| *a = mul_add(P - factor, b, *a));
}

/// Rabin's test: x^(p^N) = x, and x^(p^(N/r)) − x is prime to χ for every prime r that divides N.
pub fn is_irreducible(ring: &QuotientRing) -> bool {
    let n = ring.degree();
    // Putting x^(p^b) for x in x^(p^a) gives x^(p^(a + b)), so all exponents are built up bit by bit.
    let primes = (2..=n).filter(|&r| n.is_multiple_of(r) && (2..r).all(|d| r % d != 0));
    let x = ring.power_of_x(1);
    let mut powers: Vec<_> = [1].into_iter().chain(primes).map(|r| (n / r, x.clone())).collect();
    let mut frobenius = ring.power_of_x(P.into());
    for bit in 0..=n.ilog2() {
        let substitution = Substitution::new(ring, &frobenius);
        for (_, power) in powers.iter_mut().filter(|(exponent, _)| exponent >> bit & 1 == 1) {
            *power = substitution.apply(power);
        }
        frobenius = substitution.apply(&frobenius);
    }
    powers[0].1 == x
        && powers.drain(1..).all(|(_, mut power)| {
            power[1] = reduce(power[1] + P - 1);
            coprime(ring.modulus.clone(), power)
        })
}

/// Puts a fixed g for x, in about √N products (Brent and Kung).
struct Substitution<'a> {
    ring: &'a QuotientRing,
    /// Row i holds the coefficient of x^i in each of g^0 … g^(width − 1).
    rows: Vec<Vec<u64>>,
    /// g^width.
    giant: Polynomial,
}

impl<'a> Substitution<'a> {
    fn new(ring: &'a QuotientRing, g: &[u64]) -> Self {
        let mut rows = vec![Vec::new(); ring.degree()];
        let mut giant = ring.one();
        for _ in 0..2 * ring.degree().isqrt() {
            rows.iter_mut().zip(&giant).for_each(|(row, &c)| row.push(c));
            ring.mul(&mut giant, g);
        }
        Self { ring, rows, giant }
    }

    fn apply(&self, f: &[u64]) -> Polynomial {
        let mut result = vec![0; f.len()];
        for piece in f.chunks(self.rows[0].len()).rev() {
            self.ring.mul(&mut result, &self.giant);
            result.iter_mut().zip(&self.rows).for_each(|(c, row)| *c = reduce(*c + dot(piece, row)));
        }
        result
    }
}

/// Euclid's algorithm. The leading coefficient of `a` is not 0.
fn coprime(mut a: Polynomial, mut b: Polynomial) -> bool {
    while let Some(degree) = b.iter().rposition(|&c| c != 0) {
        b.truncate(degree + 1);
        let over_lead = inverse(b[degree]);
        while a.len() > degree {
            let top = a.pop().expect("a is longer");
            let shift = a.len() - degree;
            subtract_multiple(&mut a[shift..], mul(top, over_lead), &b);
        }
        std::mem::swap(&mut a, &mut b);
    }
    a.len() == 1
}
