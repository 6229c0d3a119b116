//! `gsl_rng_ranlxs`, and what `gsl_rng_ranlxd` shares with it. Both make twelve words when the last are used up.

use luxrand::plain::Ranlux;
use luxrand::stand_ins::gsl::ranlxs_seeded;

use super::state::State;
use crate::fractions::{borrow, fraction, integers, single};
use crate::rings::{DIGITS, Order, WORDS, digits_of, each};

/// The word that is five steps old comes this many places after the oldest.
pub const LAG: usize = 7;

/// The ring as a plain state, and its order. Returns `None` if no run could have left the ring so.
#[inline(always)]
pub fn window_of(
    ring: &[f64; WORDS],
    carry: f64,
    (oldest, lagged): (u32, u32),
) -> Option<(Ranlux, Order<WORDS>)> {
    let order = Order::rising(oldest).filter(|order| order.slot(LAG) == lagged)?;
    Some((Ranlux::new(integers::<48, WORDS>(order.read(ring))?, borrow::<48>(carry)?), order))
}

/// Moves the ring and its carry on by `q` words. It gives the new ring's words, slot by slot, and its order.
///
/// `advance` moves a plain state on by a number of digits.
#[inline(always)]
pub fn next_block(
    ring: &mut [f64; WORDS],
    carry: &mut f64,
    slots: (u32, u32),
    q: u32,
    advance: impl FnOnce(&mut Ranlux, u64),
) -> Option<([u64; WORDS], Order<WORDS>)> {
    // GSL first steps until its ring starts at slot 0, whatever q is, and it counts in an `int`.
    if !(WORDS as u32..=i32::MAX as u32).contains(&q) {
        return None;
    }
    let (mut state, order) = window_of(ring, *carry, slots)?;
    let order = order.turned(q as usize % WORDS);
    advance(&mut state, 2 * u64::from(q));
    // With the words in the ring's order, all that is made from them is made and stored as vectors.
    let words = order.inverse().read(&state.words);
    *ring = each(words, fraction::<48>);
    *carry = fraction::<48>(state.borrow.into());
    Some((words, order))
}

/// The slot after `slot` in a ring of `N`.
#[inline(always)]
pub fn after<const N: usize>(slot: u32) -> Option<usize> {
    let next = if slot as usize == N - 1 { 0 } else { slot as usize + 1 };
    (next < N).then_some(next)
}

#[repr(C)]
pub struct Ranlxs {
    ring: [f64; WORDS],
    /// Each word plus 2^28, which GSL leaves here when it cuts words in two, and never reads again.
    scratch: [f64; WORDS],
    carry: f64,
    /// The ring again, with each word as its two digits.
    digits: [[f32; 2]; WORDS],
    oldest: u32,
    lagged: u32,
    /// The slot of the digit that was drawn last.
    last_digit: u32,
    oldest_digit: u32,
    q: u32,
}

impl State for Ranlxs {
    const RANGE: u64 = 1 << 24;

    /// As in GSL, the scratch words and the digits stay as they are.
    fn set(&mut self, seed: u64, p: u32) {
        self.ring = ranlxs_seeded(seed).map(fraction::<48>);
        self.carry = 0.0;
        self.oldest = 0;
        self.lagged = LAG as u32;
        self.q = p / 2;
        self.last_digit = DIGITS as u32 - 1;
        self.oldest_digit = 0;
    }

    #[inline(always)]
    fn has_integer(&self) -> bool {
        let digits = self.digits.as_flattened();
        after::<DIGITS>(self.last_digit).is_some_and(|next| digits[next].to_bits() < 1f32.to_bits())
    }

    #[inline(always)]
    fn within_block(&mut self) -> Option<f64> {
        let next = after::<DIGITS>(self.last_digit).filter(|&next| next as u32 != self.oldest_digit)?;
        self.last_digit = next as u32;
        Some(self.digits.as_flattened()[next].into())
    }

    #[inline(always)]
    fn across_blocks(&mut self) -> Option<f64> {
        after::<DIGITS>(self.last_digit)?;
        let slots = (self.oldest, self.lagged);
        let (words, order) = next_block(&mut self.ring, &mut self.carry, slots, self.q, Ranlux::next_block)?;
        self.scratch = each(self.ring, |word| word + f64::from(1 << 28));
        self.digits = each(each(words, digits_of), |pair| each(pair, single));
        self.oldest = order.slot(0);
        self.lagged = order.slot(LAG);
        self.last_digit = 2 * self.oldest;
        self.oldest_digit = 2 * self.oldest;
        Some(self.digits[order.slot(0) as usize][0].into())
    }
}
