//! What follows from an engine's parameters.

/// Something true of an engine with its parameters, such as its period.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fact {
    /// What is stated, in a word or two. The label `warning` marks a weakness of these parameters.
    pub label: &'static str,
    /// The statement.
    pub value: String,
}

impl Fact {
    pub(crate) fn new(label: &'static str, value: impl ToString) -> Self {
        Self { label, value: value.to_string() }
    }
}
