//! A definition in a JSON file. Values stay slices of the text, so an error can name their line, and an
//! integer keeps all its digits.

use std::fmt;
use std::fs::File;
use std::io::Read;

use serde::de::{Deserializer, Error as _, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::definition::{Definition, FIELDS, Node};
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::text;

const MAX_BYTES: usize = 8 << 20;

pub(super) fn read(path: &str) -> Result<Definition> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| Error::new(ErrorKind::Io, format!("matrix: cannot read {path:.300}: {error}")))?;
    if bytes.len() > MAX_BYTES {
        return Err(Error::spec(format!(
            "matrix: {path} is longer than the limit of {} MiB",
            MAX_BYTES >> 20
        )));
    }
    let mut text = text::decode(&bytes);
    if !text.contains('\n') {
        text = text.replace('\r', "\n").into();
    }
    parse(&text).map_err(|error| Error::spec(format!("matrix: {path}: {error}")))
}

fn parse(file: &str) -> Result<Definition> {
    let mut object = Object::default();
    let mut parser = serde_json::Deserializer::from_str(file);
    parser.deserialize_map(&mut object).and_then(|()| parser.end()).map_err(|error| {
        let line = error.line();
        let column = error.column();
        let message = error.to_string();
        let problem = message.trim_end_matches(&format!(" at line {line} column {column}"));
        let field = object.reading.map(|field| format!("{field}: ")).unwrap_or_default();
        let kind = if error.is_data() { "" } else { "not valid JSON: " };
        Error::spec(format!("line {line}, column {column}: {field}{kind}{problem:.300}"))
    })?;
    let [modulus, matrices, offset, start] = object.values.map(|raw| Some(Value { raw: raw?.get(), file }));
    let [offset, start] = [offset, start].map(|value| value.filter(|value| value.raw != "null"));
    let missing = |field| Value { raw: file.trim_start(), file }.error(field, "missing from the object");
    let modulus = modulus.ok_or_else(|| missing("modulus"))?;
    let matrices = matrices.ok_or_else(|| missing("matrices"))?;
    Definition::read(&modulus, &matrices, offset.as_ref(), start.as_ref())
}

/// The values of the [`FIELDS`].
#[derive(Default)]
struct Object<'a> {
    values: [Option<&'a RawValue>; 4],
    reading: Option<&'static str>,
}

impl<'a> Visitor<'a> for &mut Object<'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object with a modulus and matrices")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> std::result::Result<(), M::Error> {
        while let Some(key) = map.next_key::<String>()? {
            let Some(i) = FIELDS.iter().position(|&field| field == key) else {
                let key = quoted(&key);
                let fields = FIELDS.join(", ");
                return Err(M::Error::custom(format!("unknown field {key}; the fields are {fields}")));
            };
            self.reading = Some(FIELDS[i]);
            if self.values[i].is_some() {
                return Err(M::Error::custom("given twice"));
            }
            self.values[i] = Some(map.next_value()?);
            self.reading = None;
        }
        Ok(())
    }
}

/// A slice of `file` that is one JSON value.
struct Value<'a> {
    raw: &'a str,
    file: &'a str,
}

impl Node for Value<'_> {
    /// A number may be in quotes, as programs write those that a double cannot hold. It may end in `.0`, as
    /// those of a floating-point array do, if it is too short to have been rounded.
    fn text(&self) -> &str {
        let whole = self.raw.strip_suffix(".0").filter(|digits| digits.len() <= f64::DIGITS as usize);
        whole.unwrap_or(self.raw.trim_matches('"'))
    }

    fn items(&self) -> Option<Vec<Self>> {
        let items: Vec<&RawValue> = serde_json::from_str(self.raw).ok()?;
        Some(items.into_iter().map(|item| Self { raw: item.get(), file: self.file }).collect())
    }

    fn error(&self, field: &str, problem: &str) -> Error {
        let before = &self.file[..self.raw.as_ptr().addr() - self.file.as_ptr().addr()];
        Error::spec(format!("line {}: {field}: {problem}", before.matches('\n').count() + 1))
    }
}
