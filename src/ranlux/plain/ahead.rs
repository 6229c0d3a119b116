//! The lanes for a caller that keeps its own state, and wants to know the blocks that will follow it.

use super::state::Ranlux;
use crate::kernel::Cpu;
use crate::ranlux::jump;
use crate::ranlux::recurrence::Recurrence;
use crate::ranlux::window::{Block, Window};

/// Makes successive blocks at one luxury, which is more than 48.
pub struct RanluxAhead {
    recurrence: Recurrence,
    p: u64,
}

impl RanluxAhead {
    /// The maker of blocks that start `p` digits apart.
    pub fn new(p: u64) -> Self {
        Self { recurrence: Recurrence::stepping(Cpu::auto_or_portable(), p), p }
    }

    /// Changes the luxury. That costs nothing if it stays the same.
    pub fn set_luxury(&mut self, p: u64) {
        if self.p != p {
            *self = Self::new(p);
        }
    }

    /// Writes the blocks that follow `state`, which has made at least 24 digits since it was seeded.
    pub fn blocks_after(&mut self, state: &Ranlux, blocks: &mut [Block]) {
        let window = state.window();
        if window.is_fixed_point() {
            return blocks.fill(window.words);
        }
        self.recurrence.set(window);
        self.recurrence.blocks(blocks);
    }

    /// The borrow that goes with one of those blocks.
    #[inline(always)]
    pub fn borrow_of(block: &Block) -> bool {
        #[cold]
        fn after_a_tie(block: &Block) -> bool {
            Window::with_derived_carry(*block).carry
        }
        // This is the usual case of `Window::with_derived_carry`, written so that the block is not copied.
        if block[6] != block[11] { block[6] < block[11] } else { after_a_tie(block) }
    }

    /// Moves a state's words and borrow on by so many digits, with no lanes. This neither allocates nor locks.
    #[inline]
    pub fn step(state: &mut Ranlux, digits: u64) {
        let borrow =
            jump::advance(Cpu::auto_or_portable(), &mut state.words, state.borrow != 0, digits.into());
        state.borrow = borrow.into();
    }
}
