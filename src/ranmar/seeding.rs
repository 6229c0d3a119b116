//! The first window, without a division for each of its bits.
//!
//! Each bit comes from the product of two small generators. One multiplies its last three values modulo 179,
//! so it adds their logarithms. The other, g ← 53 · g + 1 mod 169, has a single cycle, which is read from a table.

use super::window::{WORDS, Window};

const PRIME: usize = 179;
/// The number of logarithms.
const ORDER: usize = PRIME - 1;
const CYCLE: usize = 169;
const WIDEST: usize = 48;

/// 2^e mod 179. 2 is a primitive root.
const POWERS: [u8; ORDER] = orbit(1, 2, 0, PRIME);
const LOGARITHMS: [u8; PRIME] = places(&POWERS, ORDER);
/// The cycle of g from 0, and enough of its next turn that a word's values lie in a row.
const GS: [u8; CYCLE + WIDEST] = orbit(0, 53, 1, CYCLE);
const PLACES_OF_G: [u8; CYCLE] = places(&GS, CYCLE);

/// The values of x ← a · x + c mod m.
const fn orbit<const N: usize>(first: u8, a: usize, c: usize, m: usize) -> [u8; N] {
    let mut values = [first; N];
    let mut n = 1;
    while n < N {
        values[n] = ((a * values[n - 1] as usize + c) % m) as u8;
        n += 1;
    }
    values
}

/// The place of each of the first `count` values.
const fn places<const N: usize>(values: &[u8], count: usize) -> [u8; N] {
    let mut places = [0; N];
    let mut n = 0;
    while n < count {
        places[values[n] as usize] = n as u8;
        n += 1;
    }
    places
}

/// The window that a seed starts, with words of 24 or 48 bits.
pub(crate) fn seeded(seed: u64, width: u32) -> Window {
    let mut rest = seed;
    let [d0, d1, d2, d3] = [169, 178, 177, 177].map(|base| {
        let digit = rest % base;
        rest /= base;
        digit as usize
    });
    let [mut older, mut old, mut last] = [d3 + 2, d2 + 2, d1 + 1].map(|f| usize::from(LOGARITHMS[f]));
    let mut place = (usize::from(PLACES_OF_G[d0]) + 1) % CYCLE;
    let reduced = |sum: usize| sum.min(sum.wrapping_sub(ORDER));

    let mut words = [0; WORDS];
    for word in words.iter_mut().rev() {
        let bits = GS[place..][..width as usize].iter().fold(0, |bits, &g| {
            let next = reduced(reduced(older + old) + last);
            older = old;
            old = last;
            last = next;
            2 * bits + u64::from(POWERS[last].wrapping_mul(g) >> 5 & 1)
        });
        *word = bits << (64 - width);
        place = (place + width as usize) % CYCLE;
    }
    Window::new(words)
}
