//! Polynomials over GF(p) modulo a monic χ of degree N. An element is N residues, the constant term first.

use crate::mixmax::jump::dense::Dense;
use crate::mixmax::jump::fourier::{Complex, Fourier};
use crate::mixmax::residue::{P, dot, mul_add, narrow, product, reduce};

pub type Polynomial = Vec<u64>;

/// Up to this N, methods that take N² products are the quickest.
pub const SMALL_N: usize = 31;

pub struct QuotientRing {
    /// The N + 1 coefficients of χ.
    pub modulus: Polynomial,
    method: Method,
}

enum Method {
    /// Column j holds x^(N + j).
    Schoolbook(Dense),
    Barrett(Barrett),
}

/// Division by two more products.
struct Barrett {
    /// Long enough for a whole product.
    full: Fourier,
    /// Long enough for a remainder.
    half: Fourier,
    /// The transform of ⌊x^(2N − 2) / χ⌋.
    reciprocal: Vec<Complex>,
    modulus: Vec<Complex>,
}

impl QuotientRing {
    pub fn new(modulus: Polynomial) -> Self {
        let n = modulus.len() - 1;
        let method = if n <= SMALL_N {
            let mut power: Polynomial = (1..=n).map(|i| (i == n).into()).collect();
            Method::Schoolbook(Dense::from_columns(n, |_| {
                times_x(&mut power, &modulus);
                power.clone()
            }))
        } else {
            Method::Barrett(Barrett::new(&modulus))
        };
        Self { modulus, method }
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn one(&self) -> Polynomial {
        let mut one = vec![0; self.degree()];
        one[0] = 1;
        one
    }

    /// Multiplies `a` by `b`, or by itself if there is none.
    fn multiply(&self, a: &mut [u64], b: Option<&[u64]>) {
        match &self.method {
            Method::Schoolbook(powers) if a.len() == 17 => schoolbook::<17>(17, powers, a, b),
            Method::Schoolbook(powers) => schoolbook::<SMALL_N>(a.len(), powers, a, b),
            Method::Barrett(barrett) => barrett.multiply(a, b),
        }
    }

    pub fn mul(&self, a: &mut [u64], b: &[u64]) {
        self.multiply(a, Some(b));
    }

    pub fn square(&self, a: &mut [u64], times: u32) {
        (0..times).for_each(|_| self.multiply(a, None));
    }

    pub fn power_of_x(&self, exponent: u128) -> Polynomial {
        // The leading bits make a power that needs no reduction.
        let rest = (0..u128::BITS).find(|&bits| exponent >> bits < self.degree() as u128).expect("N > 1");
        let mut power = self.one();
        power.rotate_right((exponent >> rest) as usize);
        for bit in (0..rest).rev() {
            self.square(&mut power, 1);
            if exponent >> bit & 1 == 1 {
                times_x(&mut power, &self.modulus);
            }
        }
        power
    }

    /// `base` to a power of at least 1.
    pub fn power(&self, base: &[u64], exponent: u32) -> Polynomial {
        let mut power = base.to_vec();
        for bit in (0..exponent.ilog2()).rev() {
            self.square(&mut power, 1);
            if exponent >> bit & 1 == 1 {
                self.mul(&mut power, base);
            }
        }
        power
    }
}

fn times_x(a: &mut [u64], modulus: &[u64]) {
    a.rotate_right(1);
    let top = P - std::mem::take(&mut a[0]);
    a.iter_mut().zip(modulus).for_each(|(a, &c)| *a = mul_add(top, c, *a));
}

/// For `n` up to `ROOM`. Each coefficient is one sum of products, reduced once.
#[inline(always)]
fn schoolbook<const ROOM: usize>(n: usize, powers: &Dense, a: &mut [u64], b: Option<&[u64]>) {
    let mut sums = [[0u128; ROOM]; 2];
    let mut high = [0; ROOM];
    let sums = sums.as_flattened_mut();
    let factor = &b.unwrap_or(a)[..n];
    for (i, &a) in a[..n].iter().enumerate() {
        sums[i..i + n].iter_mut().zip(factor).for_each(|(sum, &b)| *sum += product(a, b));
    }
    for i in 0..n {
        a[i] = narrow(sums[i]);
        high[i] = narrow(sums[n + i]);
    }
    powers.add_product(&high[..n], a);
}

impl Barrett {
    fn new(modulus: &[u64]) -> Self {
        let n = modulus.len() - 1;
        let mut reciprocal = vec![0; n - 1];
        reciprocal[n - 2] = 1;
        let falling: Vec<u64> = modulus[..n].iter().rev().copied().collect();
        for i in (0..n - 2).rev() {
            reciprocal[i] = reduce(P - dot(&reciprocal[i + 1..], &falling));
        }
        let full = Fourier::new(2 * n.next_power_of_two());
        let half = Fourier::new(n.next_power_of_two());
        Self { reciprocal: full.forward(&reciprocal), modulus: half.forward(modulus), full, half }
    }

    fn multiply(&self, a: &mut [u64], b: Option<&[u64]>) {
        let Self { full, half, reciprocal, modulus } = self;
        let n = a.len();
        let values = full.forward(a);
        let product = full.product(b.map_or_else(|| values.clone(), |b| full.forward(b)), &values);
        let quotient = &full.product(full.forward(&product[n..2 * n - 1]), reciprocal)[n - 2..2 * n - 3];
        // The remainder is shorter than `half`, so it is enough to subtract modulo x^length + 1.
        let multiple = half.product(half.forward(quotient), modulus);
        for (i, a) in a.iter_mut().enumerate() {
            *a = reduce(product[i] + 2 * P - product[half.length() + i] - multiple[i]);
        }
    }
}
