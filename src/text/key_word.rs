//! A place in a log where a state may stand, and what a library's reader makes of it.
//!
//! Most states have a word that tells them from the rest of a log, such as a class's tag or the `status` of a
//! title. The search looks only for those key words, and has a reader look at the text around each.

use super::cursor::{Cursor, parts_words};
use super::found::Found;
use super::prefix::{Prefix, ends_line};

/// A key word, with enough of the text on either side to hold a state.
#[derive(Clone, Copy)]
pub(crate) struct KeyWord<'a> {
    pub before: &'a str,
    pub word: &'a str,
    pub after: &'a str,
}

/// A state, with its extent around its key word.
pub(crate) struct Located {
    pub found: Found,
    /// The place in [`KeyWord::before`] at which it begins.
    pub start: usize,
    /// The place in [`KeyWord::after`] from which the search goes on.
    pub resume: usize,
}

impl<'a> KeyWord<'a> {
    /// The prefix that this line shares with the next ones.
    pub fn prefix(&self) -> Prefix {
        Prefix::at(self.before, self.after)
    }

    /// The words before the key word, the nearest first, each with its place. Prefixes are left out, and so are
    /// the lines that lack this one.
    pub fn words_before(&self, prefix: &'a Prefix) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        let origin = self.before.as_ptr().addr();
        let lines = self.before.rsplit(ends_line).filter_map(|line| prefix.strip(line));
        let words = lines.flat_map(|line| line.rsplit(parts_words)).filter(|word| !word.is_empty());
        words.map(move |word| (word.as_ptr().addr() - origin, word))
    }

    /// The state that begins at `start` and has been read up to `end`.
    pub fn locate(&self, found: Found, start: usize, end: &Cursor) -> Located {
        // Another thread's state may begin between the lines of one that has a prefix.
        let resume = if end.prefix.is_empty() { self.after.len() - end.rest.len() } else { 0 };
        Located { found, start, resume }
    }
}
