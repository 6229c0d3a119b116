//! Moving without drawing.
//!
//! A polynomial would jump over any number of steps, but not of draws: a step whose r is 0 gives none, and only
//! looking at every r finds those. So a skip runs the lanes, and is exact.

use super::lanes::{GRAIN, Outputs, fill};
use super::window::{TAP, WORDS, Window};
use crate::kernel::Cpu;

/// Goes where `n` draws would lead.
pub(crate) fn skip(cpu: Cpu, window: &mut Window, mut n: u128) {
    let mut unread = [0; 64 * GRAIN];
    while n > 0 {
        let count = n.min(unread.len() as u128);
        fill(cpu, window, Outputs { spare: 0 }, &mut unread[..count as usize]);
        n -= count;
    }
}

/// Takes back up to [`WORDS`] steps, as x[n − 97] = x[n] + x[n − 33].
pub(crate) fn rewind(window: &mut Window, steps: usize) {
    let mut words = [0; 2 * WORDS];
    words[WORDS..].copy_from_slice(&window.words);
    for n in (WORDS - steps..WORDS).rev() {
        words[n] = words[n + WORDS].wrapping_add(words[n + TAP]);
    }
    window.words.copy_from_slice(&words[WORDS - steps..][..WORDS]);
    window.count(-(steps as i32));
}
