//! Specs: `name` or `name:key=value,key=value`.

use std::ops::RangeInclusive;

use crate::error::{Error, Result, quoted};
use crate::text;

/// The longest spec. A checkpoint's spec may hold a generator's matrices, hence the size.
const MAX_BYTES: usize = 8 << 20;
const MAX_PARAMETERS: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Spec<'a> {
    pub name: &'a str,
    pub parameters: Vec<(&'a str, &'a str)>,
}

impl<'a> Spec<'a> {
    pub fn parse(spec: &'a str) -> Result<Self> {
        if spec.len() > MAX_BYTES {
            return Err(Error::spec(format!("the spec is longer than the limit of {MAX_BYTES} bytes")));
        }
        // A class such as `std::ranlux24` is kept whole, so that the catalog can suggest its engine.
        let parts = spec.split_once(':').filter(|(_, list)| !list.starts_with(':'));
        let (name, list) = parts.map_or((spec, None), |(name, list)| (name, Some(list)));
        let mut spec = Self { name: name.trim(), parameters: Vec::new() };
        for item in list.into_iter().flat_map(|list| list.split(',')) {
            match item.split_once('=').map(|(key, value)| (key.trim(), value.trim())) {
                Some((key, value)) if !key.is_empty() && !value.is_empty() => spec.set(key, value)?,
                _ => return Err(Error::spec(format!("{} in the spec is not key=value", quoted(item)))),
            }
        }
        Ok(spec)
    }

    pub fn set(&mut self, key: &'a str, value: &'a str) -> Result<()> {
        // A number has several spellings, so the engine that takes numbers as keys checks those itself.
        if self.get(key).is_some() && !key.starts_with(|c: char| c.is_ascii_digit()) {
            return Err(Error::spec(format!("{} is given twice; each key may appear once", quoted(key))));
        }
        if self.parameters.len() == MAX_PARAMETERS {
            return Err(Error::spec(format!("the spec has more than {MAX_PARAMETERS} parameters")));
        }
        self.parameters.push((key, value));
        Ok(())
    }

    pub fn get(&self, key: &str) -> Option<&'a str> {
        self.parameters.iter().find(|(k, _)| *k == key).map(|&(_, value)| value)
    }

    /// The integer under `key`, if there is one, in decimal or `0x` hexadecimal.
    pub fn integer(&self, key: &str, range: RangeInclusive<i128>) -> Result<Option<i128>> {
        let parse = |value| {
            text::integer(value).filter(|n| range.contains(n)).ok_or_else(|| {
                let name = self.name;
                let value = quoted(value);
                let least = range.start();
                let most = range.end();
                Error::spec(format!(
                    "{name}: {key} is {value}, and must be an integer from {least} to {most}"
                ))
            })
        };
        self.get(key).map(parse).transpose()
    }

    /// The one of `choices` that is named under `key`; by default the first.
    pub fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> Result<T> {
        let name = self.get(key).unwrap_or(choices[0].0);
        choices.iter().find(|(n, _)| *n == name).map(|&(_, choice)| choice).ok_or_else(|| {
            let names = choices.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(", ");
            Error::spec(format!("{}: {key} is {}, and must be one of {names}", self.name, quoted(name)))
        })
    }
}

/// `seeding=…`, unless the seeding is the first, which is the default.
pub(crate) fn seeding_parameter<R: PartialEq>(seedings: &[(&str, R)], seeding: R) -> Option<String> {
    seedings[1..].iter().find(|(_, r)| *r == seeding).map(|(name, _)| format!("seeding={name}"))
}
