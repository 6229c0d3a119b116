//! The step as a product in a cyclic group, which gives its period and its powers. This needs β ≠ 0.
//!
//! Take the polynomials a·s + b over GF(2^k), modulo s² + s + c with c = α / β². Let each stand for the point
//! γ = (α / β)·a / b, so that 1 stands for 0 and s for ∞. Multiplying by s is then the Möbius map
//! γ → α / γ + β. Up to scalars, the units are a cyclic group of order 2^k + 1 or 2^k − 1. In the second case
//! two points are left over, and the map fixes them.

use super::field::Field;
use super::parameters::Parameters;
use crate::kernel::clmul::{Job, Multiplier};
use crate::modular::power;
use crate::modular::primes::factors;

/// a·s + b.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Element {
    pub a: u64,
    pub b: u64,
}

impl Element {
    pub const ONE: Self = Self { a: 0, b: 1 };
    const S: Self = Self { a: 1, b: 0 };

    /// The conjugate, which is the inverse up to a scalar.
    pub fn inverse(self) -> Self {
        Self { a: self.a, b: self.a ^ self.b }
    }
}

/// The order T of the Möbius map, which is the length of each of its cycles but the fixed points.
pub(super) struct Order {
    pub value: u128,
    /// The prime factors, rising, and repeated as often as they divide.
    pub primes: Vec<u128>,
}

pub(super) struct Group<'a> {
    field: &'a Field,
    /// α / β.
    scale: u64,
    c: u64,
}

impl<'a> Group<'a> {
    pub fn new(field: &'a Field, Parameters { alpha, beta, .. }: Parameters) -> Self {
        let inverse = field.div(1, beta);
        let scale = field.mul(alpha, inverse);
        Self { field, scale, c: field.mul(scale, inverse) }
    }

    pub fn mul(&self, u: Element, v: Element) -> Element {
        struct Product<'a>(&'a Group<'a>, Element, Element);
        impl Job for Product<'_> {
            type Output = Element;
            #[inline(always)]
            fn run<M: Multiplier>(self, m: M) -> Element {
                let Self(&Group { field, c, .. }, u, v) = self;
                let high = field.mul_on(m, u.a, v.a);
                let low = field.mul_on(m, u.b, v.b);
                Element { a: field.mul_on(m, u.a ^ u.b, v.a ^ v.b) ^ low, b: field.mul_on(m, high, c) ^ low }
            }
        }
        self.field.clmul.run(Product(self, u, v))
    }

    pub fn power(&self, base: Element, exponent: u128) -> Element {
        power(Element::ONE, &base, exponent, |&u, &v| self.mul(u, v))
    }

    /// Applies the Möbius map `steps` times. The result must not be ∞.
    pub fn mobius(&self, gamma: u64, steps: u128) -> u64 {
        let Element { a, b } = self.mul(self.power(Element::S, steps), Element { a: gamma, b: self.scale });
        self.field.div(self.field.mul(a, self.scale), b)
    }

    /// The step, as an element of norm 1.
    pub fn step(&self) -> Element {
        self.normalized(Element::S)
    }

    /// A point that is not fixed, as an element of norm 1.
    pub fn point(&self, gamma: u64) -> Element {
        self.normalized(Element { a: gamma, b: self.scale })
    }

    /// u² / norm(u). This respects products and forgets just the scalar, so equal points become equal elements.
    fn normalized(&self, u: Element) -> Element {
        let square = self.mul(u, u);
        let inverse = self.field.div(1, self.mul(u, u.inverse()).b);
        self.mul(square, Element { a: 0, b: inverse })
    }

    pub fn order(&self) -> Order {
        let kills = |exponent| self.power(Element::S, exponent).a == 0;
        let size = 1u128 << self.field.degree;
        let mut value = if kills(size + 1) { size + 1 } else { size - 1 };
        let mut primes = Vec::new();
        for prime in factors(value).expect("2^k ± 1 splits easily for every k up to 64") {
            while value.is_multiple_of(prime) && kills(value / prime) {
                value /= prime;
            }
            let powers = std::iter::successors(Some(prime), |power| power.checked_mul(prime));
            primes.extend(powers.take_while(|&power| value.is_multiple_of(power)).map(|_| prime));
        }
        Order { value, primes }
    }
}
