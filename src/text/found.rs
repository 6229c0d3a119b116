//! One state, as the search hands it on.

use crate::error::Error;

/// What the look of a state says of its engine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Owner {
    /// Nothing: any engine whose reader accepts the numbers may have written them.
    Unknown,
    /// It is a checkpoint, which holds its spec.
    Luxrand,
    /// It belongs to one of these engines of the catalog.
    Engines(&'static [&'static str]),
    /// It belongs to a generator that Luxrand has no engine for.
    Foreign(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub owner: Owner,
    /// The state in the ordinary form of its upstream.
    pub bytes: Vec<u8>,
    /// The form in which it stood, unless only its engine can tell.
    pub format: Option<&'static str>,
    /// The line on which it begins, counted from 1.
    pub line: Option<u64>,
    /// The name that stands before it, or says whose record it is.
    pub name: Option<String>,
    /// Whether it is one of an array of states, with one for each rank or thread.
    pub record: bool,
    /// Why it cannot be continued, where the search can already tell.
    pub fault: Option<Error>,
}

impl Found {
    pub fn new(owner: Owner, bytes: impl Into<Vec<u8>>) -> Self {
        Self { owner, bytes: bytes.into(), format: None, line: None, name: None, record: false, fault: None }
    }

    pub fn written_as(self, format: &'static str) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Makes this the record of the rank or thread with that number.
    pub fn record_of(self, holder: &str, index: usize) -> Self {
        Self { name: Some(format!("{holder} {index}")), record: true, ..self }
    }
}
