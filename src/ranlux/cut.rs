//! The ways in which upstreams cut windows into outputs.

use super::form::{Form, finished};
use super::window::{DIGIT_MASK, DIGITS, WORDS, Window, digit};
use crate::kernel::{Cpu, Job, Lanes, Words};

/// What an output is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cut {
    Words,
    Digits,
    /// Digits. One under 2^12 has James's padding, the digit nine steps older, in bits 24 to 47.
    Padded,
    /// Padded digits, with the byte that CLHEP's integers take from the state in bits 48 to 55.
    PaddedWithByte,
}

const SHORT: u64 = 1 << 12;

/// The first block that needs padding. One in 170 does.
pub(super) fn first_with_short_digit(cpu: Cpu, blocks: &[[u64; DIGITS]]) -> Option<usize> {
    struct Search<'a>(&'a [[u64; DIGITS]]);
    impl Job for Search<'_> {
        type Output = Option<usize>;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> Option<usize> {
            for (j, digits) in self.0.iter().enumerate() {
                let mut least = lanes.splat(DIGIT_MASK);
                for vector in digits.chunks_exact(L::COUNT) {
                    least = least.min_halves(lanes.load(vector));
                }
                if (least - lanes.splat(SHORT)).any_negative() {
                    return Some(j);
                }
            }
            None
        }
    }
    cpu.run(Search(blocks))
}

/// Pads the short ones of successive `digits`, which follow the window that `earlier` gives.
pub(super) fn pad(digits: &mut [u64], earlier: impl Fn() -> Window) {
    for i in 0..digits.len() {
        if digits[i] < SHORT {
            let older =
                i.checked_sub(9).map_or_else(|| digit(&earlier().words, DIGITS - 9 + i), |i| digits[i]);
            digits[i] |= (older & DIGIT_MASK) << 24;
        }
    }
}

/// Takes outputs in turn from four equal runs of words.
pub(super) struct Interleave<'a> {
    pub runs: &'a [u64],
    /// One that leaves nothing out.
    pub form: Form,
    pub out: &'a mut [u64],
}

impl Job for Interleave<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let (length, mask) = (self.runs.len() / 4, lanes.splat(DIGIT_MASK));
        let fractions = matches!(self.form, Form::WordFractions | Form::DigitFractions);
        for at in (0..length).step_by(L::COUNT) {
            // An odd number of blocks is no whole number of eight words; the last vector then overlaps.
            let at = at.min(length - L::COUNT);
            let (a, b) = (lanes.load(&self.runs[at..]), lanes.load(&self.runs[length + at..]));
            let (c, d) =
                (lanes.load(&self.runs[2 * length + at..]), lanes.load(&self.runs[3 * length + at..]));
            if self.form.outputs() == WORDS {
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
