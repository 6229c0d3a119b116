//! One known answer, and whether a kernel gives it.

use std::fmt;
use std::io::{self, Write};

use luxrand::{Builder, DrawKind, Engine, Kernel, Seed};
use serde_json::Value;
use sha2::{Digest, Sha256};
use tempfile::NamedTempFile;

use crate::files::{self, FILES};
use crate::values::Values;

const WELL_FORMED: &str = "the embedded answers are well formed";

/// A seeded stream with the digest of its values, or a saved state with the values that come next.
///
/// It is displayed as the call of the command that repeats it.
#[derive(Clone)]
pub struct Answer {
    /// The engine's spec.
    pub spec: String,
    /// The luxury, where the answer gives it apart from the spec.
    pub luxury: Option<i64>,
    /// The number of values that it vouches for.
    pub count: usize,
    folder: &'static str,
    seed: Option<String>,
    stream: Option<String>,
    file: Option<String>,
    values: Values,
    skip: u128,
    first: Vec<u64>,
    sha256: Option<String>,
}

/// Every answer of every list.
pub fn answers() -> Vec<Answer> {
    let lists = FILES.iter().filter(|file| file.name.ends_with(".jsonl"));
    let answers = lists.flat_map(|list| {
        let rows = serde_json::Deserializer::from_slice(list.bytes).into_iter();
        rows.map(|row| Answer::read(list.folder, &row.ok()?))
    });
    answers.collect::<Option<_>>().expect(WELL_FORMED)
}

/// A string's content, or a number's digits.
fn text(value: &Value) -> Option<String> {
    value.as_str().map(String::from).or_else(|| value.as_number().map(ToString::to_string))
}

fn whole(text: &str) -> Option<u128> {
    text.strip_prefix("0x").map_or_else(|| text.parse(), |hex| u128::from_str_radix(hex, 16)).ok()
}

impl Answer {
    fn read(folder: &'static str, row: &Value) -> Option<Self> {
        let first = row.get("first").or(row.get("next"))?.as_array()?;
        Some(Self {
            spec: text(&row["engine"])?,
            luxury: row["luxury"].as_i64(),
            count: row["count"].as_u64().map_or(first.len(), |count| count as usize),
            folder,
            seed: text(&row["seed"]),
            stream: text(&row["stream"]),
            file: text(&row["file"]),
            values: Values { kind: DrawKind::named(row["type"].as_str()?)?, variate: text(&row["variate"]) },
            skip: text(&row["skip"]).map_or(Some(0), |skip| whole(&skip))?,
            first: first.iter().map(|bits| whole(&text(bits)?)?.try_into().ok()).collect::<Option<_>>()?,
            sha256: text(&row["sha256"]),
        })
    }

    /// The engine's name.
    pub fn name(&self) -> &str {
        self.spec.split_once(':').map_or(&self.spec, |(name, _)| name)
    }

    /// The variate that it vouches for, as the command spells it, if it is not of uniform draws.
    pub fn variate(&self) -> Option<&str> {
        self.values.variate.as_deref()
    }

    /// The kernels that do not give this answer, each with what went wrong.
    ///
    /// This fails only if the spec names a file and no temporary copy of that can be written.
    pub fn replay(&self, kernels: &[Kernel]) -> io::Result<Vec<(Kernel, String)>> {
        let (spec, _file) = self.usable_spec()?;
        let (mut faults, mut right) = (Vec::new(), None);
        for &kernel in kernels {
            match self.open(&spec, kernel).map(|engine| self.values(engine)) {
                // Comparing is much faster than another digest.
                Ok(values) if right.as_ref() == Some(&values) => {}
                Ok(values) => match self.problem(&values) {
                    Some(problem) => faults.push((kernel, format!("{self}: {problem}"))),
                    None => right = Some(values),
                },
                Err(error) => faults.push((kernel, format!("{self}: {error}"))),
            }
        }
        Ok(faults)
    }

    /// The spec, and the temporary copy of the file that it names, if any.
    fn usable_spec(&self) -> io::Result<(String, Option<NamedTempFile>)> {
        let Some(name) = self.spec.split([':', ',']).find_map(|item| item.strip_prefix("file=")) else {
            return Ok((self.spec.clone(), None));
        };
        let mut copy = NamedTempFile::new()?;
        copy.write_all(files::read(self.folder, name))?;
        Ok((self.spec.replace(name, &copy.path().to_string_lossy()), Some(copy)))
    }

    fn open(&self, spec: &str, kernel: Kernel) -> Result<Engine, luxrand::Error> {
        let builder = self.luxury.into_iter().fold(Builder::new(spec).kernel(kernel), Builder::luxury);
        if let Some(name) = &self.file {
            return builder.load(files::read(self.folder, name));
        }
        let values = self.seed.iter().flat_map(|list| list.split(','));
        let seed = Seed::list(values.map(|value| value.parse::<i128>().expect(WELL_FORMED)));
        builder.open(seed.stream(self.stream.as_ref().map_or(0, |stream| stream.parse().expect(WELL_FORMED))))
    }

    /// The values as little-endian bytes.
    fn values(&self, mut engine: Engine) -> Vec<u8> {
        self.values.draw(&mut engine, self.skip, self.count).expect(WELL_FORMED)
    }

    fn problem(&self, values: &[u8]) -> Option<&'static str> {
        let width = self.values.width();
        let first: Vec<u8> =
            self.first.iter().flat_map(|bits| bits.to_le_bytes().into_iter().take(width)).collect();
        if !values.starts_with(&first) {
            return Some("the first values differ from the known answer");
        }
        let digest: String = Sha256::digest(values).iter().map(|byte| format!("{byte:02x}")).collect();
        (self.sha256.as_ref()? != &digest).then_some("starts as the known answer does, and differs later")
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "gen {}", self.spec)?;
        let luxury = self.luxury.map(|luxury| luxury.to_string());
        for (flag, value) in
            [("luxury", &luxury), ("seed", &self.seed), ("stream", &self.stream), ("load", &self.file)]
        {
            value.iter().try_for_each(|value| write!(f, " --{flag} {value}"))?;
        }
        write!(f, " {} --skip {} --count {}", self.values, self.skip, self.count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_start_or_digest_is_a_fault_of_every_kernel() {
        let right = answers().into_iter().find(|answer| answer.spec == "ranluxpp").unwrap();
        let faults = |answer: Answer| answer.replay(&[Kernel::Portable, Kernel::auto().unwrap()]).unwrap();
        assert!(faults(right.clone()).is_empty());
        for (wrong, says) in [
            (Answer { seed: Some("5".into()), ..right.clone() }, "first values differ"),
            (Answer { count: right.count - 1, ..right.clone() }, "differs later"),
            (Answer { luxury: Some(7), ..right }, "luxury"),
        ] {
            assert_eq!(faults(wrong).iter().filter(|(_, what)| what.contains(says)).count(), 2, "{says}");
        }
    }
}
