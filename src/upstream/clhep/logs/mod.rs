//! CLHEP's states as they appear amid the other lines of a program's log.
//!
//! `blocks` reads what `put` and `saveStatus` write, and `show` what `showStatus` prints. The latter has too few
//! digits for some engines, and `fresh` supplies the rest from the seed where it can.

mod blocks;
mod fresh;
mod show;

use super::classes::Class;
use crate::text::key_word::{KeyWord, Located};

/// Whether a word is a class's tag, or part of a marker or a title.
#[inline]
pub(crate) fn is_key(word: &[u8]) -> bool {
    match word {
        [b'1'..=b'9', ..] if (9..=20).contains(&word.len()) => {
            // Only the low 32 bits of a tag count. A word that is no number rarely passes, and is refused later.
            let push = |n: u32, &byte: &u8| n.wrapping_mul(10).wrapping_add(u32::from(byte & 0xf));
            Class::tagged(word.iter().fold(0, push).into()).is_some()
        }
        _ => matches!(word, b"V" | b"begin" | b"status"),
    }
}

/// The state that stands at one of those words, if one does.
pub(crate) fn read(key: KeyWord) -> Option<Located> {
    match key.word {
        "V" => blocks::mixmax_status(key),
        "begin" => blocks::between_markers(key),
        "status" => show::read(key),
        // The digits of a fraction are no tag.
        _ if key.before.ends_with('.') => None,
        tag => blocks::vector(Class::tagged_by(tag)?, key),
    }
}
