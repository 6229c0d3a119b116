//! What the catalog says of an engine.

use super::source::Source;
use crate::error::{Error, Result, quoted};
use crate::kernel::Cpu;
use crate::spec::Spec;
use crate::text::join;

/// What an engine is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Purpose {
    /// One of Luxrand's own streams, fit for new work.
    General,
    /// Another library's stream, bit for bit, faults included.
    Upstream,
    /// A weak generator, for teaching and comparison only.
    Teaching,
    /// Not a pseudorandom stream: quasi-random points, or the system's entropy.
    Special,
}

/// One engine of the [`catalog`](crate::catalog).
#[derive(Debug)]
pub struct Entry {
    /// The name, with which its specs begin.
    pub name: &'static str,
    /// One line that says what it is.
    pub summary: &'static str,
    /// What it is for.
    pub purpose: Purpose,
    /// The paper or library that defines it.
    pub origin: &'static str,
    /// The keys that its specs take, each with its meaning. A key in capitals stands for any number.
    pub parameters: &'static [(&'static str, &'static str)],
    /// The seeds that it takes, and those that it confuses.
    pub seeds: &'static str,
    /// Its known flaws.
    pub flaws: &'static [&'static str],
    /// The upstream formats that [`export`](crate::Generator::export) writes.
    pub formats: &'static [&'static str],
    /// Valid specs that cover its code paths, the most usual first. Each works with the default seed.
    pub examples: &'static [&'static str],
    /// Makes a source that the caller then seeds or loads, so it should do no costly seeding itself.
    pub(crate) build: fn(&Spec, Cpu) -> Result<Box<dyn Source>>,
}

impl Entry {
    /// Whether a spec of this engine is valid with `luxury` in place of its own.
    pub(super) fn takes_luxury(&self, spec: &str, luxury: i64, cpu: Cpu) -> bool {
        let luxury = luxury.to_string();
        Spec::parse(spec).is_ok_and(|mut spec| {
            spec.parameters.retain(|&(key, _)| key != "luxury");
            spec.parameters.push(("luxury", &luxury));
            self.source(&spec, cpu).is_ok()
        })
    }

    pub(crate) fn source(&self, spec: &Spec, cpu: Cpu) -> Result<Box<dyn Source>> {
        let keys = self.parameters.iter().map(|&(key, _)| key);
        let stands_for = |key: &str, given: &str| {
            key == given
                || key.starts_with(char::is_uppercase) && given.starts_with(|c: char| c.is_ascii_digit())
        };
        match spec.parameters.iter().find(|(given, _)| !keys.clone().any(|key| stands_for(key, given))) {
            None => (self.build)(spec, cpu),
            Some((given, _)) => {
                let known = if self.parameters.is_empty() { "none".into() } else { join(keys, ", ") };
                Err(Error::spec(format!(
                    "{} has no parameter {}; it takes {known}",
                    self.name,
                    quoted(given)
                )))
            }
        }
    }
}
