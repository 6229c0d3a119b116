//! The operating system's entropy.

use std::io::{self, Read};

use super::Debias;
use crate::error::{Error, ErrorKind, Result};
use crate::generator::{Bits, Convert, Degenerate, Entry, Fact, Purpose, Sizes, Skipping, Source};
use crate::seed::Seed;
use crate::text::checkpoint::{Reader, Writer};

const DEBIAS: [(&str, bool); 2] = [("none", false), ("von-neumann", true)];

pub(crate) const ENTRY: Entry = Entry {
    name: "entropy",
    summary: "the operating system's entropy; it cannot be seeded, skipped or saved",
    purpose: Purpose::Special,
    origin: "the operating system; von Neumann, Various techniques used in connection with random digits (1951)",
    parameters: &[("debias", "`none` (the default), or `von-neumann` to keep one bit of each unequal pair")],
    seeds: "none",
    flaws: &["a run cannot be repeated", "values are read ahead, so open it after a fork and not before"],
    formats: &[],
    examples: &["entropy", "entropy:debias=von-neumann"],
    build: |spec, _| {
        let debias = spec.choice("debias", &DEBIAS)?;
        System.read_exact(&mut [0]).map_err(|error| Error::new(ErrorKind::Io, error.to_string()))?;
        Ok(Box::new(Entropy { debias }))
    },
};

struct System;

impl Read for System {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let failed = |error| io::Error::other(format!("the system's entropy cannot be read: {error}"));
        getrandom::fill(buffer).map(|()| buffer.len()).map_err(failed)
    }
}

#[derive(Clone)]
struct Entropy {
    debias: bool,
}

impl Source for Entropy {
    fn format(&self) -> &dyn Convert {
        &Bits::<64>
    }

    fn sizes(&self) -> Sizes {
        Sizes::ANY
    }

    fn parameters(&self) -> String {
        format!("debias={}", DEBIAS[usize::from(self.debias)].0)
    }

    fn facts(&self) -> Vec<Fact> {
        vec![Fact::new("period", "none")]
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        if *seed != Seed::default() {
            return Err(Error::seed("entropy cannot be seeded and has no streams: give it no seed"));
        }
        Ok(None)
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        let mut bytes = [[0; 8]; 1024];
        let count = out.len().min(bytes.len());
        let wanted = bytes[..count].as_flattened_mut();
        let outcome =
            if self.debias { Debias::new(System).read_exact(wanted) } else { System.read_exact(wanted) };
        // A draw cannot fail, and no value could stand in for a missing one.
        outcome.expect("the system gave entropy when the engine was opened");
        out.iter_mut().zip(&bytes).for_each(|(word, bytes)| *word = u64::from_le_bytes(*bytes));
        count
    }

    fn skip(&mut self, _: u128) {}

    fn skipping(&self) -> Skipping {
        Skipping::Impossible
    }

    fn save(&self, _: &mut Writer) {}

    fn restore(&mut self, _: &mut Reader) -> Result<()> {
        Ok(())
    }
}
