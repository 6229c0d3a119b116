//! RANLUX's part of the thread's look-ahead.

use std::iter::repeat;
use std::thread::LocalKey;

use super::ahead::RanluxAhead;
use super::rewind::twelve_steps_back;
use super::state::Ranlux;
use crate::look_ahead::{FreeAtExit, HoldsState, LookAhead, Predictor, try_boxed};
use crate::ranlux::window::{Block, DIGITS, WORDS, Window};

/// Stepping through this many digits costs less than copying a block from a batch.
pub(super) const STEPPED_DIGITS: u64 = 48;

/// Lüscher's routines draw from eight generators in turn. Their batches take 96 KiB.
const STREAMS: usize = 8;

thread_local! {
    static LOOK_AHEAD: LookAhead<RanluxBlocks, STREAMS> = const { LookAhead::new() };
    static FREE_AT_EXIT: FreeAtExit = const { FreeAtExit(|| LOOK_AHEAD.with(LookAhead::free)) };
}

/// Changes the words and the borrow alone.
#[inline]
pub(super) fn next_block(holder: &mut impl HoldsState<Ranlux>, spacing: impl Into<Spacing>) {
    LOOK_AHEAD.with(|look_ahead| look_ahead.next_block(holder, spacing));
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Spacing {
    pub p: u64,
    /// Whether the caller itself moves each window on by 24 digits before it hands it back.
    pub stepped_by_caller: bool,
}

struct RanluxBlocks {
    /// The state that the caller will hand in next. Unless the caller steps it, only the borrow is kept here.
    expected: Ranlux,
    /// Row k + 1 is block k of the batch, and row 0 is the block before it.
    rows: Box<[Block; Self::LONGEST_BATCH + 1]>,
    last_row: usize,
    ahead: RanluxAhead,
}

impl RanluxBlocks {
    /// Notes what the caller will hand in when it has finished with the block in `state`.
    #[inline(always)]
    fn expect_after(&mut self, state: &Ranlux, spacing: Spacing) {
        #[inline(never)]
        fn twelve_steps_after(later: &mut Ranlux, state: &Ranlux) {
            let mut window = Window { words: state.words, carry: state.borrow != 0 };
            window.twelve_steps();
            later.set(window);
        }
        if spacing.stepped_by_caller {
            twelve_steps_after(&mut self.expected, state);
        } else {
            self.expected.borrow = state.borrow;
        }
    }

    #[inline(always)]
    fn expects(&self, index: usize, state: &Ranlux, spacing: Spacing) -> bool {
        let words = if spacing.stepped_by_caller { &self.expected.words } else { &self.rows[index] };
        let mut differing_bits = u64::from(self.expected.borrow ^ state.borrow);
        for (expected, word) in words.iter().zip(&state.words) {
            differing_bits |= expected ^ word;
        }
        differing_bits == 0
    }
}

impl Predictor for RanluxBlocks {
    type State = Ranlux;
    type Parameters = Spacing;
    type Output = ();

    const SCALAR_BLOCKS: usize = 6;
    const FIRST_BATCH: usize = 16;
    const LONGEST_BATCH: usize = 128;
    const FREE_AT_EXIT: &'static LocalKey<FreeAtExit> = &FREE_AT_EXIT;

    #[inline(always)]
    fn key(state: &Ranlux) -> u64 {
        state.words[0]
    }

    #[inline(always)]
    fn next_key(state: &Ranlux, spacing: Spacing) -> u64 {
        let mut window = Window { words: state.words, carry: state.borrow != 0 };
        if spacing.stepped_by_caller {
            window.twelve_steps();
        }
        window.words[0]
    }

    fn step(state: &mut Ranlux, Spacing { p, stepped_by_caller }: Spacing) {
        RanluxAhead::step(state, if stepped_by_caller { p - DIGITS as u64 } else { p });
    }

    fn new(Spacing { p, .. }: Spacing) -> Option<Self> {
        Some(Self {
            expected: Ranlux { words: [0; WORDS], borrow: 0, cursor: 0, slot: 0, history: 0 },
            rows: try_boxed(repeat([0; WORDS]))?,
            last_row: 0,
            ahead: RanluxAhead::new(p),
        })
    }

    fn follow(&mut self, state: &Ranlux, spacing: Spacing) -> Option<()> {
        self.ahead.set_luxury(spacing.p);
        self.rows[0] = state.words;
        self.last_row = 0;
        self.expect_after(state, spacing);
        Some(())
    }

    fn compute(&mut self, count: usize, spacing: Spacing) -> usize {
        self.rows[0] = self.rows[self.last_row];
        self.last_row = count;
        let mut start = self.expected;
        if !spacing.stepped_by_caller {
            start.words = self.rows[0];
        } else if !start.window().is_fixed_point() {
            start.set(twelve_steps_back(&start.window()));
        }
        self.ahead.blocks_after(&start, &mut self.rows[1..=count]);
        count
    }

    #[inline(always)]
    fn take(&mut self, index: usize, state: &mut Ranlux, spacing: Spacing) -> Option<()> {
        if index >= Self::LONGEST_BATCH || !self.expects(index, state, spacing) {
            return None;
        }
        let block = &self.rows[index + 1];
        state.borrow = RanluxAhead::borrow_of(block).into();
        state.words = *block;
        self.expect_after(state, spacing);
        Some(())
    }
}
