//! Lüscher's four generators, whose outputs take turns.

use super::encoding::{Encoding, finished};
use super::window::{DIGIT_MASK, WORDS};
use crate::kernel::{Job, Lanes};

/// Takes outputs in turn from four equal runs of words.
pub(super) struct Interleave<'a> {
    pub runs: &'a [u64],
    /// One that leaves nothing out.
    pub encoding: Encoding,
    pub out: &'a mut [u64],
}

impl Job for Interleave<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let (length, mask) = (self.runs.len() / 4, lanes.splat(DIGIT_MASK));
        let fractions = matches!(self.encoding, Encoding::WordFractions | Encoding::DigitFractions);
        for at in (0..length).step_by(L::COUNT) {
            // An odd number of blocks is no whole number of eight words; the last vector then overlaps.
            let at = at.min(length - L::COUNT);
            let (a, b) = (lanes.load(&self.runs[at..]), lanes.load(&self.runs[length + at..]));
            let (c, d) =
                (lanes.load(&self.runs[2 * length + at..]), lanes.load(&self.runs[3 * length + at..]));
            if self.encoding.outputs() == WORDS {
                let to = &mut self.out[4 * at..][..4 * L::COUNT];
                lanes.store_transposed(finished(lanes, [a, b, c, d], 48, fractions), to, 4);
            } else {
                let to = &mut self.out[8 * at..][..8 * L::COUNT];
                let low = [a & mask, b & mask, c & mask, d & mask];
                let high = [a >> 24, b >> 24, c >> 24, d >> 24];
                lanes.store_transposed(finished(lanes, low, 24, fractions), to, 8);
                lanes.store_transposed(finished(lanes, high, 24, fractions), &mut to[4..], 8);
            }
        }
    }
}
