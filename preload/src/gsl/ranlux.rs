//! `gsl_rng_ranlux` and `gsl_rng_ranlux389`, which make one digit for each draw and discard after the 24th.

use luxrand::stand_ins::gsl::ranlux_seeded;

use super::state::State;
use crate::fractions::{fraction, integer};
use crate::rings::{DIGIT_MASK, DIGITS, Lags, Order, WORDS, digits_of, discarded, each};

#[repr(C)]
pub struct RanluxDigits {
    lags: Lags,
    drawn: u32,
    skip: u32,
    carry: u32,
    ring: [u64; DIGITS],
}

impl RanluxDigits {
    /// The next digit and its borrow.
    #[inline(always)]
    fn next(&self) -> Option<(u64, bool)> {
        let oldest = self.ring.get(self.lags.i as usize)?;
        let lagged = self.ring.get(self.lags.j as usize)?;
        let difference = lagged.wrapping_sub(*oldest).wrapping_sub(self.carry.into());
        Some((difference & DIGIT_MASK, difference > DIGIT_MASK))
    }

    /// Starts a block from this window.
    #[inline(always)]
    fn take(&mut self, words: &[u64; WORDS], order: Order<DIGITS>) {
        order.write_pairs(&mut self.ring, |k| each(digits_of(words[k]), u64::from));
        self.lags = Lags::of(order);
        self.drawn = 0;
    }
}

impl State for RanluxDigits {
    const RANGE: u64 = 1 << 24;

    fn set(&mut self, seed: u64, p: u32) {
        self.take(&ranlux_seeded(seed), Order::SEEDED);
        self.skip = p - DIGITS as u32;
        self.carry = 0;
    }

    #[inline(always)]
    fn within_block(&mut self) -> Option<f64> {
        let (digit, borrow) = self.next().filter(|_| self.drawn < DIGITS as u32 - 1)?;
        let lags = self.lags.stepped()?;
        self.ring[self.lags.i as usize] = digit;
        self.lags = lags;
        self.drawn += 1;
        self.carry = borrow.into();
        Some(fraction::<24>(digit))
    }

    #[inline(always)]
    fn across_blocks(&mut self) -> Option<f64> {
        let (digit, borrow) = self.next().filter(|_| self.drawn == DIGITS as u32 - 1)?;
        let order = self.lags.stepped()?.order()?;
        if self.ring.iter().fold(0, |bits, digit| bits | digit) > DIGIT_MASK {
            return None;
        }
        let (state, order) = discarded(&self.ring, order, (digit, borrow), self.skip)?;
        self.take(&state.words, order);
        self.carry = state.borrow;
        Some(fraction::<24>(digit))
    }

    /// A digit needs no truncation, which would take more instructions.
    #[inline(always)]
    fn integer(value: f64) -> u64 {
        integer::<24>(value)
    }
}
