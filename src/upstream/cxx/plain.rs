//! The seeding of the C++ standard's engines, on a plain state.

use super::seeding::{generated_from_integer, seeded_window};
use crate::ranlux::plain::Ranlux;
use crate::ranlux::plain::rewind::History;
use crate::ranlux::window::DIGITS;

/// The first block after seeding with what a seed sequence `generated`, or else with `seed`. A `wide` engine has 48 bits.
#[inline]
pub fn seeded(wide: bool, seed: u64, generated: Option<&[u32; DIGITS]>) -> Ranlux {
    let generated = generated.map_or_else(|| generated_from_integer(seed), |values| values.map(u64::from));
    let mut window = seeded_window(&generated, wide);
    let mut history = History::NEW;
    history.step(&mut window, DIGITS);
    Ranlux { history: history.0, ..Ranlux::new(window.words, window.carry) }
}
