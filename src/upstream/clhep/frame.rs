//! What stands around the numbers in the saved states of CLHEP's two oldest engines, RANECU and RANMAR.

use super::text::ClhepText;
use crate::error::{Error, Result, quoted};
use crate::text::{Tokens, integer};

/// The formats that both engines write: `saveStatus`, `operator<<`, and the vector of `put()`.
pub(crate) const FORMATS: &[&str] = &["status", "put", "vec"];

/// How an engine's numbers are written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Body {
    /// As the integers of `put()`.
    Vector,
    /// As before 2005, with no tag.
    Old,
}

pub(crate) struct Frame {
    pub class: &'static str,
    /// CLHEP's checksum of the class name. Some 64-bit builds wrote it with more bits above these.
    pub tag: u32,
}

impl Frame {
    pub fn write(&self, format: &str, numbers: impl IntoIterator<Item = u64>) -> Vec<u8> {
        let text = ClhepText { class: self.class, tag: self.tag.into(), uvec: format != "vec" };
        text.write(format == "put", numbers.into_iter())
    }

    pub fn read<T>(&self, text: &str, numbers: impl FnOnce(&mut Tokens, Body) -> Result<T>) -> Result<T> {
        let mut tokens = Tokens::new(text);
        let named = tokens.clone().next().is_some_and(|word| word.ends_with("-begin"));
        if named {
            tokens.expect("engine name", &format!("{}-begin", self.class))?;
        }
        let is_tag = |word: &str| integer(word).is_some_and(|tag| tag as u32 == self.tag);
        let tagged = tokens.accept("Uvec") || tokens.clone().next().is_some_and(is_tag);
        if tagged {
            let word = tokens.word("engine tag")?;
            if !is_tag(word) {
                return Err(self.wrong_tag(word));
            }
        }
        let state = numbers(&mut tokens, if tagged { Body::Vector } else { Body::Old })?;
        if named && !tagged {
            tokens.expect("end", &format!("{}-end", self.class))?;
        }
        // Distributions append their own states, each under its name.
        if !tokens.clone().next().is_some_and(|word| word.starts_with(char::is_alphabetic)) {
            tokens.end()?;
        }
        Ok(state)
    }

    #[cold]
    pub fn wrong_tag(&self, found: &str) -> Error {
        Error::state("engine tag", format!("found {}, expected `{}`", quoted(found), self.tag))
    }
}
