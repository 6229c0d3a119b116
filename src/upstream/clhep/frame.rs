//! The text around the numbers of a saved state, which all of CLHEP's classes share.
//!
//! ```text
//! RanecuEngine-begin      on a stream only (the format `put`)
//! Uvec                    also in a file (`status`)
//! 1878463799              the class's tag, with which the bare vector begins (`vec`)
//! 90                      the class's own numbers
//! 249049701
//! 585773199
//! ```

use std::fmt::Display;

use super::classes::{Class, Heading};
use crate::error::{Error, Result, quoted};
use crate::text::cut::stops_at_a_digit;
use crate::text::found::Found;
use crate::text::{Tokens, integer, join};

/// How the numbers inside the frame are written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Body {
    /// As the integers of `put()`.
    Vector,
    /// As before 2005, with no tag.
    Old,
}

impl Class {
    /// The state with these numbers after the tag, in the format `status`, `put` or `vec`.
    pub(super) fn write(&self, format: &str, numbers: impl IntoIterator<Item: Display>) -> String {
        let mut text = String::new();
        if format == "put" || self.heading == Heading::Marker {
            text += &format!("{}\n", self.marker("begin"));
        }
        if format != "vec" && matches!(self.heading, Heading::Keyword | Heading::KeywordOrOld) {
            text += "Uvec\n";
        }
        format!("{text}{}\n{}\n", self.tag, join(numbers, "\n"))
    }

    /// The same as a find of the search for saved states. If it has too many numbers, they go on the last line, where
    /// the reader will not take them for a note that follows the state.
    pub fn vector(&self, numbers: impl IntoIterator<Item: Display>) -> Found {
        let mut lines: Vec<String> = numbers.into_iter().map(|number| number.to_string()).collect();
        if lines.len() > self.numbers {
            let last_line = lines.split_off(self.numbers - 1).join(" ");
            lines.push(last_line);
        }
        Found::new(self.owner(), self.write("status", lines))
    }

    /// Reads a state in any of the formats, whose own `numbers` the caller reads.
    pub(super) fn read<T>(
        &self,
        text: &str,
        numbers: impl FnOnce(&mut Tokens, Body) -> Result<T>,
    ) -> Result<T> {
        self.read_unless_cut(text, numbers, |_| false)
    }

    /// [`Self::read`] for a class whose other fields usually explain its last number.
    ///
    /// CLHEP ends every line, so a file that stops at a digit has lost its end. Perhaps an editor only took the last
    /// line feed. But if the last number `is_unexplained` too, the file is cut short, and is refused.
    pub(super) fn read_unless_cut<T>(
        &self,
        text: &str,
        numbers: impl FnOnce(&mut Tokens, Body) -> Result<T>,
        is_unexplained: impl FnOnce(&T) -> bool,
    ) -> Result<T> {
        let mut tokens = Tokens::new(text);
        let has_marker = tokens.clone().next().is_some_and(|word| word.ends_with("-begin"));
        if has_marker {
            tokens.expect("engine name", &self.marker("begin"))?;
        }
        let has_keyword = tokens.accept("Uvec");
        let body = match tokens.clone().word("engine tag")? {
            word if self.has_tag(word) => Body::Vector,
            _ if !has_keyword && self.heading == Heading::KeywordOrOld => Body::Old,
            word => {
                return Err(Error::state(
                    "engine tag",
                    format!("found {}, expected `{}`", quoted(word), self.tag),
                ));
            }
        };
        if body == Body::Vector {
            tokens.next();
        }

        let state = numbers(&mut tokens, body)?;
        if has_marker && body == Body::Old {
            tokens.expect("end", &self.marker("end"))?;
        }
        match tokens.clone().next() {
            None if stops_at_a_digit(text) && is_unexplained(&state) => {
                let problem = "the text stops inside its last line, so the last number may be cut short; \
                               if it is whole, add a line end";
                return Err(Error::state("end", problem));
            }
            // As in CLHEP, anything may follow: distributions append their own states, and programs their notes.
            // But only its count of numbers tells a state that has no heading, so that one must have no more.
            Some(word) if is_numeric(word) && !((has_marker || has_keyword) && begins_a_line(word, text)) => {
                tokens.end()?;
            }
            _ => {}
        }
        Ok(state)
    }

    /// Whether the word is this class's tag. Some 64-bit builds wrote more bits above the 32 that count.
    pub(super) fn has_tag(&self, word: &str) -> bool {
        integer(word).is_some_and(|tag| tag as u32 == self.tag)
    }

    /// The word that stands at the `begin` or the `end` of a state on a stream.
    fn marker(&self, side: &str) -> String {
        format!("{}-{side}", self.name.trim_start_matches("Hep"))
    }
}

fn is_numeric(word: &str) -> bool {
    word.trim_start_matches(['-', '+']).starts_with(|c: char| c.is_ascii_digit())
}

/// `word` must be a part of `text`.
fn begins_a_line(word: &str, text: &str) -> bool {
    let before = &text[..word.as_ptr().addr() - text.as_ptr().addr()];
    before.trim_end_matches([' ', '\t']).ends_with(['\n', '\r'])
}
