//! `Ranlux64Engine`. It is no congruential generator, so its blocks are stepped, in integers and with no branch.

use luxrand::stand_ins::clhep::ranlux64_next_block;

use super::engine::{Engine, Names, Release};
use crate::fractions::{borrow, fraction, integers};
use crate::rings::{WORDS, each};

/// A value is the middle of its word's interval.
const HALF_UNIT: f64 = 1.0 / (1u64 << 49) as f64;

#[repr(C)]
pub struct Ranlux64Engine {
    /// CLHEP steps by the next two members. After a restore, this one may disagree with them.
    q: i32,
    dozens: i32,
    singles: i32,
    luxury: i32,
    unread: i32,
    newest_first: [f64; WORDS],
    carry: f64,
}

impl Engine for Ranlux64Engine {
    /// CLHEP's `flatArray` calls `flat`.
    const NAMES: Names = Names {
        class: "Ranlux64Engine",
        constructor: c"_ZN5CLHEP14Ranlux64EngineC1Eli",
        destructor: c"_ZN5CLHEP14Ranlux64EngineD1Ev",
        flat: c"_ZN5CLHEP14Ranlux64Engine4flatEv",
        flat_array: None,
        set_seed: None,
    };
    const LUXURIES: &[i32] = &[0, 1, 2, 36, 53];
    const RELEASES: &[Release] = &[Release::Current, Release::Legacy];

    #[inline(always)]
    fn within_block(&mut self) -> Option<f64> {
        let word = self.newest_first.get((self.unread as usize).wrapping_sub(1))?;
        self.unread -= 1;
        Some(word + HALF_UNIT)
    }

    #[inline(always)]
    fn across_blocks(&mut self, release: Release) -> Option<f64> {
        if self.unread > 0 || self.dozens < 1 || !(0..WORDS as i32).contains(&self.singles) {
            return None;
        }
        let mut words = integers::<48, WORDS>(self.newest_first)?;
        let mut borrow = borrow::<48>(self.carry)?;
        words.reverse();
        ranlux64_next_block(&mut words, &mut borrow, self.dozens as u64 * WORDS as u64 + self.singles as u64);
        words.reverse();
        self.newest_first = each(words, fraction::<48>);
        self.carry = fraction::<48>(borrow.into());
        self.unread = WORDS as i32 - i32::from(release == Release::Legacy);
        self.within_block()
    }
}
