//! Luxrand's checkpoint: versioned, checksummed text, the same whichever kernel wrote it.
//!
//! ```text
//! luxrand-checkpoint 1
//! spec ranluxpp:luxury=2048
//! window 39378223178113 160644077475575 …
//! carry 0
//! used 5
//! crc32 0x1c291ca3
//! ```
//!
//! The fields between `spec` and `crc32` are the engine's. The checksum covers the lines before it, each
//! trimmed and ended by one line feed, blank ones left out, so an editor's line ends do not disturb it.

use std::fmt::Write;
use std::ops::RangeInclusive;

use super::Tokens;
use crate::error::{Error, Result};

/// The size of the largest saved state that will be read. Anything longer is refused at once.
pub const MAX_STATE_BYTES: usize = 32 << 20;

pub(crate) const MAGIC: &str = "luxrand-checkpoint";
const VERSION: u64 = 1;
const NUMBERS_A_LINE: usize = 12;

pub(crate) struct Writer {
    text: String,
}

impl Writer {
    pub fn new(spec: &str) -> Self {
        Self { text: format!("{MAGIC} {VERSION}\nspec {spec}\n") }
    }

    pub fn number(&mut self, field: &str, value: u64) {
        self.numbers(field, &[value]);
    }

    pub fn numbers(&mut self, field: &str, values: &[u64]) {
        self.text.push_str(field);
        for (i, value) in values.iter().enumerate() {
            let gap = if i > 0 && i % NUMBERS_A_LINE == 0 { '\n' } else { ' ' };
            write!(self.text, "{gap}{value}").expect("a string takes any text");
        }
        self.text.push('\n');
    }

    pub fn finish(self) -> String {
        format!("{}crc32 {:#010x}\n", self.text, checksum(&self.text))
    }
}

/// Reads an engine's fields, in the order in which they were written.
pub(crate) struct Reader<'a> {
    tokens: Tokens<'a>,
}

impl<'a> Reader<'a> {
    /// Whether `text` claims to be a checkpoint.
    pub fn recognises(text: &str) -> bool {
        text.trim_start().starts_with(MAGIC)
    }

    /// Checks the version and the checksum, and returns the spec and the fields.
    pub fn open(text: &'a str) -> Result<(&'a str, Self)> {
        let mut header = Tokens::new(text);
        header.expect("header", MAGIC)?;
        let version = header.number("version", 1..=u64::MAX)?;
        if version > VERSION {
            let problem = format!("{version} is newer than this Luxrand, which reads up to {VERSION}");
            return Err(Error::state("version", problem));
        }

        let (body, sum) = text
            .rsplit_once("crc32")
            .ok_or_else(|| Error::state("crc32", "missing: the state is cut short"))?;
        let mut trailer = Tokens::new(sum);
        if trailer.number("crc32", 0..=u32::MAX.into())? != u64::from(checksum(body)) {
            return Err(Error::state(
                "crc32",
                "the checksum does not match: the state was changed or damaged",
            ));
        }
        trailer.end()?;

        let (spec, fields) = body
            .split_once("spec ")
            .and_then(|(_, rest)| rest.split_once(['\n', '\r']))
            .ok_or_else(|| Error::state("spec", "missing"))?;
        Ok((spec.trim(), Self { tokens: Tokens::new(fields) }))
    }

    /// Whether an optional field comes next.
    pub fn has(&self, field: &str) -> bool {
        self.tokens.clone().accept(field)
    }

    pub fn number(&mut self, field: &str, range: RangeInclusive<u64>) -> Result<u64> {
        self.tokens.expect(field, field)?;
        self.tokens.number(field, range)
    }

    /// Fills `out` with numbers up to `most`.
    pub fn numbers(&mut self, field: &str, most: u64, out: &mut [u64]) -> Result<()> {
        self.tokens.expect(field, field)?;
        self.tokens.numbers(field, most, out)
    }

    pub fn end(self) -> Result<()> {
        self.tokens.end()
    }
}

pub(crate) fn refuse_oversize(state: &[u8]) -> Result<()> {
    if state.len() > MAX_STATE_BYTES {
        return Err(Error::state("size", format!("longer than the limit of {} MiB", MAX_STATE_BYTES >> 20)));
    }
    Ok(())
}

fn checksum(text: &str) -> u32 {
    let lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    crc32(lines.flat_map(|line| line.bytes().chain([b'\n'])))
}

/// The CRC-32 of zlib and PNG.
pub(crate) fn crc32(bytes: impl IntoIterator<Item = u8>) -> u32 {
    const POLYNOMIAL: u32 = 0xedb8_8320;
    let shift = |crc: u32, _| (crc >> 1) ^ (POLYNOMIAL * (crc & 1));
    !bytes.into_iter().fold(!0, |crc, byte| (0..8).fold(crc ^ u32::from(byte), shift))
}

#[cfg(test)]
mod tests {
    #[test]
    fn crc32_has_the_standard_check_value() {
        assert_eq!(super::crc32(*b"123456789"), 0xcbf4_3926);
    }
}
