//! James's padding: a digit under 2^12 has too few bits to fill a float, so an older digit is appended to it.

use super::window::{DIGIT_MASK, DIGITS, Window, digit};
use crate::kernel::{Cpu, Job, Lanes, Words};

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
