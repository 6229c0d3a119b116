//! The one error type.

use std::fmt;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An unknown engine, or a parameter that it does not take.
    Spec,
    /// A seed or stream number that the engine cannot take.
    Seed,
    /// An unknown kernel, or one that this CPU lacks.
    Kernel,
    /// A saved state that is damaged, or belongs to another engine.
    State,
    /// Something that this engine cannot do, such as writing another library's format.
    Unsupported,
    /// A file or device that could not be read.
    Io,
    /// A parameter that a distribution cannot have, such as a negative width.
    Parameter,
}

/// Why a call was refused. The message names the value at fault and what would be accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(crate) fn spec(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Spec, message)
    }

    pub(crate) fn seed(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Seed, message)
    }

    /// A bad parameter of a distribution, and what it must be.
    #[cold]
    pub(crate) fn parameter(name: &str, value: impl fmt::Debug, rule: &str) -> Self {
        Self::new(ErrorKind::Parameter, format!("{name} is {value:?}, and must be {rule}"))
    }

    pub(crate) fn unsupported(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, message)
    }

    /// A fault in the named field of a saved state.
    pub(crate) fn state(field: &str, problem: impl fmt::Display) -> Self {
        Self::new(ErrorKind::State, format!("bad state: {field}: {problem}"))
    }

    pub(crate) fn reading(error: std::io::Error) -> Self {
        Self::new(ErrorKind::Io, error.to_string())
    }

    /// The same error, with advice after it.
    pub(crate) fn advising(self, advice: impl fmt::Display) -> Self {
        Self::new(self.kind, format!("{self}; {advice}"))
    }

    /// What the error is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Quotes input for a message, short and printable whatever it holds.
pub(crate) fn quoted(input: &str) -> String {
    const SHOWN: usize = 48;
    let shown: String = input.chars().take(SHOWN).flat_map(char::escape_debug).collect();
    let more = if input.chars().nth(SHOWN).is_some() { "…" } else { "" };
    format!("`{shown}{more}`")
}
