//! Polynomials over GF(p) modulo a monic χ of degree N. An element is N residues, the constant term first.

use super::fourier::{Complex, Fourier};
use super::residue::{P, PRODUCTS, dot, mul_add, reduce, reduce_wide, short_dot};

pub type Polynomial = Vec<u64>;

pub struct Ring {
    /// The N + 1 coefficients of χ.
    pub modulus: Polynomial,
    method: Method,
}

enum Method {
    /// Row i holds the coefficient of x^i in each of x^N … x^(2N − 2).
    Schoolbook(Vec<u64>),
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

impl Ring {
    pub fn new(modulus: Polynomial) -> Self {
        let n = modulus.len() - 1;
        let mut ring = Self { modulus, method: Method::Schoolbook(Vec::new()) };
        ring.method = if n <= PRODUCTS {
            let mut power = ring.one();
            power.rotate_left(1);
            let mut rows = vec![0; n * (n - 1)];
            for column in 0..n - 1 {
                ring.times_x(&mut power);
                rows[column..].iter_mut().step_by(n - 1).zip(&power).for_each(|(to, &c)| *to = c);
            }
            Method::Schoolbook(rows)
        } else {
            Method::Barrett(Barrett::new(&ring.modulus))
        };
        ring
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn one(&self) -> Polynomial {
        let mut one = vec![0; self.degree()];
        one[0] = 1;
        one
    }

    fn times_x(&self, a: &mut [u64]) {
        a.rotate_right(1);
        let top = P - std::mem::take(&mut a[0]);
        a.iter_mut().zip(&self.modulus).for_each(|(a, &c)| *a = mul_add(top, c, *a));
    }

    /// Multiplies `a` by `b`, or by itself if there is none.
    fn multiply(&self, a: &mut [u64], b: Option<&[u64]>) {
        match &self.method {
            Method::Schoolbook(rows) if a.len() == 17 => schoolbook::<17>(17, rows, a, b),
            Method::Schoolbook(rows) => schoolbook::<PRODUCTS>(a.len(), rows, a, b),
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
                self.times_x(&mut power);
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

/// For `n` up to `ROOM`. Each coefficient is one sum of products, reduced once.
#[inline(always)]
fn schoolbook<const ROOM: usize>(n: usize, rows: &[u64], a: &mut [u64], b: Option<&[u64]>) {
    let (mut reversed, mut low, mut high) = ([0; ROOM], [0; ROOM], [0; ROOM]);
    let (a, reversed) = (&mut a[..n], &mut reversed[..n]);
    reversed.copy_from_slice(b.unwrap_or(a));
    reversed.reverse();
    for i in 0..n {
        low[i] = reduce_wide(short_dot(&a[..=i], &reversed[n - 1 - i..]));
        high[i] = reduce_wide(short_dot(&a[i + 1..], reversed));
    }
    for ((a, &low), row) in a.iter_mut().zip(&low).zip(rows.chunks_exact(n - 1)) {
        *a = reduce_wide(short_dot(row, &high[..n - 1]) + u128::from(low));
    }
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
        let (full, half) = (Fourier::new(2 * n.next_power_of_two()), Fourier::new(n.next_power_of_two()));
        Self { reciprocal: full.forward(&reciprocal), modulus: half.forward(modulus), full, half }
    }

    fn multiply(&self, a: &mut [u64], b: Option<&[u64]>) {
        let Self { full, half, reciprocal, modulus } = self;
        let (n, values) = (a.len(), full.forward(a));
        let product = full.product(b.map_or_else(|| values.clone(), |b| full.forward(b)), &values);
        let quotient = &full.product(full.forward(&product[n..2 * n - 1]), reciprocal)[n - 2..2 * n - 3];
        // The remainder is shorter than `half`, so it is enough to subtract modulo x^length + 1.
        let multiple = half.product(half.forward(quotient), modulus);
        for (i, a) in a.iter_mut().enumerate() {
            *a = reduce(product[i] + 2 * P - product[half.length() + i] - multiple[i]);
        }
    }
}
