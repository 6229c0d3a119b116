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
    BLOCKS.with(|blocks| match blocks.try_borrow_mut() {
        Ok(mut blocks) => work(&mut blocks.0),
        Err(_) => on_the_stack(work),
    });
}

/// The thread's room is taken while a signal handler interrupts a draw, and for good if that handler leaves by
/// `siglongjmp`.
#[cold]
#[inline(never)]
fn on_the_stack(work: impl FnOnce(&mut [Block; SCRATCH])) {
    work(&mut [[0; WORDS]; SCRATCH]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_draw_that_interrupts_another_gets_room_of_its_own() {
        with_scratch(|outer| {
            outer[0][0] = 1;
            with_scratch(|inner| inner[0][0] = 2);
            assert_eq!(outer[0][0], 1);
        });
    }
}
