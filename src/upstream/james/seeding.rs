//! The sequence from which James's generator and its descendants fill their first window.

use crate::ranlux::window::{DIGIT_MASK, DIGITS, Window};

/// The modulus of L'Ecuyer's congruential generator, which James chose for seeding.
pub(crate) const MODULUS: i64 = 2_147_483_563;
const MULTIPLIER: i64 = 40014;

/// The multiplier's first 24 powers. Each successor of a seed is then one product, and need not wait for the last.
const POWERS: [u64; DIGITS] = {
    let mut powers = [MULTIPLIER as u64; DIGITS];
    let mut i = 1;
    while i < DIGITS {
        powers[i] = powers[i - 1] * MULTIPLIER as u64 % MODULUS as u64;
        i += 1;
    }
    powers
};

/// Upstream's step, by Schrage's method. It is 40014 · `seed` mod [`MODULUS`] only for a seed up to ±2^33.
fn schrage(seed: i64) -> i64 {
    let quotient = MODULUS / MULTIPLIER;
    let remainder = MODULUS % MULTIPLIER;
    let next = MULTIPLIER * (seed % quotient) - remainder * (seed / quotient);
    if next < 0 { next + MODULUS } else { next }
}

/// The 24 successors of `seed`. Those of a very large one are out of range at first, as upstream's are.
#[inline]
pub(crate) fn congruential(mut seed: i64) -> impl Iterator<Item = i64> {
    let mut values = [0; DIGITS];
    let mut made = 0;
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
pub(crate) fn table(mut values: impl Iterator<Item = i64>) -> [u64; DIGITS] {
    std::array::from_fn(|_| values.next().unwrap_or(0) as u64)
}

/// James's window: the table's low 24 bits, newest digit first, with a carry if the oldest is 0.
pub(crate) fn james_window(table: [u64; DIGITS]) -> Window {
    let mut digits = table.map(|value| value & DIGIT_MASK);
    digits.reverse();
    Window::from_digits(&digits, digits[0] == 0)
}

/// The seed that `RLUXGO` really uses, and its window.
pub(super) fn seeded(seed: i128) -> (u64, Window) {
    let seed = if seed <= 0 { 314_159_265 } else { seed as u64 };
    (seed, james_window(table(congruential(seed as i64))))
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
