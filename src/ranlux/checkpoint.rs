//! A window's fields in a checkpoint.

use super::degeneracy::refuse_fixed_point;
use super::window::{WORD_MASK, WORDS, Window};
use crate::error::Result;
use crate::text::checkpoint::{Reader, Writer};

pub(crate) fn save_window(fields: &mut Writer, window: &Window) {
    fields.numbers("window", &window.words);
    fields.number("carry", window.carry.into());
}

/// Refuses a fixed point, unless it is the state of all zeros in a stream that a seed can lead there.
pub(crate) fn read_window(fields: &mut Reader, zero_is_seedable: bool) -> Result<Window> {
    let mut words = [0; WORDS];
    fields.numbers("window", WORD_MASK, &mut words)?;
    let window = Window { words, carry: fields.number("carry", 0..=1)? == 1 };
    if window.carry || !zero_is_seedable {
        refuse_fixed_point("window", &window)?;
    }
    Ok(window)
}
