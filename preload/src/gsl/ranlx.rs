//! `gsl_rng_ranlxd` and `gsl_rng_ranlxs`, which make a block of twelve words when the last one is used up.

use luxrand::plain::Ranlux;
use luxrand::stand_ins::gsl::{ranlxd_seeded, ranlxs_seeded};

use super::state::State;
use crate::fractions::{borrow, fraction, integers, single};
use crate::rings::{DIGITS, Order, WORDS, digits_of, each};

/// The word that is five steps old comes this many places after the oldest.
const LAG: usize = 7;

/// Moves the ring and its carry on by `q` words. It gives the new ring's words, slot by slot, and its order.
#[inline(always)]
fn next_block(
    ring: &mut [f64; WORDS],
    carry: &mut f64,
    (oldest, lagged): (u32, u32),
    q: u32,
) -> Option<([u64; WORDS], Order<WORDS>)> {
    let order = Order::rising(oldest).filter(|order| order.slot(LAG) == lagged)?;
    // GSL first steps until its ring starts at slot 0, whatever q is, and it counts in an `int`.
    if !(WORDS as u32..=i32::MAX as u32).contains(&q) {
        return None;
    }
    let mut state = Ranlux::new(integers::<48, WORDS>(order.read(ring))?, borrow::<48>(*carry)?);
    let order = Order::rising(order.slot(q as usize % WORDS))?;
    // The element that is in slot 0 has this age.
    let back = Order::rising(Order::<WORDS>::falling(0)?.slot(order.slot(0) as usize))?;
    state.next_block(2 * u64::from(q));
    // With the words in the ring's order, all that is made from them is made and stored as vectors.
    let words = back.read(&state.words);
    (*ring, *carry) = (each(words, fraction::<48>), fraction::<48>(state.borrow.into()));
    Some((words, order))
}

/// The slot after `slot` in a ring of `N`.
#[inline(always)]
fn after<const N: usize>(slot: u32) -> Option<usize> {
    let next = if slot as usize == N - 1 { 0 } else { slot as usize + 1 };
    (next < N).then_some(next)
}

#[repr(C)]
pub struct Ranlxd {
    ring: [f64; WORDS],
    carry: f64,
    /// The slot of the word that was drawn last.
    last: u32,
    lagged: u32,
    oldest: u32,
    q: u32,
}

impl State for Ranlxd {
    const RANGE: u64 = 1 << 32;

    fn set(&mut self, seed: u64, p: u32) {
        let ring = ranlxd_seeded(seed).map(fraction::<48>);
        *self = Self { ring, carry: 0.0, last: WORDS as u32 - 1, lagged: LAG as u32, oldest: 0, q: p / 2 };
    }

    #[inline(always)]
    fn has_integer(&self) -> bool {
        after::<WORDS>(self.last).is_some_and(|next| self.ring[next].to_bits() < 1f64.to_bits())
    }

    #[inline(always)]
    fn within_block(&mut self) -> Option<f64> {
        let next = after::<WORDS>(self.last).filter(|&next| next as u32 != self.oldest)?;
        self.last = next as u32;
        Some(self.ring[next])
    }

    #[inline(always)]
    fn across_blocks(&mut self) -> Option<f64> {
        after::<WORDS>(self.last)?;
        let (_, order) = next_block(&mut self.ring, &mut self.carry, (self.oldest, self.lagged), self.q)?;
        (self.last, self.lagged, self.oldest) = (order.slot(0), order.slot(LAG), order.slot(0));
        Some(self.ring[order.slot(0) as usize])
    }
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
        (self.ring, self.carry) = (ranlxs_seeded(seed).map(fraction::<48>), 0.0);
        (self.oldest, self.lagged, self.q) = (0, LAG as u32, p / 2);
        (self.last_digit, self.oldest_digit) = (DIGITS as u32 - 1, 0);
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
        let (words, order) = next_block(&mut self.ring, &mut self.carry, (self.oldest, self.lagged), self.q)?;
        self.scratch = each(self.ring, |word| word + f64::from(1 << 28));
        self.digits = each(each(words, digits_of), |pair| each(pair, single));
        (self.oldest, self.lagged) = (order.slot(0), order.slot(LAG));
        (self.last_digit, self.oldest_digit) = (2 * self.oldest, 2 * self.oldest);
        Some(self.digits[order.slot(0) as usize][0].into())
    }
}
