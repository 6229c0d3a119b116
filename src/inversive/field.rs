//! GF(2^k) as the polynomials modulo P, by carry-less multiplication.
//!
//! Every k shares one reduction, modulo P·x^(64 − k). A product is then right modulo P but may fill the word.
//! If one factor was moved up by 64 − k bits, the product is the reduced one, moved up likewise.

use crate::kernel::clmul::{Clmul, Job, Modulus, Multiplier};

pub(super) struct Field {
    pub clmul: Clmul,
    pub degree: u32,
    pub modulus: Modulus,
}

impl Field {
    /// The ring modulo `poly`, of degree 1 to 64.
    pub fn new(clmul: Clmul, poly: u128) -> Self {
        let degree = poly.ilog2();
        Self { clmul, degree, modulus: Modulus::new((poly << (64 - degree)) as u64) }
    }

    /// 64 − k.
    #[inline(always)]
    pub fn slack(&self) -> u32 {
        64 - self.degree
    }

    pub fn mul(&self, a: u64, b: u64) -> u64 {
        struct Product<'a>(&'a Field, u64, u64);
        impl Job for Product<'_> {
            type Output = u64;
            #[inline(always)]
            fn run<M: Multiplier>(self, multiplier: M) -> u64 {
                self.0.mul_on(multiplier, self.1, self.2)
            }
        }
        self.clmul.run(Product(self, a, b))
    }

    /// [`mul`](Self::mul) within a job.
    #[inline(always)]
    pub fn mul_on<M: Multiplier>(&self, m: M, a: u64, b: u64) -> u64 {
        m.first(m.mul_mod(m.splat(a), m.splat(b << self.slack()), &self.modulus)) >> self.slack()
    }

    /// `a / b`, or 0 if `b` is 0.
    pub fn div(&self, a: u64, b: u64) -> u64 {
        struct Inverse<'a>(&'a Field, u64);
        impl Job for Inverse<'_> {
            type Output = u64;
            #[inline(always)]
            fn run<M: Multiplier>(self, multiplier: M) -> u64 {
                multiplier.first(self.0.invert(multiplier, multiplier.splat(self.1)))
            }
        }
        self.mul(self.clmul.run(Inverse(self, b)), a)
    }

    /// Raises each lane to the power 2^k − 2, by way of the powers 2^m − 1 for the leading digits m of k − 1.
    #[inline(always)]
    pub fn invert<M: Multiplier>(&self, multiplier: M, base: M::Words) -> M::Words {
        let modulus = &self.modulus;
        let ones = self.degree - 1;
        let mut power = base;
        for digit in (0..ones.max(1).ilog2()).rev() {
            let half = power;
            for _ in 0..ones >> (digit + 1) {
                power = multiplier.mul_mod(power, power, modulus);
            }
            power = multiplier.mul_mod(power, half, modulus);
            if ones >> digit & 1 == 1 {
                power = multiplier.mul_mod(multiplier.mul_mod(power, power, modulus), base, modulus);
            }
        }
        multiplier.mul_mod(power, power, modulus)
    }
}

/// The product of the irreducible factors of `poly` that have the least degree, if it is reducible.
///
/// x^(2^d) − x is the product of all irreducible polynomials whose degree divides d.
pub(super) fn divisor(clmul: Clmul, poly: u128) -> Option<u128> {
    let ring = Field::new(clmul, poly);
    let mut power = 0b10;
    (0..ring.degree / 2).find_map(|_| {
        power = ring.mul(power, power);
        Some(gcd(poly, u128::from(power ^ 0b10))).filter(|&common| common != 1)
    })
}

fn gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        match b.leading_zeros().checked_sub(a.leading_zeros()) {
            Some(excess) => a ^= b << excess,
            None => (a, b) = (b, a),
        }
    }
    a
}
