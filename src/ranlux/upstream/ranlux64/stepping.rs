//! The steps of `Ranlux64Engine`, whose carry sticks at 1 from one dozen of words to the next.

use crate::ranlux::window::{DIGITS, WORDS, Window};

pub(super) fn dozens(window: &mut Window, count: u64) {
    let (mut stepped, mut left) = (*window, count);
    while left > 0 && !stepped.carry {
        stepped.dozen();
        left -= 1;
    }
    // Once the carry has stuck, a dozen need not wait for the last borrow of the one before.
    for _ in 0..left {
        stepped.dozen();
        stepped.carry = true;
    }
    *window = stepped;
}

/// Makes `q` word steps: all the dozens, and then the rest one by one.
pub(super) fn next_block(window: &mut Window, q: u64) {
    dozens(window, q / WORDS as u64);
    *window = window.stepped(q % WORDS as u64 * (DIGITS / WORDS) as u64);
}
