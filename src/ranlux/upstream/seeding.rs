//! The two sequences from which the classic generators fill their first window.

use crate::ranlux::window::{DIGIT_MASK, DIGITS, Window};

/// The modulus of L'Ecuyer's congruential generator, which James chose for seeding.
pub(super) const MODULUS: i64 = 2_147_483_563;

/// The successors of `seed` under 40014 · s mod [`MODULUS`], by Schrage's method. For a seed beyond 2^33 the
/// method fails, and upstream's values are kept.
pub(super) fn congruential(mut seed: i64) -> impl Iterator<Item = i64> {
    std::iter::repeat_with(move || {
        let k = seed / 53668;
        let next = 40014 * (seed - 53668 * k) - 12211 * k;
        seed = if next < 0 { next + MODULUS } else { next };
        seed
    })
}

/// The first 24 of `values`.
pub(super) fn table(mut values: impl Iterator<Item = i64>) -> [u64; DIGITS] {
    std::array::from_fn(|_| values.next().unwrap_or(0) as u64)
}

/// CLHEP's table from a list: its values under `mask`, and then the successors of the last.
pub(super) fn table_from_list(list: &[i128], mask: u64) -> [u64; DIGITS] {
    let given = list.iter().map(|&value| (value as u64 & mask) as i64);
    table(given.clone().chain(congruential(given.take(DIGITS).next_back().unwrap_or(0))))
}

/// James's window: the table's low 24 bits, newest digit first, with a carry if the oldest is 0.
pub(super) fn james_window(table: [u64; DIGITS]) -> Window {
    let mut digits = table.map(|value| value & DIGIT_MASK);
    digits.reverse();
    Window::from_digits(&digits, digits[0] == 0)
}

/// Lüscher's shift register z[n + 31] = z[n] xor z[n + 18], read first bit highest.
pub(super) struct ShiftRegister {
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
            let (first, later) = (self.bits >> 19, self.bits >> 1 & 0xfff);
            self.bits = (self.bits << 12 | first ^ later) & ((1 << 31) - 1);
            taken << 12 | first
        })
    }
}
