//! A run of blocks in an array of fixed size, from which a replacement library's C code cuts its arrays.
//!
//! A program has one such generator, or one in each thread, and draws from it for hours. So it can afford a
//! buffer, which is quicker than the thread's look-ahead. It still has no pointer, so threads that race into it
//! cannot corrupt memory, and saving it needs no replay, because each block of the run shows its window.

use crate::error::{Error, Result};
use crate::ranlux::window::WORDS;

/// The words of a full run.
pub(super) const BUFFER_WORDS: usize = 128 * WORDS;

/// The blocks lie at the end of both arrays, so the unread values are always the last ones.
#[repr(C)]
pub struct BlockBuffer<S> {
    /// The values of a generator that gives floats.
    pub(super) floats: [f32; 2 * BUFFER_WORDS],
    /// The words that the floats were made of, or the bits of `ranlxd`'s doubles.
    pub(super) words: [u64; BUFFER_WORDS],
    /// The generator at the run's last block.
    pub(super) last: S,
    /// The blocks in the next run, unless more are wanted at once.
    pub(super) length: usize,
}

impl<S> BlockBuffer<S> {
    /// The blocks to make, of the `most` that fit, when at least `wanted` will be used. Runs double in length, so
    /// a generator that is soon seeded again has wasted less than it used.
    pub(super) fn lengthen(&mut self, wanted: usize, most: usize) -> usize {
        let blocks = self.length.max(wanted).clamp(1, most).next_power_of_two();
        self.length = 2 * blocks;
        blocks
    }
}

/// Refuses integers outside 0 to `mask`, which is one less than a power of two.
#[inline(always)]
pub(super) fn check_range(field: &str, integers: &[i32], mask: u64) -> Result<()> {
    #[cold]
    fn refusal(field: &str, integers: &[i32], mask: u64) -> Error {
        let found = integers.iter().copied().find(|&integer| integer as u64 > mask).unwrap_or_default();
        Error::state(field, format!("found {found}, expected 0 to {mask}"))
    }
    match integers.iter().fold(0, |bits, integer| bits | integer) as u64 > mask {
        true => Err(refusal(field, integers, mask)),
        false => Ok(()),
    }
}
