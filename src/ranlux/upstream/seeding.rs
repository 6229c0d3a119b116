//! The two sequences from which James's and Lüscher's generators fill their first window.

use crate::ranlux::window::{DIGIT_MASK, DIGITS, Window};

/// The modulus of L'Ecuyer's congruential generator, which James chose for seeding.
pub(super) const MODULUS: i64 = 2_147_483_563;
const MULTIPLIER: i64 = 40014;

/// The first of CLHEP's table of seeds, which its first default-constructed engine takes.
pub(super) const DEFAULT_SEED: i64 = 9876;

/// The multiplier's powers, from the first. With them, no successor of a seed waits for the one before.
const POWERS: [u64; DIGITS] = {
    let (mut powers, mut i) = ([MULTIPLIER as u64; DIGITS], 1);
    while i < DIGITS {
        powers[i] = powers[i - 1] * MULTIPLIER as u64 % MODULUS as u64;
        i += 1;
    }
    powers
};

/// Upstream's step, by Schrage's method. It is 40014 · `seed` mod [`MODULUS`] only for a seed up to ±2^33.
fn schrage(seed: i64) -> i64 {
    let (quotient, remainder) = (MODULUS / MULTIPLIER, MODULUS % MULTIPLIER);
    let next = MULTIPLIER * (seed % quotient) - remainder * (seed / quotient);
    if next < 0 { next + MODULUS } else { next }
}

/// The 24 successors of `seed`. Those of a very large one are out of range at first, as upstream's are.
#[inline]
pub(super) fn congruential(mut seed: i64) -> impl Iterator<Item = i64> {
    let (mut values, mut made) = ([0; DIGITS], 0);
    while seed.unsigned_abs() > 1 << 33 {
        seed = schrage(seed);
        values[made] = seed;
        made += 1;
    }
    let residue = seed.rem_euclid(MODULUS) as u64;
    for (value, power) in values[made..].iter_mut().zip(POWERS) {
        *value = (residue * power % MODULUS as u64) as i64;
    }
    values.into_iter()
}

/// The first 24 of `values`.
#[inline]
pub(super) fn table(mut values: impl Iterator<Item = i64>) -> [u64; DIGITS] {
    std::array::from_fn(|_| values.next().unwrap_or(0) as u64)
}

/// The values of a seed as CLHEP's list, or its default.
pub(super) fn list(values: &[i128], narrow: impl Fn(i128) -> i64) -> Vec<i64> {
    if values.is_empty() { vec![DEFAULT_SEED] } else { values.iter().copied().map(narrow).collect() }
}

/// CLHEP's table from a list that a zero ends: its values, reduced, and then the successors of the last.
///
/// CLHEP has no defined table for a list that begins with the zero, which Geant4 makes once in 10^8 events.
/// Ours is then that of a single seed, counted down from the largest by the list's second value.
pub(super) fn table_from_list(list: &[i64], reduce: impl Fn(i64) -> i64) -> [u64; DIGITS] {
    let given = list.iter().take(DIGITS).take_while(|&&value| value != 0).count();
    let last = match given {
        0 => MODULUS - 1 - list.get(1).map_or(0, |second| second.rem_euclid(MODULUS - 1)),
        _ => reduce(list[given - 1]),
    };
    let mut table = [0; DIGITS];
    let (start, rest) = table.split_at_mut(given);
    start.iter_mut().zip(list).for_each(|(to, &value)| *to = reduce(value) as u64);
    rest.iter_mut().zip(congruential(last)).for_each(|(to, value)| *to = value as u64);
    table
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_of_powers_gives_what_upstreams_steps_give() {
        let around = |power: u32| [-1, 0, 1].map(|small| (1i64 << power) + small);
        let seeds = (0..63).flat_map(around).chain([MODULUS - 1, MODULUS, 4 * MODULUS, i64::MAX]);
        for seed in seeds.flat_map(|seed| [seed, -seed]).chain([i64::MIN]) {
            let stepped = std::iter::successors(Some(seed), |&seed| Some(schrage(seed)));
            assert!(congruential(seed).eq(stepped.skip(1).take(DIGITS)), "{seed}");
        }
    }
}
