//! Polynomials over GF(2), a byte to a coefficient, modulo products of trinomials.

/// 1 + x^tap + x^degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Trinomial {
    pub degree: usize,
    pub tap: usize,
}

/// The coefficients from x^0 up, each 0 or 1. The last ones may be 0.
#[derive(Clone, Debug)]
pub(super) struct Polynomial(Vec<u8>);

impl Polynomial {
    pub fn product(factors: &[Trinomial]) -> Self {
        factors.iter().fold(Self(vec![1]), |product, &factor| product.times(factor))
    }

    /// Σ x^e over `exponents`, modulo the product of `factors`.
    pub fn sum_of_powers(exponents: &[u64], factors: &[Trinomial]) -> Self {
        let mut sum = Self(Vec::new());
        exponents.iter().for_each(|&exponent| sum.add(&Self::power(exponent, factors), 0));
        sum
    }

    pub fn exponents(&self) -> impl Iterator<Item = u64> {
        (0..).zip(&self.0).filter(|&(_, &coefficient)| coefficient == 1).map(|(exponent, _)| exponent)
    }

    pub fn terms(&self) -> usize {
        self.0.iter().map(|&coefficient| usize::from(coefficient)).sum()
    }

    fn power(exponent: u64, factors: &[Trinomial]) -> Self {
        if exponent == 0 {
            return Self(vec![1]);
        }
        let root = Self::power(exponent / 2, factors).0;
        let mut square = vec![0; 2 * root.len() - 1 + exponent as usize % 2];
        square[exponent as usize % 2..].iter_mut().step_by(2).zip(root).for_each(|(to, from)| *to = from);
        Self(square).modulo(factors)
    }

    /// The product has thousands of terms, but dividing by one factor after another takes two each.
    fn modulo(mut self, factors: &[Trinomial]) -> Self {
        let degree = factors.iter().map(|factor| factor.degree).sum();
        if self.0.len() > degree {
            let quotient = factors.iter().fold(self.clone(), |rest, &factor| rest.over(factor));
            self.add(&factors.iter().fold(quotient, |product, &factor| product.times(factor)), 0);
            self.0.truncate(degree);
        }
        self
    }

    fn times(self, Trinomial { degree, tap }: Trinomial) -> Self {
        let mut product = self.clone();
        product.add(&self, tap);
        product.add(&self, degree);
        product
    }

    /// The quotient of a long division, which is left in the places of the coefficients that it cancels.
    fn over(mut self, Trinomial { degree, tap }: Trinomial) -> Self {
        for i in (degree..self.0.len()).rev() {
            self.0[i - degree + tap] ^= self.0[i];
            self.0[i - degree] ^= self.0[i];
        }
        Self(self.0.split_off(degree))
    }

    fn add(&mut self, other: &Self, shift: usize) {
        self.0.resize(self.0.len().max(shift + other.0.len()), 0);
        self.0[shift..].iter_mut().zip(&other.0).for_each(|(to, from)| *to ^= from);
    }
}
