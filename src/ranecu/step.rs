//! One draw, for callers who must see the state after each.
//!
//! A draw waits for the one before it, so its latency is all that counts. The fraction of a · x / m, to 64
//! binary places, is the low word of one product, and the remainder is the high word of that fraction times m
//! (Lemire, Kaser and Kurz, "Faster remainder by direct computation"). With a / m rounded up the result is too
//! great by less than x · m / 2^64 < 1, which the cut to the high word removes.

use super::pair::{Component, Pair, U, V, output};

/// Moves the pair on, and returns its output.
#[inline(always)]
pub fn draw(pair: &mut Pair) -> u32 {
    *pair = [successor(U, pair[0]), successor(V, pair[1])];
    output(*pair)
}

#[inline(always)]
fn successor(Component { a, m }: Component, x: u32) -> u32 {
    let a_over_m = (u128::from(a) << 64).div_ceil(m.into()) as u64;
    let fraction = a_over_m.wrapping_mul(x.into());
    ((u128::from(fraction) * u128::from(m)) >> 64) as u32
}
