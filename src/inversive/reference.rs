//! The digital inversive method as Niederreiter gives it, with products made one bit at a time.

use super::parameters::Parameters;

pub(super) fn step(parameters: Parameters, gamma: u64) -> u64 {
    let field = Field(parameters.poly);
    field.mul(parameters.alpha, field.inverse(gamma)) ^ parameters.beta
}

/// Applies the Möbius map `steps` times, as a power of its matrix. The result must not be ∞.
pub(super) fn mobius(Parameters { poly, alpha, beta }: Parameters, gamma: u64, steps: u128) -> u64 {
    let field = Field(poly);
    let apply = |rows: [[u64; 2]; 2], [x, y]: [u64; 2]| rows.map(|[a, b]| field.mul(a, x) ^ field.mul(b, y));
    let mut matrix = [[beta, alpha], [1, 0]];
    let mut fraction = [gamma, 1];
    for digit in 0..u128::BITS - steps.leading_zeros() {
        if steps >> digit & 1 == 1 {
            fraction = apply(matrix, fraction);
        }
        let [[a, b], [c, d]] = matrix;
        matrix = matrix.map(|row| apply([[a, c], [b, d]], row));
    }
    field.mul(fraction[0], field.inverse(fraction[1]))
}

/// The polynomials over GF(2) modulo this one.
#[derive(Clone, Copy)]
struct Field(u128);

impl Field {
    fn mul(self, a: u64, b: u64) -> u64 {
        let poly = self.0;
        let k = self.0.ilog2();
        let horner = |sum: u128, i| {
            let sum = (sum << 1) ^ u128::from(a * (b >> i & 1));
            sum.min(sum ^ poly)
        };
        (0..k).rev().fold(0, horner) as u64
    }

    /// γ^(2^m).
    fn squared(self, gamma: u64, m: u32) -> u64 {
        (0..m).fold(gamma, |power, _| self.mul(power, power))
    }

    /// γ^(2^m − 1), by Itoh and Tsujii's identities.
    fn ones(self, gamma: u64, m: u32) -> u64 {
        if m <= 1 {
            return gamma;
        }
        let half = self.ones(gamma, m / 2);
        match m % 2 {
            0 => self.mul(self.squared(half, m / 2), half),
            _ => self.mul(self.mul(self.squared(half, m.div_ceil(2)), self.squared(half, 1)), gamma),
        }
    }

    /// γ^(2^k − 2), which is 0 for γ = 0.
    fn inverse(self, gamma: u64) -> u64 {
        self.squared(self.ones(gamma, self.0.ilog2() - 1), 1)
    }
}
