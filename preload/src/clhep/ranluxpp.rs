//! `RanluxppEngine`, which keeps its window as one number of 576 bits.

use std::array::from_fn;

use luxrand::plain::Ranlux;

use super::engine::{Engine, Names, Release};
use crate::fractions::fraction;

const LUXURY: u64 = 2048;
const LIMBS: usize = 9;
const BITS: u32 = 576;
const WORD_MASK: u64 = (1 << 48) - 1;

#[repr(C)]
pub struct RanluxppEngine {
    limbs: [u64; LIMBS],
    carry: u32,
    /// The bits that have been drawn.
    position: u32,
}

impl RanluxppEngine {
    /// A block whose first word is all zeros or all ones is left to the host. CLHEP draws again for a zero, and
    /// its conversion from the congruential generator drops a carry that runs through the low 64 bits.
    #[inline(always)]
    fn of(state: &Ranlux) -> Option<Self> {
        let limbs = from_fn(|n| {
            let word = 64 * n / 48;
            let drawn = 64 * n % 48;
            state.words[word] >> drawn | state.words[word + 1] << (48 - drawn)
        });
        (1..WORD_MASK).contains(&state.words[0]).then_some(Self { limbs, carry: state.borrow, position: 0 })
    }

    #[inline(always)]
    fn word_at(&self, position: u32) -> u64 {
        let limb = position as usize / 64;
        let pair = u128::from(self.limbs[(limb + 1).min(LIMBS - 1)]) << 64 | u128::from(self.limbs[limb]);
        (pair >> (position % 64)) as u64 & WORD_MASK
    }
}

impl Engine for RanluxppEngine {
    const NAMES: Names = Names {
        class: "RanluxppEngine",
        constructor: c"_ZN5CLHEP14RanluxppEngineC1El",
        destructor: c"_ZN5CLHEP14RanluxppEngineD1Ev",
        flat: c"_ZN5CLHEP14RanluxppEngine4flatEv",
        flat_array: Some(c"_ZN5CLHEP14RanluxppEngine9flatArrayEiPd"),
        set_seed: Some(c"_ZN5CLHEP14RanluxppEngine7setSeedEli"),
    };

    #[inline(always)]
    fn within_block(&mut self) -> Option<f64> {
        let word =
            (self.position <= BITS - 48).then(|| self.word_at(self.position)).filter(|&word| word != 0)?;
        self.position += 48;
        Some(fraction::<48>(word))
    }

    #[inline(always)]
    fn across_blocks(&mut self, _: Release) -> Option<f64> {
        if self.position != BITS || self.carry > 1 {
            return None;
        }
        let mut state = Ranlux::new(from_fn(|k| self.word_at(48 * k as u32)), self.carry == 1);
        state.next_block(LUXURY);
        *self = Self { position: 48, ..Self::of(&state)? };
        Some(fraction::<48>(state.words[0]))
    }

    fn seeded(seed: i64) -> Option<Self> {
        Self::of(&Ranlux::ranluxpp(seed as u64))
    }
}
