//! The one error type.

use std::fmt::{self, Display};
use std::ops::RangeInclusive;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why an analysis was refused. The message names the value at fault and what would be accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(crate) String);

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl From<luxrand::Error> for Error {
    fn from(error: luxrand::Error) -> Self {
        Self(error.to_string())
    }
}

/// Passes `value` on if it is in `range`.
pub(crate) fn within<T: PartialOrd + Display>(what: &str, value: T, range: RangeInclusive<T>) -> Result<T> {
    if range.contains(&value) {
        return Ok(value);
    }
    Err(Error(format!("{what} is {value}, and must be from {} to {}", range.start(), range.end())))
}
