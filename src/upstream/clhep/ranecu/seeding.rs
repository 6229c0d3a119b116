//! The ways in which `RanecuEngine` starts from CLHEP's table of seeds.

use crate::ranecu::pair::{Component, Pair, U, V};
use crate::upstream::clhep::seed_table::{TABLE, flips_of_count, flips_of_seed, row};

/// The pair in use after `RanecuEngine(n)`.
#[inline]
pub(crate) fn constructed(n: i32) -> Pair {
    let [u, v] = TABLE[row(n.into())].map(|seed| seed ^ flips_of_seed(n));
    [displaced(U, u, n.into()), v]
}

/// The pair in use after the default constructor of the engine that has `n` before it.
#[inline]
pub(crate) fn default_constructed(n: u32) -> Pair {
    let [u, v] = TABLE[row(n.into())];
    [u, v ^ flips_of_count(n)]
}

/// The pair in use after `setSeed(n, k)`.
#[inline]
pub(crate) fn set_seed(n: i64, k: i32) -> Pair {
    let [u, v] = TABLE[row(n)];
    [displaced(U, u, n), displaced(V, v, k.into())]
}

/// The pair in use after `setSeeds`.
#[inline]
pub(crate) fn set_seeds([a, b]: [i64; 2]) -> Pair {
    [(a.unsigned_abs() % u64::from(U.m)) as u32, (b.unsigned_abs() % u64::from(V.m)) as u32]
}

#[inline]
fn displaced(component: Component, seed: u32, by: i64) -> u32 {
    let moved = i64::from(seed) - (by & ((1 << 30) - 1));
    (if moved > 0 { moved } else { moved + i64::from(component.m - 1) }) as u32
}
