//! `gsl_rng_ranlux` and `gsl_rng_ranlux389`, which make one digit for each draw and discard after the 24th.

use luxrand::stand_ins::gsl::ranlux_seeded;

use super::state::State;
use crate::fractions::fraction;
use crate::rings::{DIGIT_MASK, DIGITS, Digits, Lags, digits_of};

#[repr(C)]
pub struct Ranlux {
    lags: Lags,
    drawn: u32,
    skip: u32,
    carry: u32,
    ring: [u64; DIGITS],
}

impl Ranlux {
    /// The next digit and its borrow.
    #[inline(always)]
    fn next(&self) -> Option<(u64, bool)> {
        let (oldest, lagged) = (self.ring.get(self.lags.i as usize)?, self.ring.get(self.lags.j as usize)?);
        let difference = lagged.wrapping_sub(*oldest).wrapping_sub(self.carry.into());
        Some((difference & DIGIT_MASK, difference > DIGIT_MASK))
    }
}

impl State for Ranlux {
    const RANGE: u64 = 1 << 24;

    fn set(&mut self, seed: u64, p: u32) {
        self.ring = digits_of(&ranlux_seeded(seed));
        self.ring.reverse();
        (self.lags, self.drawn, self.skip, self.carry) = (Lags::SEEDED, 0, p - DIGITS as u32, 0);
    }

    #[inline(always)]
    fn within_block(&mut self) -> Option<f64> {
        let (digit, borrow) = self.next().filter(|_| self.drawn < DIGITS as u32 - 1)?;
        let lags = self.lags.stepped()?;
        self.ring[self.lags.i as usize] = digit;
        (self.lags, self.drawn, self.carry) = (lags, self.drawn + 1, borrow.into());
        Some(fraction::<24>(digit))
    }

    #[inline(always)]
    fn across_blocks(&mut self) -> Option<f64> {
        let (digit, borrow) = self.next().filter(|_| self.drawn == DIGITS as u32 - 1)?;
        let order = self.lags.stepped()?.order()?;
        let mut digits = order.read(&self.ring);
        digits[DIGITS - 1] = digit;
        if digits.iter().fold(0, |bits, digit| bits | digit) > DIGIT_MASK {
            return None;
        }
        let Digits { digits, borrow, order } = Digits { digits, borrow, order }.discarded(self.skip)?;
        order.write(&mut self.ring, digits);
        (self.lags, self.drawn, self.carry) = (Lags::of(order), 0, borrow.into());
        Some(fraction::<24>(digit))
    }
}
