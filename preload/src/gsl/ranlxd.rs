//! `gsl_rng_ranlxd`, whose blocks are computed ahead in GSL's own form.
//!
//! A block lasts only twelve draws. Converting the ring to integers and back for each would cost more than the
//! block's arithmetic, so a batch is converted as a whole. A request then only compares one ring and copies the next.

use std::iter::repeat;
use std::thread::LocalKey;

use luxrand::stand_ins::gsl::{RanluxAhead, ranlxd_seeded};
use luxrand::stand_ins::look_ahead::{FreeAtExit, LookAhead, Predictor, try_boxed, vectorize};

use super::ranlx::{LAG, after, next_block, window_of};
use super::state::State;
use crate::fractions::fraction;
use crate::rings::{WORDS, each};

/// Their batches take 106 KiB.
const STREAMS: usize = 8;

thread_local! {
    static LOOK_AHEAD: LookAhead<RanlxdBlocks, STREAMS> = const { LookAhead::new() };
    static FREE_AT_EXIT: FreeAtExit = const { FreeAtExit(|| LOOK_AHEAD.with(LookAhead::free)) };
}

#[repr(C)]
pub struct Ranlxd {
    ring: [f64; WORDS],
    carry: f64,
    /// The slot of the word that was drawn last.
    last: u32,
    lagged: u32,
    oldest: u32,
    /// The words from the start of one block to that of the next.
    q: u32,
}

impl Ranlxd {
    /// Starts to draw from a new block.
    #[inline(always)]
    fn start_at(&mut self, oldest: u32, lagged: u32) {
        self.last = oldest;
        self.oldest = oldest;
        self.lagged = lagged;
    }
}

impl State for Ranlxd {
    const RANGE: u64 = 1 << 32;

    fn set(&mut self, seed: u64, p: u32) {
        let ring = each(ranlxd_seeded(seed), fraction::<48>);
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
        let q = self.q;
        LOOK_AHEAD.with(|look_ahead| look_ahead.next_block(self, q)).then(|| self.ring[self.oldest as usize])
    }
}

/// Row 0 is the state before the batch, so the request for block k must equal row k.
struct RanlxdBlocks {
    /// The bits of each row's ring.
    rings: Box<[[u64; WORDS]; ROWS]>,
    rests: Box<[Rest; ROWS]>,
    last_row: usize,
    ahead: RanluxAhead,
}

const ROWS: usize = RanlxdBlocks::LONGEST_BATCH + 1;

/// All that decides a state's future, besides its ring and q.
#[derive(Clone, Copy, Default, PartialEq)]
struct Rest {
    carry_bits: u64,
    oldest: u32,
    lagged: u32,
}

impl Rest {
    #[inline(always)]
    fn of(state: &Ranlxd) -> Self {
        Self { carry_bits: state.carry.to_bits(), oldest: state.oldest, lagged: state.lagged }
    }
}

impl Predictor for RanlxdBlocks {
    type State = Ranlxd;
    /// This is q.
    type Parameters = u32;
    /// False for a state that is left to the host.
    type Output = bool;

    const SCALAR_BLOCKS: usize = 6;
    const FIRST_BATCH: usize = 16;
    const LONGEST_BATCH: usize = 120;
    const FREE_AT_EXIT: &'static LocalKey<FreeAtExit> = &FREE_AT_EXIT;

    #[inline(always)]
    fn key(state: &Ranlxd) -> u64 {
        state.ring[0].to_bits()
    }

    fn step(state: &mut Ranlxd, q: u32) -> bool {
        let slots = (state.oldest, state.lagged);
        let block = next_block(&mut state.ring, &mut state.carry, slots, q, RanluxAhead::step);
        block.map(|(_, order)| state.start_at(order.slot(0), order.slot(LAG))).is_some()
    }

    fn new(q: u32) -> Option<Self> {
        let rings = try_boxed(repeat([0; WORDS]))?;
        let rests = try_boxed(repeat(Rest::default()))?;
        suits_the_lanes(q).then(|| Self {
            rings,
            rests,
            last_row: 0,
            ahead: RanluxAhead::new(2 * u64::from(q)),
        })
    }

    fn follow(&mut self, state: &Ranlxd, q: u32) -> Option<()> {
        suits_the_lanes(q).then(|| {
            self.ahead.set_luxury(2 * u64::from(q));
            self.rings[0] = each(state.ring, f64::to_bits);
            self.rests[0] = Rest::of(state);
            self.last_row = 0;
        })
    }

    fn compute(&mut self, count: usize, q: u32) -> usize {
        self.rings[0] = self.rings[self.last_row];
        self.rests[0] = self.rests[self.last_row];
        self.last_row = count;
        let Rest { carry_bits, oldest, lagged } = self.rests[0];
        let ring = each(self.rings[0], f64::from_bits);
        let Some((window, first_order)) = window_of(&ring, f64::from_bits(carry_bits), (oldest, lagged))
        else {
            return 0;
        };
        self.ahead.blocks_after(&window, &mut self.rings[1..=count]);
        let rows = self.rings[1..=count].iter_mut().zip(&mut self.rests[1..]);
        let turn = q as usize % WORDS;
        vectorize(
            #[inline(always)]
            move || {
                let mut order = first_order;
                for (ring, rest) in rows {
                    order = order.turned(turn);
                    let carry = fraction::<48>(RanluxAhead::borrow_of(ring).into());
                    *rest =
                        Rest { carry_bits: carry.to_bits(), oldest: order.slot(0), lagged: order.slot(LAG) };
                    turn_into_ring(ring, order.slot(0));
                }
            },
        );
        count
    }

    #[inline(always)]
    fn take(&mut self, index: usize, state: &mut Ranlxd, _: u32) -> Option<bool> {
        if index >= Self::LONGEST_BATCH || self.rests[index] != Rest::of(state) {
            return None;
        }
        let mut differing_bits = 0;
        for (expected, word) in self.rings[index].iter().zip(&state.ring) {
            differing_bits |= expected ^ word.to_bits();
        }
        if differing_bits != 0 {
            return None;
        }
        let Rest { carry_bits, oldest, lagged } = self.rests[index + 1];
        state.ring = each(self.rings[index + 1], f64::from_bits);
        state.carry = f64::from_bits(carry_bits);
        state.start_at(oldest, lagged);
        Some(true)
    }
}

/// Turns a block's words, oldest first, into a ring of fractions that has the oldest in this slot.
///
/// Each slot gets code of its own, in which the compiler moves whole vectors.
#[inline(always)]
fn turn_into_ring(block: &mut [u64; WORDS], oldest: u32) {
    #[inline(always)]
    fn with_oldest_in<const SLOT: usize>(block: &mut [u64; WORDS]) {
        let words = *block;
        for (slot, place) in block.iter_mut().enumerate() {
            *place = fraction::<48>(words[(slot + WORDS - SLOT) % WORDS]).to_bits();
        }
    }
    macro_rules! for_slots {
        ($($slot:literal)*) => {
            match oldest {
                $($slot => with_oldest_in::<$slot>(block),)*
                _ => unreachable!("a ring has twelve slots"),
            }
        };
    }
    for_slots!(0 1 2 3 4 5 6 7 8 9 10 11);
}

/// Only a damaged state has another q.
fn suits_the_lanes(q: u32) -> bool {
    (2 * WORDS as u32 + 1..=i32::MAX as u32).contains(&q)
}
