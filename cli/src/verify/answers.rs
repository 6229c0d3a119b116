//! The known answers of `vectors/`: streams recorded from the upstream libraries, and states that they saved.

use std::io::Write;

use clap::ValueEnum;
use luxrand::{Builder, Engine, Kernel, Seed};
use serde::Deserialize;
use sha2::{Digest, Sha256};
use tempfile::NamedTempFile;

use super::Fault;
use super::reference::filled;
use crate::draw::{Type, with_draw};
use crate::failure::{Failure, Result};
use crate::number;

static FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/vectors.rs"));

/// A seeded stream with the digest of its values, or a saved state with the values that come next.
#[derive(Clone, Deserialize)]
pub struct Answer {
    pub engine: String,
    luxury: Option<i64>,
    seed: Option<String>,
    stream: Option<String>,
    file: Option<String>,
    #[serde(rename = "type")]
    draw: String,
    skip: Option<serde_json::Value>,
    count: Option<usize>,
    #[serde(alias = "next")]
    first: Vec<String>,
    sha256: Option<String>,
}

pub fn embedded() -> Vec<Answer> {
    let lists = FILES.iter().filter(|(name, _)| name.ends_with(".jsonl"));
    let answers = lists.flat_map(|(_, lines)| serde_json::Deserializer::from_slice(lines).into_iter());
    answers.map(|answer| answer.expect(WELL_FORMED)).collect()
}

const WELL_FORMED: &str = "the embedded answers are well formed";

fn file(name: &str) -> &'static [u8] {
    FILES.iter().find(|(found, _)| *found == name).expect(WELL_FORMED).1
}

fn whole(text: &str) -> u128 {
    number::whole(text.trim_matches('"')).expect(WELL_FORMED)
}

impl Answer {
    pub fn name(&self) -> &str {
        self.engine.split_once(':').map_or(&self.engine, |(name, _)| name)
    }

    /// The kernels that do not give this answer.
    pub fn check(&self, kernels: &[Kernel]) -> Result<Vec<Fault>> {
        let (spec, _file) = self.spec()?;
        let (mut faults, mut right) = (Vec::new(), None);
        for &kernel in kernels {
            let problem = match self.open(&spec, kernel).map(|engine| self.values(engine)) {
                // Comparing is much faster than another digest.
                Ok(values) if right.as_ref() == Some(&values) => None,
                Ok(values) => self.problem(&values).map(String::from).or_else(|| {
                    right = Some(values);
                    None
                }),
                Err(error) => Some(error.to_string()),
            };
            faults
                .extend(problem.map(|problem| Fault { kernel, what: format!("{}: {problem}", self.call()) }));
        }
        Ok(faults)
    }

    /// The spec, and the temporary copy of the file that it names, if any.
    fn spec(&self) -> Result<(String, Option<NamedTempFile>)> {
        let Some(name) = self.engine.split([':', ',']).find_map(|item| item.strip_prefix("file=")) else {
            return Ok((self.engine.clone(), None));
        };
        let copy = NamedTempFile::new().and_then(|mut copy| copy.write_all(file(name)).map(|()| copy));
        let copy = copy.map_err(|error| Failure::writing("a temporary file (TMPDIR says where)", error))?;
        Ok((self.engine.replace(name, &copy.path().to_string_lossy()), Some(copy)))
    }

    fn open(&self, spec: &str, kernel: Kernel) -> std::result::Result<Engine, luxrand::Error> {
        let builder = self.luxury.into_iter().fold(Builder::new(spec).kernel(kernel), Builder::luxury);
        if let Some(name) = &self.file {
            return builder.load(file(name));
        }
        let values = self.seed.iter().flat_map(|list| list.split(','));
        let seed = Seed::list(values.map(|value| number::signed(value).expect(WELL_FORMED)));
        builder.open(seed.stream(self.stream.as_deref().map_or(0, whole) as u64))
    }

    fn skip(&self) -> u128 {
        self.skip.as_ref().map_or(0, |skip| whole(&skip.to_string()))
    }

    fn count(&self) -> usize {
        self.count.unwrap_or(self.first.len())
    }

    fn values(&self, mut engine: Engine) -> Vec<u8> {
        with_draw!(Type::from_str(&self.draw, false).expect(WELL_FORMED), D => {
            engine.discard::<D>(self.skip());
            filled::<D>(&mut engine, self.count())
        })
    }

    fn problem(&self, values: &[u8]) -> Option<&'static str> {
        let width = values.len() / self.count();
        let first: Vec<u8> =
            self.first.iter().flat_map(|value| whole(value).to_le_bytes().into_iter().take(width)).collect();
        if !values.starts_with(&first) {
            return Some("the first values differ from the known answer");
        }
        let digest: String = Sha256::digest(values).iter().map(|byte| format!("{byte:02x}")).collect();
        (self.sha256.as_ref()? != &digest).then_some("starts as the known answer does, and differs later")
    }

    /// The call that repeats it.
    fn call(&self) -> String {
        let luxury = self.luxury.map(|luxury| luxury.to_string());
        let flags =
            [("luxury", &luxury), ("seed", &self.seed), ("stream", &self.stream), ("load", &self.file)];
        let flags: String =
            flags.iter().filter_map(|(flag, value)| Some(format!(" --{flag} {}", value.as_ref()?))).collect();
        format!(
            "gen {}{flags} --type {} --skip {} --count {}",
            self.engine,
            self.draw,
            self.skip(),
            self.count()
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_answer_names_an_engine() {
        let answers = embedded();
        assert!(answers.len() > 500);
        answers
            .iter()
            .for_each(|answer| assert_eq!(luxrand::lookup(&answer.engine).unwrap().name, answer.name()));
    }

    #[test]
    fn a_wrong_start_or_digest_is_a_fault_of_every_kernel() {
        let right = embedded().into_iter().find(|answer| answer.engine == "ranluxpp").unwrap();
        let faults = |answer: Answer| answer.check(&[Kernel::Portable, Kernel::auto().unwrap()]).unwrap();
        assert!(faults(right.clone()).is_empty());
        for (wrong, says) in [
            (Answer { seed: Some("5".into()), ..right.clone() }, "first values differ"),
            (Answer { count: Some(right.count() - 1), ..right.clone() }, "differs later"),
            (Answer { luxury: Some(7), ..right }, "luxury"),
        ] {
            assert_eq!(faults(wrong).iter().filter(|fault| fault.what.contains(says)).count(), 2, "{says}");
        }
    }
}
