//! How blocks leave the registers: already split into outputs, and converted if those are to be doubles.

use std::hint::black_box;

use super::lanes::batch::Windows;
use super::window::{DIGIT_MASK, DIGITS, WORDS, Window};
use crate::kernel::{Lanes, Portable};

/// The doubles that Sibidanov takes from one X.
pub(crate) const FIELDS: usize = 11;

/// What is written for each block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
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
    /// The digits of the congruential state X, and not of its window.
    LcgDigits,
    /// Eleven fields of 52 bits, from the low end of X.
    LcgFields,
    /// Each of those over 2^52.
    LcgFractions,
}

impl Encoding {
    #[inline(always)]
    pub fn outputs(self) -> usize {
        match self {
            Self::Words | Self::WordFractions => WORDS,
            Self::Digits | Self::DigitFractions | Self::LcgDigits => DIGITS,
            Self::LaterWords => WORDS - 1,
            Self::LaterDigits => DIGITS - 1,
            Self::LcgFields | Self::LcgFractions => FIELDS,
        }
    }

    /// Must follow the writing of `outputs` by [`Self::store`] or [`unit`].
    ///
    /// A fraction is made as a difference. If a program has set the rounding downward, a difference of zero is −0.0,
    /// where the originals give 0.0. Clearing every sign in the kernels would slow the fastest fills by a tenth, so it
    /// is done here, and only in that mode.
    #[inline(always)]
    pub fn mend_zeros(self, outputs: &mut [u64]) {
        let are_fractions = matches!(self, Self::WordFractions | Self::DigitFractions | Self::LcgFractions);
        if are_fractions && (black_box(1f64) - 1.0).is_sign_negative() {
            outputs.iter_mut().for_each(|output| *output &= u64::MAX >> 1);
        }
    }

    /// Writes the block of lane l at `to[l * stride]`, or with no stride one block after another.
    #[inline(always)]
    pub fn store<L: Lanes>(
        self,
        lanes: L,
        windows: &Windows<L::Words>,
        to: &mut [u64],
        stride: Option<usize>,
    ) {
        let words = &windows.words;
        match self {
            Self::Words => store::<L, 48, WORDS, false>(lanes, words, to, stride),
            Self::Digits => store::<L, 24, DIGITS, false>(lanes, words, to, stride),
            Self::LaterWords => store::<L, 48, { WORDS - 1 }, false>(lanes, words, to, stride),
            Self::LaterDigits => store::<L, 24, { DIGITS - 1 }, false>(lanes, words, to, stride),
            Self::WordFractions => store::<L, 48, WORDS, true>(lanes, words, to, stride),
            Self::DigitFractions => store::<L, 24, DIGITS, true>(lanes, words, to, stride),
            Self::LcgDigits | Self::LcgFields | Self::LcgFractions => {
                let x = &windows.lcg(lanes, 0);
                match self {
                    Self::LcgDigits => store::<L, 24, DIGITS, false>(lanes, x, to, stride),
                    Self::LcgFields => store::<L, 52, FIELDS, false>(lanes, x, to, stride),
                    _ => store::<L, 52, FIELDS, true>(lanes, x, to, stride),
                }
            }
        }
    }

    #[inline(always)]
    pub fn store_one(self, window: &Window, to: &mut [u64]) {
        let lane = Portable::<1>;
        self.store(lane, &Windows::splat(lane, window), to, None);
    }
}

/// The last `OUTPUTS` units of `BITS` bits, four at a time. The last four may overlap those before.
#[inline(always)]
fn store<L: Lanes, const BITS: u32, const OUTPUTS: usize, const FRACTIONS: bool>(
    lanes: L,
    words: &[L::Words; WORDS],
    to: &mut [u64],
    stride: Option<usize>,
) {
    // With its length known once, no row of `to` needs a check of its own.
    let stride = stride.map_or(OUTPUTS, |stride| stride as u32 as usize);
    let to = &mut to[..(L::COUNT - 1) * stride + OUTPUTS];
    let left_out = 48 * WORDS / BITS as usize - OUTPUTS;
    for group in 0..OUTPUTS.div_ceil(4) {
        let at = (4 * group).min(OUTPUTS - 4);
        let mut columns = [words[0]; 4];
        for (i, column) in columns.iter_mut().enumerate() {
            *column = unit(lanes, words, left_out + at + i, BITS, FRACTIONS);
        }
        lanes.store_transposed(columns, &mut to[at..], stride);
    }
}

/// Unit `i` of successive words, which has 24, 48 or 52 bits. As a `fraction` it is divided by 2^`bits`, by making
/// it the significand of a power of two and taking that power away.
#[inline(always)]
pub(crate) fn unit<L: Lanes>(lanes: L, words: &[L::Words], i: usize, bits: u32, fraction: bool) -> L::Words {
    let unit = match bits {
        48 => words[i],
        24 if i.is_multiple_of(2) => words[i / 2] & lanes.splat(DIGIT_MASK),
        24 => words[i / 2] >> 24,
        _ => (words[i] >> (4 * i as u32) | words[i + 1] << (48 - 4 * i as u32)) & lanes.splat((1 << 52) - 1),
    };
    if !fraction {
        return unit;
    }
    let power = lanes.splat_float((1u64 << (52 - bits)) as f64);
    lanes.as_words(lanes.as_floats(unit | lanes.as_words(power)) - power)
}
