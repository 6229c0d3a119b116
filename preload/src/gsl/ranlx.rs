//! `gsl_rng_ranlxd` and `gsl_rng_ranlxs`, which make a block of twelve words when the last one is used up.

use luxrand::plain::Ranlux;
use luxrand::stand_ins::gsl::{ranlxd_seeded, ranlxs_seeded};

use super::state::State;
use crate::fractions::{borrow, fraction, integers, single};
use crate::rings::{DIGITS, Order, WORDS, digits_of, each};

/// The word that is five steps old comes this many places after the oldest.
const LAG: usize = 7;

/// The block that comes `q` words after the one in `ring`, and the order that the ring then has.
#[inline(always)]
fn next_block(
    ring: &[f64; WORDS],
    carry: f64,
    (oldest, lagged): (u32, u32),
    q: u32,
) -> Option<(Ranlux, Order<WORDS>)> {
    let order = Order::rising(oldest).filter(|order| order.slot(LAG) == lagged)?;
    // GSL first steps until its ring starts at slot 0, whatever q is, and it counts in an `int`.
    if !(WORDS as u32..=i32::MAX as u32).contains(&q) {
        return None;
    }
    let mut state = Ranlux::new(integers::<48, WORDS>(order.read(ring))?, borrow::<48>(carry)?);
    state.next_block(2 * u64::from(q));
    Some((state, Order::rising(order.slot(q as usize % WORDS))?))
}

/// The slot after `slot` in a ring of `N`.
#[inline(always)]
fn after<const N: usize>(slot: u32) -> Option<u32> {
    ((slot as usize) < N).then(|| if slot as usize == N - 1 { 0 } else { slot + 1 })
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
        after::<WORDS>(self.last).is_some_and(|next| self.ring[next as usize].to_bits() < 1f64.to_bits())
    }

    #[inline(always)]
    fn within_block(&mut self) -> Option<f64> {
        self.last = after::<WORDS>(self.last).filter(|&next| next != self.oldest)?;
        Some(self.ring[self.last as usize])
    }

    #[inline(always)]
    fn across_blocks(&mut self) -> Option<f64> {
        after::<WORDS>(self.last)?;
        let (state, order) = next_block(&self.ring, self.carry, (self.oldest, self.lagged), self.q)?;
        let block = each(state.words, fraction::<48>);
        order.write(&mut self.ring, block);
        self.carry = fraction::<48>(state.borrow.into());
        (self.last, self.lagged, self.oldest) = (order.slot(0), order.slot(LAG), order.slot(0));
        Some(block[0])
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
        after::<DIGITS>(self.last_digit).is_some_and(|next| digits[next as usize].to_bits() < 1f32.to_bits())
    }

    #[inline(always)]
    fn within_block(&mut self) -> Option<f64> {
        self.last_digit = after::<DIGITS>(self.last_digit).filter(|&next| next != self.oldest_digit)?;
        Some(self.digits.as_flattened()[self.last_digit as usize].into())
    }

    #[inline(always)]
    fn across_blocks(&mut self) -> Option<f64> {
        after::<DIGITS>(self.last_digit)?;
        let (state, order) = next_block(&self.ring, self.carry, (self.oldest, self.lagged), self.q)?;
        let block = each(state.words, fraction::<48>);
        order.write(&mut self.ring, block);
        order.write(&mut self.scratch, each(block, |word| word + f64::from(1 << 28)));
        order.write(&mut self.digits, each(state.words, |word| each(digits_of(word), single)));
        self.carry = fraction::<48>(state.borrow.into());
        (self.oldest, self.lagged) = (order.slot(0), order.slot(LAG));
        (self.last_digit, self.oldest_digit) = (2 * self.oldest, 2 * self.oldest);
        Some(single(digits_of(state.words[0])[0]).into())
    }
}
