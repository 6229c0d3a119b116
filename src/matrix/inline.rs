//! A definition spelled out in a spec, which is how a checkpoint holds it.

use super::definition::{Definition, MOST_ENTRIES, Node, is_zero};
use crate::error::{Error, Result};
use crate::spec::Spec;
use crate::text::join;

/// What parts the entries of a row, the rows of a matrix, and matrices.
const SEPARATORS: [&str; 3] = [":", "/", "+"];

struct Nested<'a> {
    text: &'a str,
    depth: usize,
}

impl Node for Nested<'_> {
    fn text(&self) -> &str {
        self.text.trim()
    }

    fn items(&self) -> Option<Vec<Self>> {
        let depth = self.depth.checked_sub(1)?;
        Some(self.text.splitn(MOST_ENTRIES, SEPARATORS[depth]).map(|text| Self { text, depth }).collect())
    }

    fn error(&self, field: &str, problem: &str) -> Error {
        Error::spec(format!("matrix: {field}: {problem}"))
    }
}

pub(super) fn read(spec: &Spec) -> Result<Definition> {
    let node = |key, depth| spec.get(key).map(|text| Nested { text, depth });
    let (Some(modulus), Some(matrices)) = (node("modulus", 0), node("matrices", 3)) else {
        return Err(Error::spec(
            "matrix: give both modulus and matrices, as in modulus=101,matrices=1:2/3:4",
        ));
    };
    Definition::read(&modulus, &matrices, node("offset", 1).as_ref(), node("start", 2).as_ref())
}

pub(super) fn write(definition: &Definition) -> String {
    let Definition { modulus, size, matrices, offset, start, .. } = definition;
    let row = |entries: &[u64]| join(entries, SEPARATORS[0]);
    let rows = |entries: &[u64]| join(entries.chunks(*size).map(row), SEPARATORS[1]);
    let matrices = join(matrices.chunks(size * size).map(rows), SEPARATORS[2]);
    let mut text = format!("modulus={},matrices={matrices}", modulus.get());
    if !is_zero(offset) {
        text += &format!(",offset={}", row(offset));
    }
    if let Some(start) = start {
        text += &format!(",start={}", rows(start));
    }
    text
}
