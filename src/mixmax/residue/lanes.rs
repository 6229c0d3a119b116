//! The same arithmetic on vector lanes.

use super::{BITS, P};
use crate::kernel::{Lanes, Words};

/// The most lanes of any kernel.
pub const MOST_LANES: usize = 8;

/// [`super::fold`] in each lane.
#[inline(always)]
pub fn fold<L: Lanes>(lanes: L, words: L::Words) -> L::Words {
    (words & lanes.splat(P)) + (words >> BITS)
}

/// [`super::rotate`] in each lane.
#[inline(always)]
pub fn rotate<L: Lanes>(lanes: L, words: L::Words, k: u32) -> L::Words {
    (words << k & lanes.splat(P)) + (words >> (BITS - k))
}

/// The word of each lane, and then zeros.
#[inline(always)]
pub fn unpack(words: impl Words) -> [u64; MOST_LANES] {
    let mut lanes = [0; MOST_LANES];
    words.store(&mut lanes);
    lanes
}

/// Word `i` of each of the first rows of `rows`, which have `length` words each.
#[inline(always)]
pub fn column<L: Lanes>(lanes: L, rows: &[u64], length: usize, i: usize) -> L::Words {
    let mut column = [0; MOST_LANES];
    for lane in 0..L::COUNT {
        column[lane] = rows[lane * length + i];
    }
    lanes.load(&column)
}
