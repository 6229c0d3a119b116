//! RANLUX's plain state: one window and nothing more.

pub(crate) mod ahead;
mod look_ahead;
pub(crate) mod rewind;
mod state;

use super::jump::advanced;
use super::multiplier::Stride;
use super::native::LUXURY;
use super::recurrence::Recurrence;
use super::window::{DIGITS, WORD_MASK, WORDS};
use crate::kernel::Cpu;
use crate::look_ahead::HoldsState;
use crate::seed::Seed;
use look_ahead::Spacing;
use rewind::History;
pub use state::Ranlux;

impl Ranlux {
    /// The state with these words, oldest first. Bits above the 48th are dropped.
    #[inline]
    pub fn new(words: [u64; 12], borrow: bool) -> Self {
        let words = words.map(|word| word & WORD_MASK);
        Self { words, borrow: borrow.into(), cursor: 0, slot: 0, history: History::NEW.0 }
    }

    /// The first block of [`Ranluxpp::new(seed, stream)`](crate::Ranluxpp), whose luxury is 2048.
    ///
    /// ```
    /// let mut sites: Vec<_> = (0..100).map(|site| luxrand::plain::Ranlux::seeded(7, site)).collect();
    /// let mut buffered = luxrand::Ranluxpp::new(7, 42);
    /// assert_eq!(sites[42].next_f64(2048), buffered.draw::<f64>());
    /// ```
    pub fn seeded(seed: u64, stream: u64) -> Self {
        let (seed, stream) = Seed::from(seed).stream(stream).index().expect("every seed is valid");
        Self::at_index(seed, stream)
    }

    /// The first block of ROOT's and CLHEP's RANLUX++, whose luxury is 2048.
    pub fn ranluxpp(seed: u64) -> Self {
        Self::at_index(seed.into(), 0)
    }

    fn at_index(seed: u128, stream: u64) -> Self {
        let window = Recurrence::new(Cpu::auto_or_portable(), Stride::Steps(LUXURY)).start(seed, stream);
        Self::new(window.words, window.carry)
    }

    /// The next word at luxury `p`. The cursor counts words.
    #[inline]
    pub fn next_word(&mut self, p: u64) -> u64 {
        if self.cursor >= WORDS as u32 {
            self.next_block(p);
        }
        self.cursor += 1;
        self.words[self.cursor as usize - 1]
    }

    /// [`next_word`](Self::next_word) as a fraction in [0, 1).
    #[inline]
    pub fn next_f64(&mut self, p: u64) -> f64 {
        self.next_word(p) as i64 as f64 / (1u64 << 48) as f64
    }

    /// Replaces the block by the one that starts `p` digits later, and sets the cursor to 0.
    #[inline]
    pub fn next_block(&mut self, p: u64) {
        self.leave_block(Spacing { p, stepped_by_caller: false }, p);
    }

    /// Throws away the `p` − 24 digits between two blocks, and sets the cursor to 0.
    ///
    /// This is for a caller that makes each block's 24 digits itself, one for each draw, as GSL and CLHEP do.
    #[inline]
    pub fn discard(&mut self, p: u64) {
        self.leave_block(Spacing { p, stepped_by_caller: true }, p.saturating_sub(DIGITS as u64));
    }

    #[inline(always)]
    fn leave_block(&mut self, spacing: Spacing, digits: u64) {
        self.cursor = 0;
        if digits > look_ahead::STEPPED_DIGITS {
            self.slot = slot_after(self.slot, digits);
            self.history = History::NONE.0;
            look_ahead::next_block(self, spacing);
        } else if digits == DIGITS as u64 && History(self.history).ends_within(digits) {
            self.twelve_steps();
        } else {
            self.advance(digits.into());
        }
    }

    /// The next block where nothing is thrown away, as in the C++ standard's base engines.
    #[inline(never)]
    fn twelve_steps(&mut self) {
        let mut window = self.window();
        window.twelve_steps();
        self.set(window);
        self.history = History::NONE.0;
    }

    /// Moves the block on by any number of digits, in O(log `digits`). The cursor stays.
    pub fn advance(&mut self, digits: u128) {
        let mut window = self.window();
        let mut history = History(self.history);
        let near = u64::try_from(digits).unwrap_or(u64::MAX);
        if history.ends_within(near) {
            window = advanced(Cpu::auto_or_portable(), &window, digits);
            history = History::NONE;
        } else {
            let first = near.min(DIGITS as u64);
            history.step(&mut window, first as usize);
            history.step(&mut window, (near - first) as usize);
        }
        self.set(window);
        self.history = history.0;
        self.slot =
            slot_after(self.slot, if near < u64::MAX { near } else { (digits % DIGITS as u128) as u64 });
    }

    /// The state as it was up to 24 digits ago. The cursor stays.
    ///
    /// A library that makes one digit for each draw holds such a state in the middle of a block. Going back
    /// further than the state has come since [`new`](Self::new) gives some valid state, which is unspecified.
    ///
    /// # Panics
    /// If `digits` is more than 24.
    #[must_use]
    pub fn rewound(&self, digits: usize) -> Self {
        assert!(digits <= DIGITS, "a state can be rewound by 24 digits at most, not {digits}");
        let window = History(self.history).rewound(&self.window(), digits);
        let slot = slot_after(self.slot, (DIGITS - digits) as u64);
        Self { cursor: self.cursor, slot, ..Self::new(window.words, window.carry) }
    }
}

/// [`Ranlux::next_block`] at RANLUX++'s luxury, for a state that keeps only the words and the borrow.
#[inline(always)]
pub(crate) fn next_ranluxpp_block(holder: &mut impl HoldsState<Ranlux>) {
    struct Ranluxpp;
    impl From<Ranluxpp> for Spacing {
        #[inline(always)]
        fn from(_: Ranluxpp) -> Self {
            Self { p: LUXURY, stepped_by_caller: false }
        }
    }
    look_ahead::next_block(holder, Ranluxpp);
}

#[inline(always)]
fn slot_after(slot: u32, digits: u64) -> u32 {
    (u64::from(slot).wrapping_add(digits) % DIGITS as u64) as u32
}
