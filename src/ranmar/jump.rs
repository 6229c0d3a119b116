//! Moving without drawing.
//!
//! Any number of *steps* is a jump. The words obey x[n + 97] = x[n] − x[n + 64], which is linear, so the word that
//! lies n steps ahead is a fixed sum of multiples of the window's words. The multipliers are the coefficients of
//! y^n modulo y^97 + y^64 − 1, and repeated squaring finds them.
//!
//! A stream that drops its zeros cannot jump over a number of *draws*, because only looking at every step finds
//! the zeros. Its skip runs the lanes.

use super::lanes::{GRAIN, Outputs, fill, fill_steps};
use super::window::{Q, TAP, WORDS, Window};
use crate::kernel::Cpu;

/// The number of steps that the lanes make in about the time of the shortest jump.
pub(super) const SHORTEST_JUMP: usize = 1 << 16;

/// The coefficients of a polynomial in y, the constant one first. They wrap, as the words do.
type Polynomial = [u64; WORDS];

/// Goes where `n` draws would lead, in a stream that drops its zeros.
pub(crate) fn skip(cpu: Cpu, window: &mut Window, n: u128) {
    throw_away(n, |unread| fill(cpu, window, Outputs { spare: 0 }, unread));
}

/// Goes `steps` on, by the lanes or by a jump, whichever is faster.
pub(crate) fn advance(cpu: Cpu, window: &mut Window, steps: u128) {
    if steps >= SHORTEST_JUMP as u128 {
        jump(window, steps);
    } else if steps > 0 {
        throw_away(steps, |unread| fill_steps(cpu, window, Outputs { spare: 0 }, unread));
    }
}

/// Has `fill` make `n` outputs, in pieces that stay in the cache.
#[inline(always)]
fn throw_away(mut n: u128, mut fill: impl FnMut(&mut [u64])) {
    let mut unread = [0; 64 * GRAIN];
    while n > 0 {
        let count = n.min(unread.len() as u128);
        fill(&mut unread[..count as usize]);
        n -= count;
    }
}

/// Goes `steps` on, in a time that grows with their logarithm.
pub(super) fn jump(window: &mut Window, steps: u128) {
    // Word k of the new window is a sum over the 97 words from x[k] on, so a second window's worth is needed.
    let mut x = [0; 2 * WORDS];
    x[..WORDS].copy_from_slice(&window.words);
    for n in 0..WORDS {
        x[n + WORDS] = x[n].wrapping_sub(x[n + TAP]);
    }
    let multipliers = power_of_y(steps);
    for (k, word) in window.words.iter_mut().enumerate() {
        let terms = multipliers.iter().zip(&x[k..]).map(|(multiplier, x)| multiplier.wrapping_mul(*x));
        *word = terms.fold(0, u64::wrapping_add);
    }
    // c repeats after q steps and j after 97, and the product of the two fits an `i32`.
    window.count((steps % (u128::from(Q) * WORDS as u128)) as i32);
}

/// y^n modulo y^97 + y^64 − 1. Each bit of n, from the highest, doubles the exponent and then adds itself.
fn power_of_y(n: u128) -> Polynomial {
    let mut power = [0; WORDS];
    power[0] = 1;
    for place in (0..u128::BITS - n.leading_zeros()).rev() {
        let bit = (n >> place & 1) as usize;
        let mut product = [0; 2 * WORDS];
        add_square(&power, &mut product[bit..]);
        // The terms of degree 97 and above go, by y^97 = 1 − y^64.
        for k in (0..WORDS).rev() {
            let top = product[k + WORDS];
            product[k] = product[k].wrapping_add(top);
            product[k + TAP] = product[k + TAP].wrapping_sub(top);
        }
        power.copy_from_slice(&product[..WORDS]);
    }
    power
}

fn add_square(polynomial: &Polynomial, sum: &mut [u64]) {
    for (i, &a) in polynomial.iter().enumerate() {
        sum[2 * i] = sum[2 * i].wrapping_add(a.wrapping_mul(a));
        // The product of two different coefficients occurs twice.
        let twice_a = a.wrapping_add(a);
        for (term, &b) in sum[2 * i + 1..].iter_mut().zip(&polynomial[i + 1..]) {
            *term = term.wrapping_add(twice_a.wrapping_mul(b));
        }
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
