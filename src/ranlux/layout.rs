//! Which digits of the recurrence a stream delivers, and in what units.

use super::encoding::Encoding;
use super::window::{DIGITS, WORDS};

/// What an output is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Words,
    Digits,
    /// Digits. One under 2^12 has James's padding, the digit nine steps older, in bits 24 to 47.
    Padded,
    /// Padded digits, with the byte that CLHEP's integers take from the state in bits 48 to 55.
    PaddedWithByte,
}

/// How a stream's outputs lie in the generator's sequence.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    /// The digits from one block to the next.
    pub p: u64,
    pub unit: Unit,
    /// The outputs that one generator gives to a block.
    pub outputs: usize,
    /// Whether each output is made by stepping as it is drawn, so that the window ends at the last output.
    /// Otherwise the window holds the whole current block.
    pub running: bool,
}

impl Layout {
    /// Whole windows, each made at once.
    pub const fn whole(p: u64, unit: Unit) -> Self {
        Self { p, unit, outputs: if matches!(unit, Unit::Words) { WORDS } else { DIGITS }, running: false }
    }

    pub const fn running(p: u64, unit: Unit, outputs: usize) -> Self {
        Self { p, unit, outputs, running: true }
    }

    /// The digits that an output takes.
    pub fn step(&self) -> usize {
        if self.unit == Unit::Words { 2 } else { 1 }
    }

    /// How the kernels write a block. A stream may deliver one output less than a window holds. Its window then
    /// ends at the last output, so it is the first that is left out.
    pub fn encoding(&self) -> Encoding {
        match (self.unit, self.outputs) {
            (Unit::Words, WORDS) => Encoding::Words,
            (Unit::Words, _) => Encoding::LaterWords,
            (_, DIGITS) => Encoding::Digits,
            _ => Encoding::LaterDigits,
        }
    }
}
