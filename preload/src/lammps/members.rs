//! The members of a `RanMars` object, and its draws with nothing computed ahead.
//!
//! Its Gaussian numbers come from the polar method. That draws points in the square (−1, 1)² until one lies inside
//! the unit circle. If s is that point's squared radius, its two coordinates times the factor √(−2 ln s / s) are a
//! pair of Gaussian numbers. A call returns one of them, and saves the other for the next call.

use std::hint::select_unpredictable;

use crate::ranmar::{Arithmetic, SLOTS};
use crate::two::Two;

/// The host's own `log`. Libraries differ in its last bit.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Logarithm(pub extern "C" fn(f64) -> f64);

impl PartialEq for Logarithm {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::fn_addr_eq(self.0, other.0)
    }
}

#[repr(C)]
pub struct Members {
    /// This is not 0 while `second` is still to be drawn.
    pub saved: i32,
    pub second: f64,
    /// Slots count from 1, as in Fortran.
    pub ring: &'static mut [f64; SLOTS + 1],
    /// The slots of the oldest word and of the word that is subtracted from it. Both fall by one in each step.
    pub oldest: u32,
    pub tap: u32,
    pub arithmetic: Arithmetic,
}

impl Members {
    /// The next output, or `None` if a slot lies outside the ring.
    #[inline(always)]
    pub fn uniform(&mut self) -> Option<f64> {
        let after = |slot: u32| select_unpredictable(slot == 1, SLOTS as u32, slot - 1);
        let is_slot = |slot: &u32| (1..=SLOTS as u32).contains(slot);
        let oldest = Some(self.oldest).filter(is_slot)?;
        let tap = Some(self.tap).filter(is_slot)?;
        let step = self.arithmetic.step(self.ring[oldest as usize], self.ring[tap as usize]);
        self.ring[oldest as usize] = step.word;
        self.oldest = after(oldest);
        self.arithmetic.c = step.c;
        self.tap = after(tap);
        Some(step.output)
    }

    /// The next Gaussian number, if it is the second of a pair.
    #[inline(always)]
    pub fn take_saved(&mut self) -> Option<f64> {
        if self.saved == 0 {
            return None;
        }
        self.saved = 0;
        Some(self.second)
    }

    /// Makes two steps in one vector, and returns their outputs, the later one first.
    ///
    /// This changes nothing, and returns `None`, if the slots are damaged or `is_wanted` refuses the outputs.
    #[inline(always)]
    pub fn two_outputs(&mut self, is_wanted: impl FnOnce(Two) -> bool) -> Option<Two> {
        let slots =
            TWO_STEPS.get(self.oldest as usize).filter(|slots| slots.before == [self.oldest, self.tap])?;
        let words_at = |slots: [Slot; 2]| Two::from([self.ring[slots[0].get()], self.ring[slots[1].get()]]);
        let oldest = slots.oldest;
        let steps = self.arithmetic.two_steps(words_at(oldest), words_at(slots.tap));
        if !is_wanted(steps.output) {
            return None;
        }
        let [later_word, earlier_word] = steps.word.lanes();
        self.ring[oldest[0].get()] = later_word;
        self.ring[oldest[1].get()] = earlier_word;
        self.arithmetic.c = steps.c;
        [self.oldest, self.tap] = slots.after;
        Some(steps.output)
    }

    /// Makes a pair, saves one of its numbers and returns the other. For damaged slots it returns `None`.
    #[inline(always)]
    pub fn new_pair(&mut self, log: Logarithm) -> Option<f64> {
        loop {
            let outputs = self.two_outputs(|_| true)?;
            let s = squared_radius(outputs.lanes());
            if !is_rejected(s) {
                return Some(self.finish_pair(outputs, factor(s, log.0(s))));
            }
        }
    }

    /// Makes the pair of an accepted point. It saves the number from the earlier output, and returns the other.
    #[inline(always)]
    pub fn finish_pair(&mut self, outputs: Two, factor: f64) -> f64 {
        let point = outputs.times(Two::from([2.0; 2])) - Two::from([1.0; 2]);
        let [later, earlier] = point.times(Two::from([factor; 2])).lanes();
        self.saved = 1;
        self.second = earlier;
        later
    }
}

/// The slots that two steps use, the later step's first. A table needs no test for the ring's end.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct TwoSteps {
    oldest: [Slot; 2],
    tap: [Slot; 2],
    /// The members `oldest` and `tap`, before the steps and after them.
    before: [u32; 2],
    after: [u32; 2],
}

/// The two steps that start at each slot. Entry 0 repeats entry 97, so no object with that slot matches it.
static TWO_STEPS: [TwoSteps; SLOTS + 1] = {
    /// The slot that comes so many steps after `slot`.
    const fn later(slot: usize, steps: usize) -> u32 {
        ((slot + 2 * SLOTS - 1 - steps) % SLOTS + 1) as u32
    }
    const fn starting_at(slot: usize) -> TwoSteps {
        /// The oldest word comes to the tap's slot after this many steps.
        const TAP: usize = 64;
        TwoSteps {
            oldest: [Slot(later(slot, 1)), Slot(later(slot, 0))],
            tap: [Slot(later(slot, TAP + 1)), Slot(later(slot, TAP))],
            before: [later(slot, 0), later(slot, TAP)],
            after: [later(slot, 2), later(slot, TAP + 2)],
        }
    }
    let mut table = [starting_at(0); SLOTS + 1];
    let mut slot = 1;
    while slot <= SLOTS {
        table[slot] = starting_at(slot);
        slot += 1;
    }
    table
};

/// A slot from the table, which needs no check of its bounds.
#[derive(Clone, Copy)]
struct Slot(u32);

impl Slot {
    #[inline(always)]
    fn get(self) -> usize {
        // SAFETY: each is 1 plus a remainder modulo `SLOTS`.
        unsafe { std::hint::assert_unchecked(self.0 as usize <= SLOTS) };
        self.0 as usize
    }
}

/// The s of the point that two outputs make. They have 24 bits, so it is exact.
#[inline(always)]
pub fn squared_radius([u, v]: [f64; 2]) -> f64 {
    let x = 2.0 * u - 1.0;
    let y = 2.0 * v - 1.0;
    x * x + y * y
}

#[inline(always)]
pub fn is_rejected(s: f64) -> bool {
    (s >= 1.0) | (s == 0.0)
}

#[inline(always)]
pub fn factor(s: f64, log_s: f64) -> f64 {
    (-2.0 * log_s / s).sqrt()
}
