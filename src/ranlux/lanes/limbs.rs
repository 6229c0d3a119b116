//! What the product asks of an instruction set's arithmetic.

use crate::kernel::Lanes;
use crate::ranlux::window::WORDS;

/// The first words of a fraction, most significant first: two blocks for the matrix, and one for its tails.
pub(super) type Fraction = [u64; 3 * WORDS];

/// A way to compute the product: a choice of limbs, and of the instruction that multiplies them.
pub(super) trait Arithmetic<L: Lanes> {
    /// A multiplier, prepared.
    type Table;
    type Limbs;

    /// Added to each word of X before it is split into limbs.
    const CENTRE: u64;

    /// `x` has 48-bit words, but for the last, which holds all that is left.
    fn limbs(lanes: L, x: &[L::Words; WORDS]) -> Self::Limbs;

    /// The next block of each lane, and a vector that is negative in each lane that is in doubt.
    fn product(lanes: L, table: &Self::Table, limbs: &Self::Limbs) -> ([L::Words; WORDS], L::Words);
}

/// A table holds each number `COPIES` times: once for all lanes, or once for each.
#[inline(always)]
pub(super) fn entry<L: Lanes, const COPIES: usize>(lanes: L, copies: &[u64; COPIES]) -> L::Words {
    if COPIES == 1 { lanes.splat(copies[0]) } else { lanes.load(copies) }
}
