//! The buffer from which a replacement library's C code cuts its arrays.
//!
//! A program has one such generator, or one in each thread, and draws from it for hours. So it can afford a
//! buffer, which is quicker than the thread's look-ahead. The buffer has a fixed size and no pointer, so threads
//! that race into it cannot corrupt memory. Saving needs no replay, because each block in it shows its window.

use crate::ranlux::window::WORDS;

/// The words of a full buffer.
pub(super) const BUFFER_WORDS: usize = 128 * WORDS;

/// A generator `S` and its latest blocks. They lie at the end of both arrays, so the unread values are always the
/// last ones, and C needs only their count.
#[repr(C)]
pub struct BlockBuffer<S> {
    /// The values of a generator that gives floats.
    pub(super) floats: [f32; 2 * BUFFER_WORDS],
    /// The words that those floats were made of, or the bits of the values of a generator that gives doubles.
    pub(super) words: [u64; BUFFER_WORDS],
    /// The generator at the last block.
    pub(super) last: S,
    /// How many blocks the next refill makes, unless more are wanted at once.
    pub(super) length: usize,
}

impl<S> BlockBuffer<S> {
    /// How many blocks to make, of the `most` that fit, when at least `wanted` will be used. Each refill doubles the
    /// last, so a generator that is soon seeded again has wasted less than it used.
    pub(super) fn lengthen(&mut self, wanted: usize, most: usize) -> usize {
        let blocks = self.length.max(wanted).clamp(1, most).next_power_of_two();
        self.length = 2 * blocks;
        blocks
    }
}
