//! How blocks leave the registers: already cut into outputs, and converted if those are to be doubles.

use super::window::{Block, DIGIT_MASK, DIGITS, WORDS};
use crate::kernel::{Lanes, Portable};

/// What is written for each block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    Words,
    Digits,
    /// All words but the first.
    LaterWords,
    /// All digits but the first.
    LaterDigits,
    /// Each word over 2^48, as the bits of a double.
    WordFractions,
    /// Each digit over 2^24, likewise.
    DigitFractions,
}

impl Encoding {
    pub fn outputs(self) -> usize {
        match self {
            Self::Words | Self::WordFractions => WORDS,
            Self::Digits | Self::DigitFractions => DIGITS,
            Self::LaterWords => WORDS - 1,
            Self::LaterDigits => DIGITS - 1,
        }
    }

    /// Writes each lane's block, one after another.
    #[inline(always)]
    pub fn store<L: Lanes>(self, lanes: L, words: [L::Words; WORDS], to: &mut [u64]) {
        match self {
            Self::Words => store::<L, 48, WORDS, false>(lanes, words, to),
            Self::Digits => store::<L, 24, DIGITS, false>(lanes, words, to),
            Self::LaterWords => store::<L, 48, { WORDS - 1 }, false>(lanes, words, to),
            Self::LaterDigits => store::<L, 24, { DIGITS - 1 }, false>(lanes, words, to),
            Self::WordFractions => store::<L, 48, WORDS, true>(lanes, words, to),
            Self::DigitFractions => store::<L, 24, DIGITS, true>(lanes, words, to),
        }
    }

    #[inline(always)]
    pub fn store_one(self, block: &Block, to: &mut [u64]) {
        let lane = Portable::<1>;
        self.store(lane, block.map(|word| lane.splat(word)), to);
    }
}

/// The last `OUTPUTS` units of `BITS` bits, four at a time. The last four may overlap those before.
#[inline(always)]
fn store<L: Lanes, const BITS: u32, const OUTPUTS: usize, const FRACTIONS: bool>(
    lanes: L,
    words: [L::Words; WORDS],
    to: &mut [u64],
) {
    let (to, left_out) = (&mut to[..L::COUNT * OUTPUTS], 48 * WORDS / BITS as usize - OUTPUTS);
    for group in 0..OUTPUTS.div_ceil(4) {
        let (at, mut columns) = ((4 * group).min(OUTPUTS - 4), [words[0]; 4]);
        for (i, column) in columns.iter_mut().enumerate() {
            *column = match left_out + at + i {
                word if BITS == 48 => words[word],
                digit if digit % 2 == 0 => words[digit / 2] & lanes.splat(DIGIT_MASK),
                digit => words[digit / 2] >> 24,
            };
        }
        lanes.store_transposed(finished(lanes, columns, BITS, FRACTIONS), &mut to[at..], OUTPUTS);
    }
}

/// The units, or as `fractions` each over 2^`bits`: it becomes the significand of a power of two.
#[inline(always)]
pub(super) fn finished<L: Lanes>(
    lanes: L,
    mut units: [L::Words; 4],
    bits: u32,
    fractions: bool,
) -> [L::Words; 4] {
    if fractions {
        let power = lanes.splat_float((1u64 << (52 - bits)) as f64);
        for unit in &mut units {
            *unit = lanes.as_words(lanes.as_floats(*unit | lanes.as_words(power)) - power);
        }
    }
    units
}
