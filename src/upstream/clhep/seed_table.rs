//! CLHEP's table of seeds, from which its constructors start.

use crate::ranecu::jump::jump;
use crate::ranecu::pair::Pair;

/// The number of rows in the table, and of pairs in an engine.
pub(crate) const ROWS: usize = 215;

/// One stream, sampled every 10^9 draws.
pub(crate) static TABLE: [Pair; ROWS] = {
    let mut table = [[9876, 54321]; ROWS];
    let mut row = 1;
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
