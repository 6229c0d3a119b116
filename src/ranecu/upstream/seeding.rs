//! CLHEP's table of seeds, and the ways in which `RanecuEngine` starts from it.

use crate::ranecu::jump::jump;
use crate::ranecu::pair::{Component, Pair, U, V};

/// The number of rows in the table, and of pairs in an engine.
pub(crate) const ROWS: usize = 215;

/// One stream, sampled every 10^9 draws.
pub(crate) static TABLE: [Pair; ROWS] = {
    let (mut table, mut row) = ([[9876, 54321]; ROWS], 1);
    while row < ROWS {
        table[row] = jump(table[row - 1], 1_000_000_000);
        row += 1;
    }
    table
};

/// The row that a seed picks.
#[inline]
pub(crate) fn row(n: i64) -> usize {
    (n.unsigned_abs() % ROWS as u64) as usize
}

/// The bits that a constructor flips in the table's seeds, which differ for each pass of `n` through it.
#[inline]
pub(crate) fn flips_of_seed(n: i32) -> u32 {
    (n.unsigned_abs() / ROWS as u32 % (1 << 11)) << 20
}

/// The same for the default constructor of the engine that has `n` before it in the process.
#[inline]
pub(crate) fn flips_of_count(n: u32) -> u32 {
    (n / ROWS as u32 % (1 << 23)) << 8
}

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
