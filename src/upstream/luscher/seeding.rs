//! The sequence from which Lüscher's generators fill their first window.

use super::saved::LANES;
use crate::ranlux::window::{DIGIT_MASK, Window};

/// The windows that `rlxs_init` or `rlxd_init` makes. Each lane complements other digits of the register.
pub(super) fn seeded(seed: u32, doubles: bool) -> [Window; LANES] {
    let mut register = ShiftRegister::new(seed);
    std::array::from_fn(|lane| {
        let flip = |k: usize| if (k % LANES == lane) != doubles { DIGIT_MASK } else { 0 };
        Window::from_digits(&std::array::from_fn(|k| register.take(24) ^ flip(k)), false)
    })
}

/// Lüscher's shift register z[n + 31] = z[n] xor z[n + 18], read first bit highest.
pub(crate) struct ShiftRegister {
    /// The next 31 bits, the first of them at bit 30.
    bits: u64,
}

impl ShiftRegister {
    /// z[0] is the seed's lowest bit.
    pub fn new(seed: u32) -> Self {
        Self { bits: (seed.reverse_bits() >> 1).into() }
    }

    /// The next `width` bits, a multiple of 12: the rule gives up to 13 at once.
    pub fn take(&mut self, width: u32) -> u64 {
        (0..width / 12).fold(0, |taken, _| {
            let first = self.bits >> 19;
            let later = self.bits >> 1 & 0xfff;
            self.bits = (self.bits << 12 | first ^ later) & ((1 << 31) - 1);
            taken << 12 | first
        })
    }
}
