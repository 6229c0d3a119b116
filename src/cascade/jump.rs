//! Jumps, by powers modulo a trinomial.
//!
//! A register's sequence is the power series Σ a[i]·z^i = P / f, where f = 1 + z^(n − k) + z^n and P has a
//! degree under n. A step multiplies P by x = 1 / z modulo f, so N steps multiply it by x^N. Dividing a series
//! by f for c terms leaves the remainder times x^c, which is Montgomery's reduction: the power is kept as
//! x^(N − n), and one more term of the division is a multiplication by x.

use super::bits::{divide, numerator, window};
use super::trinomial::Trinomial;
use crate::kernel::clmul::{Clmul, Job, Multiplier};

/// The length in words up to which Karatsuba's method does not pay.
const SCHOOLBOOK: usize = 12;

/// The n bits that stand `outputs` words later than `state`.
pub(super) fn jump(clmul: Clmul, trinomial: Trinomial, state: &[u64], outputs: u128) -> Vec<u64> {
    let digits = (0..u128::BITS - outputs.leading_zeros()).rev().map(|i| outputs >> i & 1 == 1);
    let power = clmul.run(Power { trinomial, digits: digits.chain([false; u64::BITS.ilog2() as usize]) });

    let n = trinomial.degree;
    let words = trinomial.words();
    let mut series = vec![0; 3 * words];
    let mut scratch = vec![0; 4 * (words + usize::BITS as usize)];
    multiply(clmul, &numerator(trinomial, state), &power, &mut series[..2 * words], &mut scratch);
    // The first n terms reduce the product, and the next n are the sequence.
    divide(trinomial, &mut series, 2 * n);
    window(&series, n, n)
}

/// x^(N − n) mod f, from the binary digits of N, highest first.
struct Power<D> {
    trinomial: Trinomial,
    digits: D,
}

impl<D: Iterator<Item = bool>> Job for Power<D> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<M: Multiplier>(self, multiplier: M) -> Vec<u64> {
        let Self { trinomial, digits } = self;
        let n = trinomial.degree;
        let lag = trinomial.lag();
        let mut power = vec![0; trinomial.words()];
        let mut square = vec![0; 2 * trinomial.words()];
        power[0] = 1;
        power[lag / 64] |= 1 << (lag % 64);
        for digit in digits {
            for (pair, &word) in square.as_chunks_mut().0.iter_mut().zip(&power) {
                let wide = multiplier.square(word);
                *pair = [wide as u64, (wide >> 64) as u64];
            }
            let count = n + usize::from(digit);
            divide(trinomial, &mut square, count);
            power = window(&square, count, n);
        }
        power
    }
}

/// The product of two polynomials of one length, by Karatsuba's method.
fn multiply(clmul: Clmul, a: &[u64], b: &[u64], product: &mut [u64], scratch: &mut [u64]) {
    if a.len() <= SCHOOLBOOK {
        return clmul.run(Schoolbook { a, b, product });
    }
    let half = a.len().div_ceil(2);
    let (a_low, a_high) = a.split_at(half);
    let (b_low, b_high) = b.split_at(half);
    let (low, high) = product.split_at_mut(2 * half);
    multiply(clmul, a_low, b_low, low, scratch);
    multiply(clmul, a_high, b_high, high, scratch);

    let (sums, scratch) = scratch.split_at_mut(2 * half);
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    let (a_sum, b_sum) = sums.split_at_mut(half);
    for (sum, low, high) in [(&mut *a_sum, a_low, a_high), (&mut *b_sum, b_low, b_high)] {
        sum.copy_from_slice(low);
        add(sum, high);
    }
    multiply(clmul, a_sum, b_sum, middle, scratch);
    add(middle, low);
    add(middle, high);
    add(&mut product[half..], middle);
}

fn add(sums: &mut [u64], words: &[u64]) {
    sums.iter_mut().zip(words).for_each(|(sum, word)| *sum ^= word);
}

struct Schoolbook<'a> {
    a: &'a [u64],
    b: &'a [u64],
    product: &'a mut [u64],
}

impl Job for Schoolbook<'_> {
    type Output = ();

    #[inline(always)]
    fn run<M: Multiplier>(self, multiplier: M) {
        self.product.fill(0);
        for (i, &a) in self.a.iter().enumerate() {
            let mut high = 0;
            for (sum, &b) in self.product[i..].iter_mut().zip(self.b) {
                let wide = multiplier.product(a, b);
                *sum ^= wide as u64 ^ high;
                high = (wide >> 64) as u64;
            }
            self.product[i + self.b.len()] = high;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::iter::{once, repeat_n};

    use super::*;
    use crate::cascade::trinomial::TABLE;
    use crate::kernel::Cpu;

    /// Rabin's test for a prime degree n: a trinomial has no root, so it is irreducible if and only if
    /// x^(2^n) = x. It is then primitive, because 2^n − 1 is prime.
    fn is_irreducible(degree: usize, tap: usize) -> bool {
        let clmul = Clmul::new(Cpu::auto().unwrap());
        let power = |squarings| {
            let digits = once(true).chain(repeat_n(false, squarings));
            clmul.run(Power { trinomial: Trinomial { degree, tap }, digits })
        };
        power(degree) == power(0)
    }

    fn prove(degrees: impl Fn(usize) -> bool) -> usize {
        let entries = TABLE.iter().flat_map(|&(degree, taps)| taps.iter().map(move |&tap| (degree, tap)));
        let entries = entries.filter(|&(degree, _)| degrees(degree));
        entries.inspect(|&(degree, tap)| assert!(is_irreducible(degree, tap), "{degree}={tap}")).count()
    }

    #[test]
    fn the_table_is_irreducible_below_degree_10000() {
        assert_eq!(prove(|degree| degree < 10000), 44);
        assert!(!is_irreducible(9689, 85));
    }

    #[test]
    #[ignore = "a million squarings of long polynomials"]
    fn the_table_is_irreducible_from_degree_10000() {
        assert_eq!(prove(|degree| degree >= 10000), 59 - 44);
    }

    #[test]
    fn the_table_omits_no_tap_of_a_small_degree() {
        for (degree, _) in TABLE.into_iter().filter(|&(degree, _)| degree <= 521) {
            let taps = (1..degree).filter(|&tap| is_irreducible(degree, tap));
            assert!(taps.eq(Trinomial::of_degree(degree).map(|valid| valid.tap)), "degree {degree}");
        }
    }
}
