//! Steps backward, to the window that a library holds which makes one digit for each draw.
//!
//! A step says x[n] + x[n − 24] + (borrow before) = x[n − 10] modulo 2^24, so the lost digit follows from the
//! borrow before the step. Once a generator has made 48 digits, the borrows of the last 24 steps can all be
//! derived from the digits. A seeded or loaded window may have either borrow, so until then a [`History`] records
//! them.

use crate::kernel::Cpu;
use crate::ranlux::residue::{Field, Residue};
use crate::ranlux::window::{DIGIT_MASK, DIGITS, WORD_MASK, WORDS, Window, digit};

/// The borrows of the latest steps, for as long as the digits do not tell them.
///
/// The top byte counts the steps until recording ends. Bit i below it is the borrow i + 1 steps ago.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct History(pub u32);

impl History {
    /// The history of a window that was just seeded or loaded.
    pub const NEW: Self = Self((2 * DIGITS as u32) << DIGITS);
    /// The history once recording has ended.
    pub const NONE: Self = Self(0);

    #[inline(always)]
    fn steps_to_record(self) -> u32 {
        (self.0 >> DIGITS).min(2 * DIGITS as u32)
    }

    /// Whether nothing is left to record after so many `steps`.
    #[inline(always)]
    pub fn ends_within(self, steps: u64) -> bool {
        steps >= self.steps_to_record().into()
    }

    /// Makes and records up to 24 steps, fewer than are still to be recorded.
    #[inline(always)]
    pub fn step(&mut self, window: &mut Window, steps: usize) {
        if steps == 0 {
            return;
        }
        let mut next = *window;
        next.twelve_steps();
        let both = [window.words, next.words];
        let y = both.as_flattened();
        let mut borrows = 0;
        for i in 0..WORDS {
            // The lowest bit of each digit's equation is its borrow.
            let parity = y[i] ^ y[i + 7] ^ y[i + WORDS];
            borrows = borrows << 2 | (parity & 1) << 1 | parity >> 24 & 1;
        }
        let borrows = (u64::from(self.0) << DIGITS | borrows) >> (DIGITS - steps) & DIGIT_MASK;
        self.0 = (self.steps_to_record() - steps as u32) << DIGITS | borrows as u32;
        *window = if steps == DIGITS { next } else { window.stepped(steps as u64) };
    }

    /// The window up to 24 `steps` before this one.
    pub fn rewound(self, window: &Window, steps: usize) -> Window {
        if steps == 0 {
            return *window;
        }
        if self.steps_to_record() == 0 {
            return twelve_steps_back(window).stepped((DIGITS - steps) as u64);
        }
        let mut x = [0; 2 * DIGITS];
        let borrow = |steps_ago: usize| u64::from(self.0) >> (steps_ago - 1) & 1;
        (0..DIGITS).for_each(|i| x[DIGITS + i] = digit(&window.words, i));
        for n in (2 * DIGITS - steps..2 * DIGITS).rev() {
            x[n - DIGITS] = x[n - 10].wrapping_sub(x[n] + borrow(2 * DIGITS - n)) & DIGIT_MASK;
        }
        Window::from_digits(&std::array::from_fn(|i| x[DIGITS - steps + i]), borrow(steps) == 1)
    }
}

/// The window, with a derived carry, from which twelve word steps lead to this one.
pub(super) fn twelve_steps_back(window: &Window) -> Window {
    let mut both = [[0; WORDS], window.words];
    let y = both.as_flattened_mut();
    let mut carry = false;
    let mut tied = false;
    for n in (WORDS..2 * WORDS).rev() {
        // The step before borrowed if its result exceeds the word that it subtracted from.
        carry = y[n - 6] < y[n - 1];
        tied |= y[n - 6] == y[n - 1];
        y[n - WORDS] = y[n - 5].wrapping_sub(y[n] + u64::from(carry)) & WORD_MASK;
    }
    if tied { by_product(window) } else { Window { words: both[0], carry } }
}

/// The same by a multiplication, for the rare window in which two equal words leave a borrow open.
#[cold]
fn by_product(window: &Window) -> Window {
    const TWELVE_STEPS_BACK: Residue = {
        let mut half = Residue::small(0);
        half.0[288 / 64] = 1 << (288 % 64);
        half.times(&half)
    };
    if window.is_fixed_point() {
        return *window;
    }
    Window::of(&Field::new(Cpu::auto_or_portable()).product(&window.residue(), &TWELVE_STEPS_BACK))
}
