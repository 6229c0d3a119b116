//! What the lanes write for each step. Converting there, in the registers, saves a pass over the outputs.

use crate::kernel::Lanes;
use crate::ranmar::window::BYTE_SHIFT;

/// A way to turn a step's r into the word that is written.
pub(crate) trait Delivery: Copy {
    /// `oldest` is the oldest word of the window after the step.
    fn deliver<L: Lanes>(self, lanes: L, r: L::Words, oldest: L::Words) -> L::Words;
}

/// r, with the oldest word's middle byte in the `spare` bits below it, if there are any.
#[derive(Clone, Copy)]
pub(crate) struct Outputs {
    pub spare: u64,
}

/// The bits of r as a double. A zero is −0.0 while the CPU rounds downward, as it is in a RANMAR on doubles.
#[derive(Clone, Copy)]
pub(crate) struct Fractions;

/// The bits of r as a double, where a zero is always +0.0.
#[derive(Clone, Copy)]
pub(crate) struct UnsignedFractions;

/// Another delivery, after an r of 0 has become `one`, the least word that is not 0.
#[derive(Clone, Copy)]
pub(crate) struct ZeroAsOne<D> {
    pub one: u64,
    pub then: D,
}

impl Delivery for Outputs {
    #[inline(always)]
    fn deliver<L: Lanes>(self, lanes: L, r: L::Words, oldest: L::Words) -> L::Words {
        r | (oldest >> BYTE_SHIFT & lanes.splat(self.spare))
    }
}

impl Delivery for Fractions {
    #[inline(always)]
    fn deliver<L: Lanes>(self, lanes: L, r: L::Words, _: L::Words) -> L::Words {
        lanes.as_words(lanes.as_floats(r >> 12 | lanes.splat(1f64.to_bits())) - lanes.splat_float(1.0))
    }
}

impl Delivery for UnsignedFractions {
    #[inline(always)]
    fn deliver<L: Lanes>(self, lanes: L, r: L::Words, oldest: L::Words) -> L::Words {
        Fractions.deliver(lanes, r, oldest) & lanes.splat(u64::MAX >> 1)
    }
}

impl<D: Delivery> Delivery for ZeroAsOne<D> {
    #[inline(always)]
    fn deliver<L: Lanes>(self, lanes: L, r: L::Words, oldest: L::Words) -> L::Words {
        let is_zero = negative_if_zero(lanes, r) >> 63;
        self.then.deliver(lanes, r | is_zero << self.one.trailing_zeros(), oldest)
    }
}

/// A word whose top bit says whether r is 0. No r has bits as low as those that are shifted out.
#[inline(always)]
pub(super) fn negative_if_zero<L: Lanes>(lanes: L, r: L::Words) -> L::Words {
    (r >> 12) - lanes.splat(1)
}
