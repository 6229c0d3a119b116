//! The lanes for a host that keeps its own ring, and wants to know what that ring will give.

use super::lanes::{Fractions, fill_steps};
use super::ring::Ring;
use super::window::{WORDS, Window};
use crate::kernel::{Cpu, cast};

/// A copy of a generator with 24-bit words, which keeps its zeros.
pub struct RanmarAhead(Window);

impl RanmarAhead {
    /// Copies a ring, the term c with its two constants, and the slot of the tap, from 0. Returns `None` if no run
    /// could have left them so.
    pub fn new(u: [f64; WORDS], sequence: [f64; 3], j: usize) -> Option<Self> {
        Ring { u, sequence, j }.window(24).ok().map(Self)
    }

    /// Writes the next outputs. The caller is scalar code, which 512-bit vectors would slow down on some CPUs.
    pub fn fill(&mut self, out: &mut [f64]) {
        fill_steps(
            Cpu::auto_or_portable().at_most_256_bits(),
            &mut self.0,
            Fractions,
            cast::floats_as_words(out),
        );
    }
}
