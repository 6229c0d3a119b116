//! `HepJamesRandom`, which is RANMAR. It has no blocks, and gains by a step with no branch to mispredict.

use std::hint::select_unpredictable;

use super::engine::{Engine, Names};
use crate::ranmar::{Arithmetic, SLOTS};

#[repr(C)]
pub struct HepJamesRandom {
    ring: [f64; SLOTS],
    arithmetic: Arithmetic,
    /// The slots of the oldest word and of the word that is subtracted from it. Both fall by one in each step.
    oldest: u32,
    tap: u32,
}

impl Engine for HepJamesRandom {
    const NAMES: Names = Names {
        class: "HepJamesRandom",
        constructor: c"_ZN5CLHEP14HepJamesRandomC1El",
        destructor: c"_ZN5CLHEP14HepJamesRandomD1Ev",
        flat: c"_ZN5CLHEP14HepJamesRandom4flatEv",
        flat_array: Some(c"_ZN5CLHEP14HepJamesRandom9flatArrayEiPd"),
        set_seed: None,
    };
    /// Each trial then goes round the ring.
    const SINGLE_DRAWS: usize = 2 * SLOTS;

    /// CLHEP steps again after an output outside (0, 1). That is one draw in 2^24, which the host makes.
    #[inline(always)]
    fn within_block(&mut self) -> Option<f64> {
        let after = |slot: u32| select_unpredictable(slot == 0, SLOTS as u32 - 1, slot.wrapping_sub(1));
        let step =
            self.arithmetic.step(*self.ring.get(self.oldest as usize)?, *self.ring.get(self.tap as usize)?);
        if !(1..1f64.to_bits()).contains(&step.output.to_bits()) {
            return None;
        }
        self.ring[self.oldest as usize] = step.word;
        self.oldest = after(self.oldest);
        self.arithmetic.c = step.c;
        self.tap = after(self.tap);
        Some(step.output)
    }
}
