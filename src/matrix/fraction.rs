//! Niederreiter's number x = Σ z_j·M^−j, without a division.
//!
//! Each M^−j is rounded down to 128 binary digits, so their sum falls short of x by less than m·M in its last place.
//! Its first 64 digits are those of x unless so little can carry into them. Only then is x found by dividing.

use super::rows::Rows;

/// Under a wider modulus that carry would be in doubt too often.
const WIDEST: u32 = 44;

pub(super) struct Fractions {
    rows: Rows,
    /// ⌊(2^128 − 1) / M^j⌋ from j = 1, while that is not 0. It is empty where dividing is as quick.
    weights: Vec<u128>,
}

impl Fractions {
    pub fn new(rows: Rows) -> Self {
        let modulus = rows.modulus;
        let count = if modulus.is_power_of_two() || modulus.bits() > WIDEST { 0 } else { rows.size };
        let weights = std::iter::successors(Some(u128::MAX), |weight| Some(weight / modulus.get())).skip(1);
        Self { rows, weights: weights.take(count).take_while(|&weight| weight > 0).collect() }
    }

    /// ⌊2^64 · x⌋ for each row.
    pub fn write(&self, rows: &[u64], out: &mut [u64]) {
        match self.weights[..] {
            [] => self.divide(rows, out),
            // The usual lengths get loops of their own, which are unrolled.
            [a] => self.weigh(&[a], rows, out),
            [a, b] => self.weigh(&[a, b], rows, out),
            [a, b, c] => self.weigh(&[a, b, c], rows, out),
            ref weights => self.weigh(weights, rows, out),
        }
    }

    #[inline(always)]
    fn weigh(&self, weights: &[u128], rows: &[u64], out: &mut [u64]) {
        let shortfall = self.rows.size as u64 * self.rows.modulus.most();
        for (fraction, row) in out.iter_mut().zip(rows.chunks_exact(self.rows.size)) {
            let sum: u128 =
                weights.iter().zip(&row[..weights.len()]).map(|(weight, &z)| weight * u128::from(z)).sum();
            *fraction = (sum >> 64) as u64;
            if (sum as u64).checked_add(shortfall).is_none() {
                self.divide(row, std::slice::from_mut(fraction));
            }
        }
    }

    /// Horner's rule may round down at each division, since floors nest.
    #[inline(never)]
    fn divide(&self, rows: &[u64], out: &mut [u64]) {
        let Rows { modulus, size, words } = self.rows;
        let column = |j: usize| rows[j..].iter().step_by(words);
        if self.rows.is_packed() {
            return out.iter_mut().zip(column(0)).for_each(|(fraction, &word)| *fraction = word);
        }
        // Digit by digit across all rows, so that no division waits for the one before it.
        out.fill(0);
        for j in (0..size).rev() {
            for (fraction, &z) in out.iter_mut().zip(column(j)) {
                *fraction = modulus.divide(u128::from(z) << 64 | u128::from(*fraction)).0;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;
    use crate::matrix::reference;
    use crate::modular::Modulus;

    /// Under an even modulus x can be exactly 1/2, which the rounded weights just miss.
    #[test]
    fn fractions_equal_the_references_also_where_the_carry_is_in_doubt() {
        let mut dice = Xoshiro256PlusPlus::seed_from_u64(1);
        for m in [3, 6, 100, 1 << 20, (1 << 31) - 1, (1 << WIDEST) - 2, (1 << WIDEST) + 2, u64::MAX] {
            for size in [1, 2, 3, 4, 9, 100] {
                let mut rows = vec![0; 2 * size];
                rows[size] = m / 2;
                rows.extend(vec![m - 1; size]);
                rows.extend((0..50 * size).map(|_| dice.random_range(0..m)));
                let mut found = vec![0; rows.len() / size];
                Fractions::new(Rows::new(Modulus::new(m.into()), size)).write(&rows, &mut found);
                let expected = rows.chunks(size).map(|row| reference::fraction(row, m.into()));
                assert!(found.into_iter().eq(expected), "m = {size}, M = {m}");
            }
        }
    }
}
