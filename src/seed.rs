//! What an engine starts from.

use std::ops::RangeInclusive;

use crate::error::{Error, Result};

/// The values of a C `int`.
pub(crate) const INT: RangeInclusive<i128> = i32::MIN as i128..=i32::MAX as i128;

/// A seed and a stream number.
///
/// Luxrand's own engines take one unsigned 64-bit seed and a stream. Other libraries' engines take what
/// those libraries take, which may be negative or a list, and have no stream number.
///
/// ```
/// use luxrand::Seed;
///
/// luxrand::open("ranluxpp", Seed::from(7).stream(3))?;
/// luxrand::open("clhep-ranlux", Seed::list([1, 2, 3]))?;
/// luxrand::open("std-ranlux24", Seed::default())?; // the engine's own default
/// # Ok::<(), luxrand::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Seed {
    values: Vec<i128>,
    stream: u64,
}

impl From<u64> for Seed {
    fn from(seed: u64) -> Self {
        Self::list([seed])
    }
}

impl Seed {
    /// Every value that fits 64 bits, signed or not. Casting one to `u64` takes it modulo 2^64.
    pub(crate) const ANY_64_BITS: RangeInclusive<i128> = i64::MIN as i128..=u64::MAX as i128;
    pub(crate) const UNSIGNED_64_BITS: RangeInclusive<i128> = 0..=u64::MAX as i128;

    /// A seed of several values, or of one that may be negative. An empty list is the engine's default.
    pub fn list<T: Into<i128>>(values: impl IntoIterator<Item = T>) -> Self {
        Self { values: values.into_iter().map(Into::into).collect(), stream: 0 }
    }

    /// The same seed on another stream.
    #[must_use]
    pub fn stream(self, stream: u64) -> Self {
        Self { stream, ..self }
    }

    /// The seed and stream of one of Luxrand's own engines.
    pub(crate) fn with_stream(&self) -> Result<(u64, u64)> {
        Ok((only(&self.values, 1, Self::UNSIGNED_64_BITS)? as u64, self.stream))
    }

    /// The index of one of Luxrand's own engines, as its terms `(s, stream)`: the index is
    /// `s + 2^96 · stream`, where `s` is the seed, or 2^64 in place of 0.
    pub(crate) fn index(&self) -> Result<(u128, u64)> {
        let (seed, stream) = self.with_stream()?;
        Ok((Self::index_term(seed), stream))
    }

    /// The `s` of that index.
    #[inline]
    pub(crate) fn index_term(seed: u64) -> u128 {
        if seed == 0 { 1 << 64 } else { seed.into() }
    }

    /// The values for an engine without streams, each within `range`. None means its default.
    pub(crate) fn values(&self, range: RangeInclusive<i128>) -> Result<&[i128]> {
        self.refuse_stream()?;
        self.values.iter().try_for_each(|&value| within(value, &range).map(drop))?;
        Ok(&self.values)
    }

    /// The single value for an engine without streams.
    pub(crate) fn one(&self, default: i128, range: RangeInclusive<i128>) -> Result<i128> {
        self.refuse_stream()?;
        only(&self.values, default, range)
    }

    fn refuse_stream(&self) -> Result<()> {
        match self.stream {
            0 => Ok(()),
            stream => Err(Error::seed(format!(
                "stream {stream}: this engine has no stream numbers; use stream 0 with another seed or a skip"
            ))),
        }
    }
}

fn only(values: &[i128], default: i128, range: RangeInclusive<i128>) -> Result<i128> {
    match *values {
        [] => within(default, &range),
        [value] => within(value, &range),
        _ => Err(Error::seed(format!("{} seeds were given, and this engine takes one", values.len()))),
    }
}

fn within(value: i128, range: &RangeInclusive<i128>) -> Result<i128> {
    if range.contains(&value) {
        return Ok(value);
    }
    let least = range.start();
    let most = range.end();
    Err(Error::seed(format!("seed {value} is out of range: this engine takes {least} to {most}")))
}
