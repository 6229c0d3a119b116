//! The state as the paper and every library keep it: doubles in a ring, through which two indices fall.

use super::window::{C_BITS, DECREMENT, Q, TAP, WORDS, Window, fraction};
use crate::error::{Error, Result};

const UNIT: f64 = 1.0 / (1 << C_BITS) as f64;

/// The decrement and the modulus of c, which saved states repeat after it.
const CD: f64 = DECREMENT as f64 * UNIT;
const CM: f64 = Q as f64 * UNIT;

pub(crate) struct Ring {
    pub u: [f64; WORDS],
    /// c, cd and cm.
    pub sequence: [f64; 3],
    pub j: usize,
}

impl Ring {
    pub fn of(window: &Window) -> Self {
        let sequence = [f64::from(window.c) * UNIT, CD, CM];
        let mut ring = Self { u: window.words.map(fraction), sequence, j: window.j as usize };
        let oldest = ring.i();
        ring.u.reverse();
        ring.u.rotate_right(oldest + 1);
        ring
    }

    /// The slot of the oldest word.
    pub fn i(&self) -> usize {
        (self.j + TAP) % WORDS
    }

    /// The window, unless the ring holds what no run with words of `width` bits could leave in it.
    pub fn window(&self, width: u32) -> Result<Window> {
        let mut words = [0; WORDS];
        for (slot, (word, &u)) in words.iter_mut().zip(&self.u).enumerate() {
            *word = as_word(u, width).ok_or_else(|| not_a_word(&format!("u[{slot}]"), u, width))?;
        }
        let [c, cd, cm] = self.sequence;
        let word = as_word(c, C_BITS).ok_or_else(|| not_a_word("c", c, C_BITS))?;
        for (field, found, expected) in [("cd", cd, CD), ("cm", cm, CM)] {
            if found != expected {
                return Err(Error::state(field, format!("found {found:?}, expected {expected}")));
            }
        }
        if c >= CM {
            return Err(Error::state("c", format!("found {c}, expected less than cm")));
        }
        if self.j >= WORDS {
            return Err(Error::state("j97", format!("found {}, expected an integer from 0 to 96", self.j)));
        }
        words.rotate_left(self.i() + 1);
        words.reverse();
        Ok(Window { words, c: (word >> (64 - C_BITS)) as u32, j: self.j as u32 })
    }
}

#[inline(always)]
fn as_word(u: f64, width: u32) -> Option<u64> {
    // The significand of 1 + u holds the word. If u is no such word, converting back does not give u.
    let word = (u + 1.0).to_bits() << 12 & u64::MAX << (64 - width);
    (fraction(word) == u).then_some(word)
}

#[cold]
fn not_a_word(field: &str, found: f64, width: u32) -> Error {
    Error::state(field, format!("found {found:?}, expected a multiple of 2^-{width} from 0 to under 1"))
}
