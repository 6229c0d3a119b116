//! Seeding and skipping. As χ(A) = 0, the power A^t is g(A) for g = x^t mod χ, which has only N terms.

use std::sync::OnceLock;

use super::characteristic;
use super::dense::{self, Dense};
use super::matrix::{Matrix, Vector};
use super::residue::{mul_add, positive_sum};
use super::ring::{Polynomial, Ring};
use crate::cache::{Cache, Shared};

/// The number D of a seed, least significant byte first.
pub type Index = [u8; 20];

/// All that is derived from one matrix. Each part is worked out when it is first needed.
pub struct Jumps {
    pub matrix: Matrix,
    ring: OnceLock<Option<Ring>>,
    irreducible: OnceLock<bool>,
    /// One for each digit of an [`Index`].
    places: Box<[Place]>,
    /// For small N, the matrix that takes g to g(A) · (1, 0, …, 0).
    orbit: OnceLock<Dense>,
}

#[derive(Default)]
struct Place {
    /// The jump for the digit 1.
    unit: OnceLock<Polynomial>,
    /// The jumps for the digits from 1 up, end to end.
    digits: OnceLock<Vec<u64>>,
}

impl Jumps {
    pub fn of(matrix: Matrix) -> Shared<Self> {
        static CACHE: Cache<Matrix, Jumps> = Cache::new();
        CACHE.get(&matrix, || {
            let places = (0..8 * size_of::<Index>() / digit_bits(matrix)).map(|_| Place::default()).collect();
            let (ring, irreducible, orbit) = Default::default();
            Self { matrix, ring, irreducible, places, orbit }
        })
    }

    fn ring_if_any(&self) -> Option<&Ring> {
        self.ring.get_or_init(|| characteristic::polynomial(self.matrix).map(Ring::new)).as_ref()
    }

    pub fn ring(&self) -> &Ring {
        self.ring_if_any().expect("a matrix with a reducible polynomial is refused")
    }

    pub fn is_irreducible(&self) -> bool {
        *self.irreducible.get_or_init(|| self.ring_if_any().is_some_and(characteristic::is_irreducible))
    }

    fn unit(&self, place: usize) -> &[u64] {
        self.places[place].unit.get_or_init(|| {
            let (mut unit, squarings) = match place {
                0 => (self.ring().power_of_x(1), self.matrix.seed_spacing()),
                _ => (self.unit(place - 1).to_vec(), digit_bits(self.matrix) as u32),
            };
            self.ring().square(&mut unit, squarings);
            unit
        })
    }

    /// The jump for a nonzero digit.
    fn digit(&self, place: usize, digit: usize) -> &[u64] {
        let n = self.matrix.n;
        if digit == 1 {
            return self.unit(place);
        }
        let digits = self.places[place].digits.get_or_init(|| {
            let mut digits = self.unit(place).repeat((1 << digit_bits(self.matrix)) - 1);
            for start in (n..digits.len()).step_by(n) {
                let (before, after) = digits.split_at_mut(start);
                self.ring().mul(&mut after[..n], &before[start - n..]);
            }
            digits
        });
        &digits[(digit - 1) * n..][..n]
    }

    /// x^(D · 2^e) mod χ.
    pub fn seed_polynomial(&self, index: &Index) -> Polynomial {
        let (ring, bits) = (self.ring(), digit_bits(self.matrix));
        let mut factors = (0..self.places.len()).filter_map(|place| {
            let digit = usize::from(index[place * bits / 8]) >> (place * bits % 8) & ((1 << bits) - 1);
            (digit != 0).then(|| self.digit(place, digit))
        });
        let mut product = factors.next().map_or_else(|| ring.one(), <[u64]>::to_vec);
        factors.for_each(|factor| ring.mul(&mut product, factor));
        product
    }

    /// Sets `vector` to the residues of A^(D · 2^e) · (1, 0, …, 0).
    pub fn seed(&self, index: &Index, vector: &mut Vector) {
        let (n, g) = (self.matrix.n, self.seed_polynomial(index));
        if n > dense::LARGEST {
            *vector = self.apply(&g, &Vector::unit(n, 0));
            return;
        }
        let orbit = self.orbit.get_or_init(|| {
            Dense::from_columns(n, |j| self.advance(&Vector::unit(n, 0), j as u128, 1).words)
        });
        vector.words.fill(0);
        orbit.add_product(&g, &mut vector.words);
        vector.sum = positive_sum(&vector.words);
    }

    /// The residues of A^(count · stride) · `vector`.
    pub fn advance(&self, vector: &Vector, count: u128, stride: u32) -> Vector {
        self.apply(&self.ring().power(&self.ring().power_of_x(count), stride), vector)
    }

    /// The residues of g(A) · `vector`, by Horner's rule.
    fn apply(&self, g: &[u64], vector: &Vector) -> Vector {
        let mut result = Vector::new(vec![0; self.matrix.n]);
        for &coefficient in g.iter().rev().skip_while(|&&coefficient| coefficient == 0) {
            self.matrix.step(&mut result);
            for (word, &v) in result.words.iter_mut().zip(&vector.words) {
                *word = mul_add(coefficient, v, *word);
            }
            result.sum = mul_add(coefficient, vector.sum, result.sum);
        }
        Vector::new(result.words)
    }
}

/// The width of a digit of an index. A full table then takes at most 1.3 MiB up to N = 1024.
fn digit_bits(matrix: Matrix) -> usize {
    match matrix.n {
        ..=20 => 8,
        21..=256 => 4,
        _ => 1,
    }
}
