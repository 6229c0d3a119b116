//! The key words of all libraries' states, and the reader that each calls for.

use crate::text::checkpoint::MAGIC;
use crate::text::cursor::{Cursor, is_integer};
use crate::text::found::{Found, Owner};
use crate::text::join;
use crate::text::key_word::{KeyWord, Located};
use crate::text::prefix::ends_line;
use crate::upstream::{clhep, corsika, egsnrc};

/// The first word of a checkpoint, as the search divides words.
const LUXRAND: &str = "luxrand";

/// Whether a word is worth a call of [`Readers::read`]. Nearly every word of a log ends here.
#[inline]
pub(super) fn is_key(word: &[u8]) -> bool {
    clhep::logs::is_key(word)
        || egsnrc::search::is_key(word)
        || corsika::search::is_key(word)
        || word == LUXRAND.as_bytes()
}

/// The readers of one log, with what they remember of its earlier lines.
#[derive(Default)]
pub(super) struct Readers {
    corsika: corsika::search::LogReader,
}

impl Readers {
    /// The state that stands at a key word, if one does.
    pub fn read(&mut self, key: KeyWord) -> Option<Located> {
        let word = key.word.as_bytes();
        if clhep::logs::is_key(word) {
            clhep::logs::read(key)
        } else if egsnrc::search::is_key(word) {
            egsnrc::search::read(key)
        } else if corsika::search::is_key(word) {
            self.corsika.read(key)
        } else {
            checkpoint(key)
        }
    }
}

/// Luxrand's checkpoint, up to its checksum or to the next checkpoint.
fn checkpoint(key: KeyWord) -> Option<Located> {
    let mut after = Cursor::new(key.after);
    after.next_if(|word| Some(word) == MAGIC.strip_prefix(LUXRAND))?;
    let prefix = key.prefix();
    after.prefix = &prefix;
    after.next_if(is_integer)?;
    while after.next_if(|word| !word.ends_with(MAGIC)).is_some_and(|word| word != "crc32") {}
    after.next_if(|word| word.starts_with("0x"));

    // The checksum covers the text line by line, so the lines are kept as they are, but for their prefix.
    let mut lines = key.after[..key.after.len() - after.rest.len()].split(ends_line);
    let first = lines.next()?;
    let others = join(lines.filter_map(|line| prefix.strip(line)), "\n");
    let found = Found::new(Owner::Luxrand, format!("{LUXRAND}{first}\n{others}\n"));
    Some(key.locate(found, key.before.len(), &after))
}
