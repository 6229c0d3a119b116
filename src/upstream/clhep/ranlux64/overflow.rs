//! Words that a seed has left out of range.
//!
//! A seed with bit 31 set gives CLHEP a word of 1 or more. Its steps go on with that, and two times in three all
//! words have come back into range before the first is delivered. The stream is then as good as any other.
//! Otherwise CLHEP's values leave (0, 1), and most such streams end in NaN. So here the steps are CLHEP's up to
//! the first block, whose words are then reduced modulo 1.
//!
//! Until then a window's words are signed, in two's complement.

use crate::ranlux::window::{WORD_MASK, WORDS, Window};

/// CLHEP's doubles subtract exactly below this size. A word that reaches it is not coming back.
pub(super) const LIMIT: u64 = 1 << 52;

#[inline(always)]
pub(super) fn overflows(window: &Window) -> bool {
    window.words.iter().fold(0, |bits, word| bits | word) > WORD_MASK
}

/// Up to twelve word steps. As in CLHEP, a negative word gains 1 only once.
fn step(window: &mut Window, steps: usize) {
    for i in 0..steps {
        let difference =
            window.words[(i + 7) % WORDS] as i64 - window.words[i] as i64 - i64::from(window.carry);
        window.carry = difference < 0;
        let word = difference + (i64::from(window.carry) << 48);
        window.words[i] = word as u64 & if word.unsigned_abs() < LIMIT { !0 } else { WORD_MASK };
    }
    window.words.rotate_left(steps);
}

/// Makes dozens while a word is out of range, and returns how many of `count` are left.
#[cold]
pub(super) fn dozens(window: &mut Window, mut count: u64) -> u64 {
    while count > 0 && overflows(window) {
        let stuck = window.carry;
        step(window, WORDS);
        window.carry = window.carry || stuck;
        count -= 1;
    }
    count
}

/// Makes the first of `q` word steps, until all words are in range, and returns how many are left.
#[cold]
pub(super) fn step_into_range(window: &mut Window, q: u64) -> u64 {
    let left = dozens(window, q / WORDS as u64);
    let singles = q % WORDS as u64;
    if !overflows(window) {
        return left * WORDS as u64 + singles;
    }
    step(window, singles as usize);
    window.words = window.words.map(|word| word & WORD_MASK);
    0
}
