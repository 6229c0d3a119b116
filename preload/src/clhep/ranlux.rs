//! `RanluxEngine`, which makes one digit for each draw, as a float, and discards after the 24th.

use std::ops::Range;

use super::engine::{Engine, Names, Release};
use crate::fractions::{digits, single};
use crate::rings::{DIGITS, Lags, digits_of, discarded, each};

const UNIT: f32 = single(1);
/// CLHEP pads a smaller digit with an older one. That is one draw in 4096, which the host makes.
const UNPADDED: Range<u32> = (4096.0 * UNIT).to_bits()..1f32.to_bits();

#[repr(C)]
pub struct RanluxEngine {
    skip: u32,
    luxury: i32,
    ring: [f32; DIGITS],
    lags: Lags,
    carry: f32,
    drawn: u32,
}

impl RanluxEngine {
    /// The next digit and its carry.
    ///
    /// The new carry is taken from the two digits alone, so a draw need not wait for the one before. Where the
    /// old carry would have changed it, the result is out of range, and is refused like a short digit.
    #[inline(always)]
    fn next(&self) -> Option<(f32, f32)> {
        let difference = self.ring.get(self.lags.j as usize)? - self.ring.get(self.lags.i as usize)?;
        let borrow = f32::from_bits((difference.to_bits() as i32 >> 31) as u32 & 1f32.to_bits());
        let digit = difference - self.carry + borrow;
        UNPADDED.contains(&digit.to_bits()).then_some((digit, borrow * UNIT))
    }
}

impl Engine for RanluxEngine {
    const NAMES: Names = Names {
        class: "RanluxEngine",
        constructor: c"_ZN5CLHEP12RanluxEngineC1Eli",
        destructor: c"_ZN5CLHEP12RanluxEngineD1Ev",
        flat: c"_ZN5CLHEP12RanluxEngine4flatEv",
        flat_array: Some(c"_ZN5CLHEP12RanluxEngine9flatArrayEiPd"),
        set_seed: None,
    };
    const LUXURIES: &[i32] = &[0, 1, 2, 3, 4, 124];

    #[inline(always)]
    fn within_block(&mut self) -> Option<f64> {
        let (digit, carry) = self.next().filter(|_| self.drawn < DIGITS as u32 - 1)?;
        let lags = self.lags.stepped()?;
        self.ring[self.lags.i as usize] = digit;
        self.lags = lags;
        self.carry = carry;
        self.drawn += 1;
        Some(digit.into())
    }

    #[inline(always)]
    fn across_blocks(&mut self, _: Release) -> Option<f64> {
        let (digit, carry) = self.next().filter(|_| self.drawn == DIGITS as u32 - 1)?;
        if self.skip == 0 {
            let lags = self.lags.stepped()?;
            self.ring[self.lags.i as usize] = digit;
            self.lags = lags;
            self.carry = carry;
            self.drawn = 0;
            return Some(digit.into());
        }
        let order = self.lags.stepped()?.order()?;
        let [newest] = digits([digit])?;
        let borrow = carry != 0.0;
        let (state, order) = discarded(&digits(self.ring)?, order, (newest.into(), borrow), self.skip)?;
        let singles = each(state.words, |word| each(digits_of(word), single));
        order.write_pairs(&mut self.ring, |k| singles[k]);
        self.lags = Lags::of(order);
        self.carry = single(state.borrow);
        self.drawn = 0;
        Some(digit.into())
    }
}
