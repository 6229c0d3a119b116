//! RANLUX's part of the thread's look-ahead.

use std::thread::LocalKey;

use super::rewind::twelve_steps_back;
use super::state::Ranlux;
use crate::kernel::Cpu;
use crate::look_ahead::{Holder, LookAhead, Reaper, Run};
use crate::ranlux::jump;
use crate::ranlux::recurrence::Recurrence;
use crate::ranlux::window::{Block, DIGITS, WORDS, Window};

/// Stepping through this many digits costs less than copying a block from a run.
pub(super) const STEPPED_DIGITS: u64 = 48;

/// Lüscher's routines draw from eight generators in turn. Their runs take 96 KiB.
const STREAMS: usize = 8;

thread_local! {
    static LOOK_AHEAD: LookAhead<Blocks, STREAMS> = const { LookAhead::new() };
    static REAPER: Reaper = const { Reaper(|| LOOK_AHEAD.with(LookAhead::free)) };
}

/// Changes the words and the borrow alone.
#[inline]
pub(super) fn next_block(holder: &mut impl Holder<Ranlux>, spacing: impl Into<Spacing>) {
    LOOK_AHEAD.with(|look_ahead| look_ahead.next_block(holder, spacing));
}

#[inline(never)]
fn twelve_steps_after(later: &mut Ranlux, state: &Ranlux) {
    let mut window = Window { words: state.words, carry: state.borrow != 0 };
    window.twelve_steps();
    later.set(window);
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Spacing {
    pub p: u64,
    /// Whether the caller itself moves each window on by 24 digits before it hands it back.
    pub stepped_by_caller: bool,
}

struct Blocks {
    blocks: Vec<Block>,
    recurrence: Recurrence,
    p: u64,
}

impl Run for Blocks {
    type State = Ranlux;
    type Stride = Spacing;

    const UNSEEN: (Ranlux, Spacing) = (
        Ranlux { words: [0; WORDS], borrow: 0, cursor: 0, slot: 0, history: 0 },
        Spacing { p: 0, stepped_by_caller: false },
    );
    const REAPER: &'static LocalKey<Reaper> = &REAPER;
    const PATIENCE: usize = 6;
    const SHORTEST: usize = 16;
    const LONGEST: usize = 128;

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

    #[inline(always)]
    fn same(a: &Ranlux, b: &Ranlux) -> bool {
        (0..WORDS).fold(u64::from(a.borrow ^ b.borrow), |bits, i| bits | a.words[i] ^ b.words[i]) == 0
    }

    fn step(state: &mut Ranlux, Spacing { p, stepped_by_caller }: Spacing) {
        let digits = if stepped_by_caller { p - DIGITS as u64 } else { p };
        state.borrow =
            jump::advance(Cpu::auto_or_portable(), &mut state.words, state.borrow != 0, digits.into()).into();
    }

    #[inline(always)]
    fn expect(expected: &mut Ranlux, state: &Ranlux, spacing: Spacing) {
        if spacing.stepped_by_caller {
            twelve_steps_after(expected, state);
        } else {
            (expected.words, expected.borrow) = (state.words, state.borrow);
        }
    }

    fn new(Spacing { p, .. }: Spacing) -> Self {
        let recurrence = Recurrence::stepping(Cpu::auto_or_portable(), p);
        Self { blocks: Vec::new(), recurrence, p }
    }

    fn compute(&mut self, state: &Ranlux, Spacing { p, stepped_by_caller }: Spacing, count: usize) {
        self.blocks.resize(count.max(self.blocks.len()), [0; WORDS]);
        let (window, blocks) = (state.window(), &mut self.blocks[..count]);
        if window.is_fixed_point() {
            return blocks.fill(window.words);
        }
        if self.p != p {
            (self.recurrence, self.p) = (Recurrence::stepping(Cpu::auto_or_portable(), p), p);
        }
        self.recurrence.set(if stepped_by_caller { twelve_steps_back(&window) } else { window });
        self.recurrence.blocks(blocks);
    }

    #[inline(always)]
    fn take(&self, index: usize, state: &mut Ranlux) {
        #[cold]
        fn tied(words: &Block) -> bool {
            Window::with_derived_carry(*words).carry
        }
        // This is the usual case of `Window::with_derived_carry`, written so that the block is copied as vectors.
        let words = &self.blocks[index];
        state.borrow = if words[6] != words[11] { words[6] < words[11] } else { tied(words) }.into();
        state.words = *words;
    }
}
