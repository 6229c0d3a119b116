//! The thread's room for blocks on their way to being interleaved.

use std::cell::RefCell;

use super::lanes::batch::MAX_LANES;
use super::window::{Block, WORDS};

/// The blocks that a stream makes at a time: a whole round of every lane kernel, and 12 KiB.
pub(crate) const SCRATCH: usize = 16 * MAX_LANES;

/// Gives `work` the thread's room for blocks, which no engine then has to own or to clear.
pub(super) fn with_scratch(work: impl FnOnce(&mut [Block; SCRATCH])) {
    /// No vector then straddles two cache lines.
    #[repr(align(32))]
    struct Aligned([Block; SCRATCH]);
    thread_local!(static BLOCKS: RefCell<Aligned> = const { RefCell::new(Aligned([[0; WORDS]; SCRATCH])) });
    BLOCKS.with_borrow_mut(|blocks| work(&mut blocks.0));
}
