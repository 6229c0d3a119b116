//! The text frame of CLHEP's saved states, which all its engines share.

use crate::error::{Error, Result};
use crate::seed::Seed;
use crate::text::{Tokens, lines};

/// An `int`, which CLHEP writes as an `unsigned long` of 32 or 64 bits.
pub(crate) fn int_field(tokens: &mut Tokens, field: &str) -> Result<i32> {
    match tokens.signed(field, Seed::ANY_64_BITS)? {
        value if u32::try_from(value).is_ok() || i32::try_from(value as i64).is_ok() => Ok(value as i32),
        value => Err(Error::state(field, format!("found {value}, expected a 32-bit integer"))),
    }
}

/// What CLHEP writes around an engine's numbers.
pub(crate) struct ClhepText {
    pub class: &'static str,
    /// CLHEP's checksum of the class name.
    pub tag: u64,
    /// Whether the keyword `Uvec` comes before the tag.
    pub uvec: bool,
}

impl ClhepText {
    pub fn write(&self, named: bool, numbers: impl Iterator<Item = u64>) -> Vec<u8> {
        let head = [named.then(|| format!("{}-begin", self.class)), self.uvec.then(|| "Uvec".into())];
        lines(head.into_iter().flatten().chain([self.tag].into_iter().chain(numbers).map(|n| n.to_string())))
    }

    pub fn read<T>(&self, text: &str, numbers: impl FnOnce(&mut Tokens) -> Result<T>) -> Result<T> {
        let mut tokens = Tokens::new(text);
        let begin = format!("{}-begin", self.class);
        if !self.uvec || tokens.clone().next().is_some_and(|word| word.ends_with("-begin")) {
            tokens.expect("engine name", &begin)?;
        }
        if self.uvec {
            tokens.expect("keyword", "Uvec")?;
        }
        tokens.expect("engine tag", &self.tag.to_string())?;
        let state = numbers(&mut tokens)?;
        // Distributions append their own states, each under its name.
        if !tokens.clone().next().is_some_and(|word| word.starts_with(char::is_alphabetic)) {
            tokens.end()?;
        }
        Ok(state)
    }
}
