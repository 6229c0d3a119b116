//! Text as people keep it: decoding, and reading numbers field by field.

pub(crate) mod checkpoint;
pub(crate) mod cursor;
pub(crate) mod cut;
pub(crate) mod found;
pub(crate) mod key_word;
pub(crate) mod prefix;

use std::borrow::Cow;
use std::fmt::Display;
use std::ops::RangeInclusive;

use crate::error::{Error, Result, quoted};

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark. What does not decode becomes U+FFFD, which
/// no field accepts. Line ends need no care: every reader splits on white space.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let (encoding, mark) = Encoding::of(bytes);
    encoding.decode(&bytes[mark..])
}

#[derive(Clone, Copy)]
pub(crate) enum Encoding {
    Utf8,
    /// With the function that makes a unit of two bytes.
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// The encoding of a text that begins thus, and the length of its byte-order mark.
    pub fn of(start: &[u8]) -> (Self, usize) {
        match start {
            [0xef, 0xbb, 0xbf, ..] => (Self::Utf8, 3),
            [0xff, 0xfe, ..] => (Self::Utf16(u16::from_le_bytes), 2),
            [0xfe, 0xff, ..] => (Self::Utf16(u16::from_be_bytes), 2),
            [1..=0x7f, 0, ..] => (Self::Utf16(u16::from_le_bytes), 0),
            [0, 1..=0x7f, ..] => (Self::Utf16(u16::from_be_bytes), 0),
            _ => (Self::Utf8, 0),
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        let Self::Utf16(unit) = self else {
            // The strict check is much the faster.
            return str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed);
        };
        let (pairs, odd) = bytes.as_chunks();
        let units = pairs.iter().copied().map(unit).chain(odd.iter().map(|_| 0xfffd));
        Cow::Owned(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
    }
}

/// An integer in decimal or `0x` hexadecimal, perhaps signed.
pub(crate) fn integer(text: &str) -> Option<i128> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let hex = unsigned.strip_prefix("0x").or_else(|| unsigned.strip_prefix("0X"));
    let (digits, radix) = hex.map_or((unsigned, 10), |digits| (digits, 16));
    let magnitude = i128::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with(['-', '+']))?;
    Some(if text.starts_with('-') { -magnitude } else { magnitude })
}

/// The items of a list, with `separator` between them.
pub(crate) fn join(items: impl IntoIterator<Item: Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// The words of a saved state, parted by white space or commas. Every error names the field being read.
#[derive(Clone)]
pub(crate) struct Tokens<'a> {
    rest: &'a str,
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let parts = |c: char| c.is_whitespace() || c == ',';
        let text = self.rest.trim_start_matches(parts);
        let (token, rest) = text.split_at(text.find(parts).unwrap_or(text.len()));
        self.rest = rest;
        (!token.is_empty()).then_some(token)
    }
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    pub fn word(&mut self, field: &str) -> Result<&'a str> {
        self.next().ok_or_else(|| Error::state(field, "missing: the state is cut short"))
    }

    /// Takes `word` if it comes next.
    pub fn accept(&mut self, word: &str) -> bool {
        let mut ahead = self.clone();
        let found = ahead.next() == Some(word);
        if found {
            *self = ahead;
        }
        found
    }

    pub fn expect(&mut self, field: &str, word: &str) -> Result<()> {
        match self.word(field)? {
            found if found == word => Ok(()),
            found => Err(Error::state(field, format!("found {}, expected `{word}`", quoted(found)))),
        }
    }

    pub fn signed(&mut self, field: &str, range: RangeInclusive<i128>) -> Result<i128> {
        let word = self.word(field)?;
        integer(word).filter(|n| range.contains(n)).ok_or_else(|| {
            let expected = format!("an integer from {} to {}", range.start(), range.end());
            Error::state(field, format!("found {}, expected {expected}", quoted(word)))
        })
    }

    pub fn number(&mut self, field: &str, range: RangeInclusive<u64>) -> Result<u64> {
        Ok(self.signed(field, i128::from(*range.start())..=i128::from(*range.end()))? as u64)
    }

    /// Fills `out` with numbers up to `most`. An error names the element, as `field[i]`.
    pub fn numbers(&mut self, field: &str, most: u64, out: &mut [u64]) -> Result<()> {
        for (i, value) in out.iter_mut().enumerate() {
            let mut again = self.clone();
            *value =
                self.number(field, 0..=most).or_else(|_| again.number(&format!("{field}[{i}]"), 0..=most))?;
        }
        Ok(())
    }

    /// Refuses anything that is left.
    pub fn end(mut self) -> Result<()> {
        self.next()
            .map_or(Ok(()), |word| Err(Error::state("end", format!("{} follows the state", quoted(word)))))
    }
}

/// A saved state with one item a line.
pub(crate) fn lines(items: impl IntoIterator<Item: std::fmt::Display>) -> Vec<u8> {
    (join(items, "\n") + "\n").into_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}17 5\r\n");
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(decode(bytes), "17 5\r\n");
            }
        }
    }

    #[test]
    fn integers_take_one_sign_and_either_radix() {
        assert_eq!(["-0x10", "+7", "0XfF"].map(integer), [Some(-16), Some(7), Some(255)]);
        assert_eq!(["", "--1", "0x-1", "-+1", "1.0", "0x"].map(integer), [None; 6]);
    }

    #[test]
    fn errors_name_the_element() {
        let error = Tokens::new("1, 2 99").numbers("ring", 9, &mut [0; 3]).unwrap_err();
        assert_eq!(error.to_string(), "bad state: ring[2]: found `99`, expected an integer from 0 to 9");
    }
}
