//! Primes and factors, for deciding periods.

use super::power::power;

/// As bases of Miller and Rabin's test, the first 13 prove primality below 3 · 10^24.
const BASES: [u128; 25] =
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97];
/// The longest walk of Pollard's method on a number above 2^64. It finds factors of up to about 40 bits.
const LONGEST_WALK: u64 = 1 << 20;

pub(crate) fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// a · b modulo `n` < 2^127, for a and b below it.
fn product(a: u128, b: u128, n: u128) -> u128 {
    let sum = |x: &u128, y: &u128| (x + y).min((x + y).wrapping_sub(n));
    a.checked_mul(b).map_or_else(|| power(0, &a, b, sum), |product| product % n)
}

pub(crate) fn power_modulo(base: u128, exponent: u128, n: u128) -> u128 {
    power(1, &(base % n), exponent, |&a, &b| product(a, b, n))
}

/// Whether `n` < 2^127 is prime. Above 3 · 10^24 this means a strong probable prime to 25 bases.
pub(crate) fn is_prime(n: u128) -> bool {
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let first = power_modulo(base, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(first), |&x| Some(product(x, x, n)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The distinct prime factors of `n`, from 1 to 2^127 − 1, in order. Up to 2^64 they are always found.
pub(crate) fn factors(n: u128) -> Option<Vec<u128>> {
    let mut primes = Vec::new();
    let mut pending = vec![n];
    while let Some(n) = pending.pop() {
        if is_prime(n) {
            primes.push(n);
        } else if n > 1 {
            let divisor = BASES.into_iter().find(|&base| n.is_multiple_of(base)).or_else(|| rho(n))?;
            pending.extend([divisor, n / divisor]);
        }
    }
    primes.sort_unstable();
    primes.dedup();
    Some(primes)
}

/// A proper divisor of a composite `n`, by Pollard's method with Brent's cycle search.
fn rho(n: u128) -> Option<u128> {
    for increment in 1.. {
        // A walk that meets all factors between two looks at the divisor is followed by one that looks at every step.
        let interval = if increment == 1 { 64 } else { 1 };
        let mut walker = 2;
        let mut anchor = 2;
        let mut gathered = 1;
        for step in 1u64.. {
            walker = (product(walker, walker, n) + increment) % n;
            gathered = product(gathered, walker.abs_diff(anchor), n);
            match if step % interval == 0 { gcd(gathered, n) } else { 1 } {
                1 if step > LONGEST_WALK && n > 1 << 64 => return None,
                1 if step.is_power_of_two() => anchor = walker,
                1 => {}
                divisor if divisor < n => return Some(divisor),
                _ => break,
            }
        }
    }
    None
}

/// The distinct prime factors of a number that is at most 2^64.
pub(crate) fn word_factors(n: u128) -> Vec<u128> {
    factors(n).expect("the search gives up only above 2^64")
}

/// The multiplicative order of a unit modulo `n` ≤ 2^64.
pub(crate) fn order(unit: u128, n: u128) -> u128 {
    let totient = word_factors(n).into_iter().fold(n, |totient, p| totient / p * (p - 1));
    word_factors(totient).into_iter().fold(totient, |mut order, q| {
        while order.is_multiple_of(q) && power_modulo(unit, order / q, n) == 1 {
            order /= q;
        }
        order
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factors_agree_with_trial_division() {
        let prime = |n: &u128| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        for n in (1u128..300).chain(10_190..10_420) {
            let expected: Vec<u128> = (2..=n).filter(|&d| n.is_multiple_of(d)).filter(prime).collect();
            assert_eq!(word_factors(n), expected);
        }
    }

    #[test]
    fn large_numbers_are_split() {
        assert_eq!(factors((1 << 67) - 1), Some(vec![193707721, 761838257287]));
        assert_eq!(factors(4294967291 * 4294967291), Some(vec![4294967291]));
        assert!(is_prime((1 << 127) - 1) && !is_prime(3825123056546413051));
    }
}
