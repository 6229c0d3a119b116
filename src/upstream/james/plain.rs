//! James's generator on a plain state, whose cursor counts digits.
//!
//! Upstream makes one digit for each draw. The plain state holds the whole block of 24, and steps back to
//! upstream's window only to save it or to pad a short digit.

use super::padded::{Padded, SHORT};
use crate::error::Result;
use crate::generator::Format;
use crate::ranlux::degeneracy::refuse_fixed_point;
use crate::ranlux::plain::Ranlux;
use crate::ranlux::sequence::cursor_after;
use crate::ranlux::window::{DIGITS, Window, digit};
use crate::upstream::rings::Falling;

/// The state that goes on from upstream's window, after `used` draws from a block.
pub(crate) fn at(window: &Window, slot: usize, used: usize) -> Ranlux {
    let mut block = Ranlux::new(window.words, window.carry);
    block.slot = slot as u32;
    block.cursor = used as u32;
    block.advance((DIGITS - used) as u128);
    block
}

/// The window that upstream would hold at this position, its slot, and the draws from its block. Upstream discards as
/// soon as a block is used up, so it is then at the start of the next.
pub(crate) fn running(block: &Ranlux, p: u64) -> (Window, usize, usize) {
    let mut block = *block;
    let used = block.cursor as usize % DIGITS;
    if block.cursor as usize >= DIGITS {
        block.advance(p.into());
    }
    let Ranlux { words, borrow, slot, .. } = block.rewound(DIGITS - used);
    (Window { words, carry: borrow != 0 }, slot as usize, used)
}

/// The ring that upstream saves, and the draws from its block.
pub(crate) fn ring(block: &Ranlux, p: u64) -> (Falling, usize) {
    let (window, slot, used) = running(block, p);
    (Falling::of(&window, slot), used)
}

/// The state that goes on from a saved ring, after up to 24 draws from its block.
pub(crate) fn resumed(ring: Falling, used: usize) -> Result<Ranlux> {
    let (window, slot) = ring.window()?;
    refuse_fixed_point("seeds", &window)?;
    Ok(at(&window, slot, used))
}

/// The next value at luxury `p`.
#[inline]
pub(crate) fn next_value(block: &mut Ranlux, p: u64) -> f32 {
    if block.cursor as usize >= DIGITS {
        block.next_block(p);
    }
    let i = block.cursor as usize;
    block.cursor += 1;
    match digit(&block.words, i) {
        ..SHORT => Padded::<false>.f32(padded_digit(block, i)),
        long => long as i32 as f32 / (1 << 24) as f32,
    }
}

/// Digit `i` with its padding above it, which is the digit nine steps older.
#[cold]
pub(crate) fn padded_digit(block: &Ranlux, i: usize) -> u64 {
    let older = digit(&block.rewound(DIGITS - i).words, DIGITS - 9);
    digit(&block.words, i) | older << 24
}

/// Goes where `n` draws would lead.
pub(crate) fn skip(block: &mut Ranlux, p: u64, n: u64) {
    let (blocks, used) = cursor_after((block.cursor as usize).min(DIGITS), DIGITS, n.into());
    block.advance(blocks * u128::from(p));
    block.cursor = used as u32;
}
