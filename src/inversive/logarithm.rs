//! Discrete logarithms, which tell a skip whether it passes 0.
//!
//! Pohlig and Hellman's method finds the logarithm modulo one prime of the order after another. Each leaves
//! fewer candidates below the bound, and as soon as those are few enough they are searched directly.

use std::collections::HashMap;
use std::iter::successors;

use super::group::{Element, Group, Order};
use crate::modular::primes::power_modulo;

/// The most baby steps that are kept, at about 50 bytes each.
const BABY_STEPS: u128 = 1 << 18;

/// The e below the order with `base`^e = `target`. There must be one, and it may be missed if it is not below
/// `bound`. Both elements have norm 1.
pub(super) fn logarithm(
    group: &Group,
    order: &Order,
    base: Element,
    target: Element,
    bound: u128,
) -> Option<u128> {
    // The logarithm is `known` plus a multiple of `modulus`.
    let mut known = 0;
    let mut modulus = 1;
    for &prime in &order.primes {
        let candidates = bound.saturating_sub(known).div_ceil(modulus);
        let rest = group.mul(target, group.power(base, known).inverse());
        if candidates <= prime && is_searchable(candidates, prime) {
            return Some(known + modulus * search(group, group.power(base, modulus), rest, candidates)?);
        }
        let base = group.power(base, order.value / prime);
        let rest = group.power(rest, order.value / prime / modulus);
        let digit = if is_searchable(prime, prime) {
            search(group, base, rest, prime)?
        } else {
            rho(group, base, rest, prime)
        };
        known += modulus * digit;
        modulus *= prime;
    }
    Some(known)
}

/// Whether a search takes no more giant steps than it takes baby steps, or than `rho` would take.
fn is_searchable(candidates: u128, prime: u128) -> bool {
    candidates / BABY_STEPS <= BABY_STEPS.max(prime.isqrt() / 4)
}

/// Shanks's baby and giant steps, for a logarithm below `bound`, which is at most the order of `base`.
fn search(group: &Group, base: Element, target: Element, bound: u128) -> Option<u128> {
    let walk = |from, step| successors(Some(from), move |&element| Some(group.mul(element, step)));
    let stride = bound.isqrt().clamp(1, BABY_STEPS);
    let babies: HashMap<Element, u32> = walk(Element::ONE, base).zip(0..stride as u32).collect();
    let mut giants = walk(target, group.power(base, stride).inverse()).zip(0..bound.div_ceil(stride));
    giants.find_map(|(element, giant)| Some(giant * stride + u128::from(*babies.get(&element)?)))
}

/// Pollard's method, for a `base` of prime order. A walk multiplies by powers of `base`, picked by where it
/// stands, so two walks that meet stay together. Each starts from a higher power of `target`, and ends at the
/// first element with a rare pattern of bits. Two that end alike give a linear equation for the logarithm.
fn rho(group: &Group, base: Element, target: Element, prime: u128) -> u128 {
    const MOVES: usize = 32;
    let exponents = successors(Some(prime.isqrt()), |exponent| Some((exponent * exponent + 1) % prime));
    let moves: Vec<_> =
        exponents.take(MOVES).map(|exponent| (group.power(base, exponent), exponent)).collect();
    // About 2^10 walks are needed.
    let rarity = 1u64 << (prime.ilog2() / 2 - 10);
    let walk = |mut element: Element| {
        let mut exponent = 0;
        // A walk that is caught in a loop is given up.
        for _ in 0..20 * rarity {
            if (element.b / MOVES as u64).is_multiple_of(rarity) {
                return Some((element, exponent % prime));
            }
            let (factor, addend) = moves[element.b as usize % MOVES];
            element = group.mul(element, factor);
            exponent += addend;
        }
        None
    };

    let mut ends = HashMap::new();
    let mut start = Element::ONE;
    let mut multiple = 0;
    loop {
        start = group.mul(start, target);
        multiple += 1;
        if let Some((end, exponent)) = walk(start)
            && let Some((earlier_multiple, earlier_exponent)) = ends.insert(end, (multiple, exponent))
        {
            let inverse = power_modulo(multiple - earlier_multiple, prime - 2, prime);
            return (prime + earlier_exponent - exponent) * inverse % prime;
        }
    }
}
