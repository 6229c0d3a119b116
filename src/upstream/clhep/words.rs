//! The numbers of a saved state, as the words of the vector that `put()` returns or as the text of a file.
//!
//! The two have the same numbers. So each class has one function that reads its [`Fields`], wherever they come from.

use std::ffi::c_ulong;
use std::fmt::{self, Display};
use std::ops::RangeInclusive;

use super::classes::Class;
use crate::error::{Error, Result};
use crate::seed::Seed;
use crate::text::Tokens;

/// The name of an array's element, which is spelt out only for a message.
#[derive(Clone, Copy)]
pub(super) struct Element(pub &'static str, pub usize);

impl Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.0, self.1)
    }
}

/// The numbers of a saved state that follow its tag. An error names the field.
pub(super) trait Fields {
    fn unsigned(&mut self, field: impl Display + Copy, most: u64) -> Result<u64>;

    /// An `int`, which CLHEP writes as an `unsigned long`, and which frameworks then cut to 32 bits.
    fn int(&mut self, field: impl Display + Copy, range: RangeInclusive<i32>) -> Result<i32>;

    /// A number of 32 bits.
    #[inline(always)]
    fn half(&mut self, field: impl Display + Copy) -> Result<u64> {
        self.unsigned(field, u32::MAX.into())
    }

    /// The next `M` numbers, if it is quickly seen that none has a bit outside `mask`. Otherwise none is taken.
    fn within_mask<const M: usize>(&mut self, _mask: u64) -> Option<[u64; M]> {
        None
    }

    /// An array of `M` numbers of 32 bits, of which `each` make one element.
    #[inline(always)]
    fn halves<const M: usize>(&mut self, array: &'static str, each: usize) -> Result<[u64; M]> {
        let mut halves = [0; M];
        for (i, half) in halves.iter_mut().enumerate() {
            *half = self.half(Element(array, i / each))?;
        }
        Ok(halves)
    }
}

#[cold]
#[inline(never)]
fn out_of_range(field: impl Display, found: i128, least: i128, most: i128) -> Error {
    Error::state(&field.to_string(), format!("found {found}, expected an integer from {least} to {most}"))
}

#[inline(always)]
fn within(field: impl Display, value: i32, range: RangeInclusive<i32>) -> Result<i32> {
    if range.contains(&value) {
        return Ok(value);
    }
    Err(out_of_range(field, value.into(), (*range.start()).into(), (*range.end()).into()))
}

/// An `int`, which CLHEP writes as an `unsigned long` of 32 or 64 bits.
fn int_field(tokens: &mut Tokens, field: &str) -> Result<i32> {
    match tokens.signed(field, Seed::ANY_64_BITS)? {
        value if u32::try_from(value).is_ok() || i32::try_from(value as i64).is_ok() => Ok(value as i32),
        value => Err(Error::state(field, format!("found {value}, expected a 32-bit integer"))),
    }
}

/// To spell out a field's name costs an allocation. So a number is first read without it, and again only for an error.
impl Fields for Tokens<'_> {
    fn unsigned(&mut self, field: impl Display + Copy, most: u64) -> Result<u64> {
        let mut again = self.clone();
        self.number("", 0..=most).or_else(|_| again.number(&field.to_string(), 0..=most))
    }

    fn int(&mut self, field: impl Display + Copy, range: RangeInclusive<i32>) -> Result<i32> {
        let mut again = self.clone();
        within(field, int_field(self, "").or_else(|_| int_field(&mut again, &field.to_string()))?, range)
    }
}

/// Writes a class's tag and its `numbers` to a vector, as far as there is room.
#[inline(always)]
pub(super) fn write_vector<const N: usize>(class: &Class, numbers: [u64; N], vector: &mut [c_ulong]) {
    if let Some((first, rest)) = vector.split_first_mut() {
        *first = class.tag.into();
        rest.iter_mut().zip(numbers).for_each(|(to, number)| *to = number as c_ulong);
    }
}

/// Reads the `N` words that follow the tag in a vector.
pub(super) struct VectorReader<'a, const N: usize> {
    words: &'a [c_ulong; N],
    next: usize,
}

// An `unsigned long` has 32 bits on some targets.
#[allow(clippy::useless_conversion)]
impl<'a, const N: usize> VectorReader<'a, N> {
    /// The vector must begin with the class's tag, of which only the low 32 bits count, as in CLHEP.
    #[inline(always)]
    pub fn new(class: &Class, vector: &'a [c_ulong]) -> Result<Self> {
        #[cold]
        fn wrong_tag(found: u32, expected: u32) -> Error {
            Error::state("engine tag", format!("found {found}, expected {expected}"))
        }
        match vector.first() {
            Some(&first) if first as u32 != class.tag => Err(wrong_tag(first as u32, class.tag)),
            _ => Self::with_any_tag(vector),
        }
    }

    /// For CLHEP's `getState`, which passes over the tag.
    #[inline(always)]
    pub fn with_any_tag(vector: &'a [c_ulong]) -> Result<Self> {
        #[cold]
        fn wrong_size(found: usize, expected: usize) -> Error {
            Error::state("size", format!("found {found} words, expected {expected}"))
        }
        match vector.get(1..).map(<&[c_ulong; N]>::try_from) {
            Some(Ok(words)) => Ok(Self { words, next: 0 }),
            _ => Err(wrong_size(vector.len(), N + 1)),
        }
    }

    /// All the words, unchecked.
    #[inline(always)]
    pub fn all(&self) -> [u64; N] {
        std::array::from_fn(|i| self.word(i))
    }

    #[inline(always)]
    fn word(&self, i: usize) -> u64 {
        self.words[i].into()
    }

    #[inline(always)]
    fn take(&mut self) -> u64 {
        self.next += 1;
        self.word(self.next - 1)
    }
}

impl<const N: usize> Fields for VectorReader<'_, N> {
    #[inline(always)]
    fn within_mask<const M: usize>(&mut self, mask: u64) -> Option<[u64; M]> {
        let numbers: [u64; M] = std::array::from_fn(|i| self.word(self.next + i));
        (numbers.iter().fold(0, |bits, number| bits | number) & !mask == 0).then(|| {
            self.next += M;
            numbers
        })
    }

    #[inline(always)]
    fn halves<const M: usize>(&mut self, array: &'static str, each: usize) -> Result<[u64; M]> {
        #[cold]
        #[inline(never)]
        fn too_wide(words: &[c_ulong], array: &'static str, each: usize) -> Error {
            let i = words.iter().position(|&word| u32::try_from(word).is_err()).unwrap_or(0);
            out_of_range(Element(array, i / each), words[i].into(), 0, u32::MAX.into())
        }
        match self.within_mask(u32::MAX.into()) {
            Some(halves) => Ok(halves),
            None => Err(too_wide(&self.words[self.next..], array, each)),
        }
    }

    #[inline(always)]
    fn unsigned(&mut self, field: impl Display + Copy, most: u64) -> Result<u64> {
        match self.take() {
            word if word <= most => Ok(word),
            word => Err(out_of_range(field, word.into(), 0, most.into())),
        }
    }

    #[inline(always)]
    fn int(&mut self, field: impl Display + Copy, range: RangeInclusive<i32>) -> Result<i32> {
        match self.take() {
            word if word >> 32 == 0 || word as i32 as u64 == word => within(field, word as i32, range),
            word => Err(out_of_range(field, word.into(), (*range.start()).into(), (*range.end()).into())),
        }
    }
}
