//! Draws from residues.

use super::modulus::Modulus;
use crate::generator::Format;

const BELOW_ONE: f64 = 1.0 - f64::EPSILON / 2.0;

/// Outputs X below a modulus M. `native` is X and `f64` is X / M. The other types follow Luxrand's rules on
/// the first ⌈log2 M⌉ binary digits of X / M, which are X itself when M is a power of two or one less.
#[derive(Clone, Copy)]
pub(crate) struct Residues(pub Modulus);

impl Format for Residues {
    #[inline(always)]
    fn width(self) -> u32 {
        self.0.bits()
    }

    #[inline(always)]
    fn bits(self, output: u64) -> u64 {
        if self.0.most() | 1 == u64::MAX >> (64 - self.width()) {
            return output;
        }
        self.0.divide(u128::from(output) << self.width()).0
    }

    #[inline(always)]
    fn native(self, output: u64) -> u64 {
        output
    }

    #[inline(always)]
    fn f64(self, output: u64) -> f64 {
        let Self(modulus) = self;
        let size = modulus.most() as f64 + 1.0;
        if modulus.bits() <= 52 {
            // Unlike a cast, this way to a double is cheap on every vector unit.
            const TWO_52: f64 = (1u64 << 52) as f64;
            (f64::from_bits(TWO_52.to_bits() | output) - TWO_52) / size
        } else if modulus.is_power_of_two() {
            (output as f64 / size).min(BELOW_ONE)
        } else {
            // A quotient of 63 or 64 bits, with its last bit set if it is inexact, rounds as the ratio does.
            let shift = (output | 1).leading_zeros() + modulus.bits() - 1;
            let (quotient, rest) = modulus.divide(u128::from(output) << shift);
            ((quotient | u64::from(rest != 0)) as f64 * half_to(shift)).min(BELOW_ONE)
        }
    }
}

#[inline(always)]
fn half_to(exponent: u32) -> f64 {
    f64::from_bits(u64::from(1023 - exponent) << 52)
}

/// The double below 1 that is nearest to a proper fraction, whose denominator is under 2^127. It is the same in
/// every rounding mode.
#[inline]
pub(crate) fn nearest_ratio(numerator: u128, denominator: u128) -> f64 {
    if denominator <= 1 << 53 && rounds_to_nearest() {
        return numerator as i64 as f64 / denominator as i64 as f64;
    }
    // Long division gives three bits more than a double holds.
    let mut quotient = 0u64;
    let mut rest = numerator;
    let mut digits = 0;
    while rest != 0 && quotient < 1 << 55 {
        let digit = 2 * rest >= denominator;
        rest = 2 * rest - if digit { denominator } else { 0 };
        quotient = 2 * quotient + u64::from(digit);
        digits += 1;
    }
    (rounded_to_53_bits(quotient | u64::from(rest != 0)) as f64 * half_to(digits)).min(BELOW_ONE)
}

/// The nearest integer that a double holds exactly. A tie goes to the even one.
fn rounded_to_53_bits(n: u64) -> u64 {
    let excess = (u64::BITS - n.leading_zeros()).saturating_sub(f64::MANTISSA_DIGITS);
    if excess == 0 {
        return n;
    }
    let just_under_half = (1 << (excess - 1)) - 1;
    let is_odd = n >> excess & 1;
    (n + just_under_half + is_odd) >> excess << excess
}

/// Whether the CPU rounds as Rust assumes. A program in C or Fortran may have chosen another mode.
#[inline]
pub(crate) fn rounds_to_nearest() -> bool {
    let tiny = std::hint::black_box(f64::EPSILON / 8.0);
    1.0 + tiny == 1.0 - tiny
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn doubles_are_the_nearest_below_one() {
        // Python's exactly rounded 1838446248445490341 / 18446744073709551557.
        assert_eq!(nearest_ratio(1838446248445490341, 18446744073709551557), 0.09966237082812131);
        let mut dice = Xoshiro256PlusPlus::seed_from_u64(2);
        for bits in 2..=64 {
            for m in [1 << bits, (1 << bits) - 1, dice.random_range(1 << (bits - 1)..1u128 << bits)] {
                let format = Residues(Modulus::new(m));
                for x in [0, 1, m / 3, m - 1, dice.random_range(0..m), dice.random_range(0..m) >> (bits / 2)]
                {
                    assert_eq!(format.f64(x as u64), nearest_ratio(x, m), "{x} / {m}");
                    assert!(format.f64(x as u64) < 1.0 && format.f32(x as u64) < 1.0);
                    assert_eq!(u128::from(format.bits(x as u64)), (x << format.width()) / m, "{x} / {m}");
                }
            }
        }
    }
}
