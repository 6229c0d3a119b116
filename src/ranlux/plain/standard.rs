//! The seeding of the C++ standard's engines, on a plain state.

use super::Ranlux;
use crate::ranlux::upstream::cxx::{generated_from_integer, seeded_window};
use crate::ranlux::window::DIGITS;

/// The first block after seeding with what a seed sequence `generated`, or else with `seed`. A `wide` engine has 48 bits.
#[inline]
pub fn seeded(wide: bool, seed: u64, generated: Option<&[u32; DIGITS]>) -> Ranlux {
    let generated = generated.map_or_else(|| generated_from_integer(seed), |values| values.map(u64::from));
    let window = seeded_window(&generated, wide);
    let mut state = Ranlux::new(window.words, window.carry);
    state.advance(DIGITS as u128);
    state
}
