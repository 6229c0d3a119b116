//! The checks on windows that come from outside, as seeds or as saved states.

use super::window::{WORD_MASK, Window};
use crate::error::{Error, Result};
use crate::generator::Degenerate;

/// The warning that a seed deserves if it leads to this window.
pub(crate) fn degenerate(window: &Window) -> Degenerate {
    let flat = |word| window.words[1..].iter().all(|&w| w == word);
    if window.is_fixed_point() {
        Some("it gives the same value for ever")
    } else if flat(0) || flat(WORD_MASK) {
        Some("it starts from a state of nearly all zeros or ones, so the first values are far from random")
    } else {
        None
    }
}

/// Refuses a saved window that would never change. `field` is its name in the saved state.
pub(crate) fn refuse_fixed_point(field: &str, window: &Window) -> Result<()> {
    if window.is_fixed_point() {
        return Err(Error::state(field, "the state is a fixed point, which gives the same value for ever"));
    }
    Ok(())
}
