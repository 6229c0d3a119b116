//! The fields of RANLUX's plain state, whose layout is fixed for good.

use crate::ranlux::window::{WORD_MASK, Window};

/// RANLUX (Lüscher, 1994) in 112 bytes, with no pointer and no allocation.
///
/// The generator makes a sequence of 24-bit digits, two to a 48-bit word. This holds 24 successive digits, which
/// are a *block*. At luxury p, the next block starts p digits after this one does.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Ranlux {
    /// The block, oldest word first. A word has 48 bits, and its low 24 are the older digit.
    pub words: [u64; 12],
    /// The borrow after the block's last digit, 0 or 1.
    pub borrow: u32,
    /// How much of the block has been drawn. A new block sets it to 0, and its unit is the caller's choice.
    pub cursor: u32,
    /// The digits made so far, modulo 24. It is where other libraries' rings would hold the oldest digit.
    pub slot: u32,
    /// The borrows of the first steps after seeding, which [`rewound`](Self::rewound) needs. Leave it alone.
    pub history: u32,
}

impl Ranlux {
    /// The state as a window. A caller may have written anything to the public fields, so the words are masked.
    #[inline(always)]
    pub(super) fn window(&self) -> Window {
        Window { words: self.words.map(|word| word & WORD_MASK), carry: self.borrow != 0 }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, window: Window) {
        self.words = window.words;
        self.borrow = window.carry.into();
    }
}
