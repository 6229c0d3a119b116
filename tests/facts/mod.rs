//! Reading what an engine says of itself.

/// The statement with this label, if the spec has one.
pub fn fact(spec: &str, label: &str) -> Option<String> {
    luxrand::open(spec, 1)
        .unwrap()
        .facts()
        .into_iter()
        .find(|fact| fact.label == label)
        .map(|fact| fact.value)
}
