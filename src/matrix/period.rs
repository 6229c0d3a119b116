//! Whether a recursion modulo a prime p has the greatest period, p^d − 1 with d = k·m.
//!
//! It has exactly when its characteristic polynomial is primitive. That polynomial is found from one
//! component by Berlekamp and Massey's method, and p^d − 1 is factored through its cyclotomic parts.

use super::definition::{Definition, is_zero};
use super::rows::Rows;
use super::step::Step;
use crate::generator::Fact;
use crate::modular::{Modulus, minimal_polynomial, power, primes};

/// The largest d for which the polynomial is sought.
const MOST_DEGREE: usize = 1 << 13;
/// The most of d³ · log2 p for which powers are taken modulo the polynomial: a few seconds' work.
const MOST_WORK: usize = 3 << 30;

enum Verdict {
    Maximal,
    Shorter(&'static str),
    Undecided(&'static str),
}

pub(super) fn facts(definition: &Definition) -> Vec<Fact> {
    let p = definition.modulus.get();
    let d = definition.order * definition.size;
    let most = format!("{p}^{d} − 1 (about 2^{:.0})", d as f64 * (p as f64).log2());
    let period = |text: String| Fact::new("period", text);
    if !primes::is_prime(p) {
        return vec![period(format!("at most {p}^{d}; cannot decide more, since the modulus is not prime"))];
    }
    let affine = !is_zero(&definition.offset);
    match decide(definition) {
        // An offset only moves the fixed point, unless the step is a translation.
        _ if affine && definition.matrices == [1] => vec![period(format!("{p}, every residue in turn"))],
        Verdict::Maximal if affine => vec![period(format!("{most}, maximal, from every start but one"))],
        Verdict::Maximal => vec![period(format!("{most}, maximal"))],
        Verdict::Shorter(why) => {
            vec![period(format!("less than {most}")), Fact::new("warning", format!("short period: {why}"))]
        }
        Verdict::Undecided(why) => vec![period(format!("at most {most}; cannot decide, since {why}"))],
    }
}

fn decide(definition: &Definition) -> Verdict {
    const REDUCIBLE: Verdict = Verdict::Shorter("the characteristic polynomial is reducible");
    let p = definition.modulus;
    let d = definition.order * definition.size;
    if d > MOST_DEGREE {
        return Verdict::Undecided("the state is too large to examine");
    }
    let polynomial = minimal_polynomial(p, impulse_response(definition, 2 * d));
    let rule: Vec<u64> = polynomial[..polynomial.len() - 1].iter().map(|&c| p.negate(c)).collect();
    if rule.len() < d {
        return REDUCIBLE;
    }
    if rule[0] == 0 {
        return Verdict::Shorter("A_0 is singular");
    }
    if d.saturating_pow(3) > MOST_WORK / p.bits() as usize {
        return Verdict::Undecided("the characteristic polynomial is too large to examine");
    }
    let ring = Polynomials { p, rule };
    let x = ring.reduce(vec![0, 1]);
    if (0..d).fold(x.clone(), |y, _| ring.power(&y, p.get())) != x {
        return REDUCIBLE;
    }
    let Some(parts) = cyclotomic_parts(p.get(), d) else {
        return Verdict::Undecided("that number is too large to factor");
    };
    let mut verdict = Verdict::Maximal;
    for (i, &part) in parts.iter().enumerate() {
        let Some(factors) = primes::factors(part) else {
            verdict = Verdict::Undecided("that number is too hard to factor");
            continue;
        };
        let others = parts[..i].iter().chain(&parts[i + 1..]);
        let y = others.fold(x.clone(), |y, &other| ring.power(&y, other));
        if factors.iter().any(|q| ring.power(&y, part / q) == ring.reduce(vec![1])) {
            return Verdict::Shorter("the characteristic polynomial is not primitive");
        }
    }
    verdict
}

/// The first component of `length` vectors of the recursion without its offset, from the start (1, 0, …).
fn impulse_response(definition: &Definition, length: usize) -> Vec<u64> {
    let Definition { modulus, order, size, .. } = *definition;
    let rows = Rows::new(modulus, size);
    let mut start = vec![0; order * size];
    start[0] = 1;
    let mut z = rows.pack(&start);
    Step::new(rows, &definition.matrices, &vec![0; size]).extend(&mut z, length - order);
    z.chunks(rows.words).flat_map(|row| rows.components(row).next()).collect()
}

/// Polynomials over F_p, lowest coefficient first, in which x^d = Σ rule[i]·x^i.
struct Polynomials {
    p: Modulus,
    rule: Vec<u64>,
}

impl Polynomials {
    /// Coefficient `n` of a product, plus `start`.
    fn convolve(&self, start: u64, a: &[u64], b: &[u64], n: usize) -> u64 {
        let from = (n + 1).saturating_sub(b.len()).min(a.len());
        self.p.dot(start, a[from..].iter().copied().zip(b[..b.len().min(n + 1)].iter().rev().copied()))
    }

    fn reduce(&self, mut wide: Vec<u64>) -> Vec<u64> {
        let d = self.rule.len();
        wide.resize(2 * d, 0);
        // From the top down, the upper half becomes the quotient.
        for n in (0..2 * d).rev() {
            wide[n] = self.convolve(wide[n], &wide[d..], &self.rule, n);
        }
        wide.truncate(d);
        wide
    }

    fn power(&self, base: &Vec<u64>, exponent: u128) -> Vec<u64> {
        let product = |a: &Vec<u64>, b: &Vec<u64>| {
            self.reduce((0..2 * a.len() - 1).map(|n| self.convolve(0, a, b, n)).collect())
        };
        // Modulo 2 nearly all the work is squaring, which only spreads the coefficients.
        if self.p.get() == 2 && exponent == 2 {
            return self.reduce(base.iter().flat_map(|&c| [c, 0]).collect());
        }
        power(self.reduce(vec![1]), base, exponent, product)
    }
}

/// The values Φ_e(p) for each e that divides d, whose product is p^d − 1, if they are all under 2^127.
///
/// For p = 2 and a Mersenne exponent there is nothing to try: x^(2^d) = x with d prime leaves the polynomial
/// irreducible, and 2^d − 1 is prime.
fn cyclotomic_parts(p: u128, d: usize) -> Option<Vec<u128>> {
    if p == 2 && [521, 607, 1279].contains(&d) {
        return Some(Vec::new());
    }
    let divisors = (1..=d).filter(|&e| d.is_multiple_of(e));
    let value =
        |e| cyclotomic(e).iter().rev().try_fold(0i128, |sum, &c| sum.checked_mul(p as i128)?.checked_add(c));
    divisors.map(|e| value(e).map(i128::unsigned_abs)).collect()
}

/// ±Φ_e(x) = Π (1 − x^(e / s))^μ(s) over the squarefree s that divide e, as a power series.
fn cyclotomic(e: usize) -> Vec<i128> {
    let factors = primes::word_factors(e as u128);
    let mut series = vec![0; e + 1];
    series[0] = 1;
    for subset in 0..1usize << factors.len() {
        let chosen = factors.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        let t = chosen.fold(e, |t, (_, &q)| t / q as usize);
        if subset.count_ones().is_multiple_of(2) {
            (t..=e).rev().for_each(|i| series[i] -= series[i - t]);
        } else {
            (t..=e).for_each(|i| series[i] += series[i - t]);
        }
    }
    series
}
