//! Saving and loading.

use super::Generator;
use super::entry::Entry;
use super::source::{Skipping, Source};
use crate::error::{Error, Result, quoted};
use crate::kernel::Cpu;
use crate::spec::Spec;
use crate::text;
use crate::text::checkpoint::{Reader, Writer, refuse_oversize};

impl<F> Generator<F> {
    /// The spec and the exact position as a short text, with a version and a checksum. Every later Luxrand
    /// will read it, on any kernel. Only a physical source has none to give.
    pub fn checkpoint(&self) -> Result<String> {
        refuse_physical(self.entry, self.buffer.source())?;
        let mut fields = Writer::new(&self.spec());
        self.buffer.source_at_cursor().save(&mut fields);
        Ok(fields.finish())
    }

    /// The state as the upstream library would have saved it, in one of [`Entry::formats`].
    ///
    /// ```
    /// let mut rng = luxrand::open("std-ranlux48", 1)?;
    /// let state = rng.export("libstdcxx")?; // what `operator<<` writes
    /// let first = rng.draw::<u64>();
    /// rng.load(&state)?;
    /// assert_eq!(rng.draw::<u64>(), first);
    /// # Ok::<(), luxrand::Error>(())
    /// ```
    pub fn export(&self, format: &str) -> Result<Vec<u8>> {
        let Entry { name, formats, .. } = self.entry;
        if formats.contains(&format) {
            return self.buffer.source_at_cursor().export(format);
        }
        let known = if formats.is_empty() { "only Luxrand's checkpoint".into() } else { formats.join(", ") };
        Err(Error::unsupported(format!("{name} has no state format {}; it has {known}", quoted(format))))
    }

    /// [`load`](Self::load) for a checkpoint, or for a state exactly as its upstream writes it.
    pub(crate) fn load_ordinary(&mut self, state: &[u8]) -> Result<()> {
        let (entry, cpu) = (self.entry, self.buffer.cpu);
        refuse_oversize(state)?;
        let text = text::decode(state);
        self.degenerate = self.buffer.restart(|source| {
            if Reader::recognises(&text) {
                *source = restored(entry, cpu, &text)?;
                return Ok(None);
            }
            let mut imported = source.clone();
            imported.import(state)?;
            let warning =
                text::cut::warning(&text, |longer| source.clone().import(longer.as_bytes()).is_ok());
            *source = imported;
            Ok(warning)
        })?;
        Ok(())
    }

    pub(crate) fn from_checkpoint(entry: &'static Entry, cpu: Cpu, text: &str) -> Result<Self> {
        Ok(Self::from_source(entry, cpu, restored(entry, cpu, text)?))
    }
}

fn restored(entry: &Entry, cpu: Cpu, text: &str) -> Result<Box<dyn Source>> {
    let (spec, mut fields) = Reader::open(text)?;
    let spec = Spec::parse(spec).map_err(|error| Error::state("spec", error))?;
    if spec.name != entry.name {
        return Err(Error::state(
            "spec",
            format!("the state is of {}, not {}", quoted(spec.name), entry.name),
        ));
    }
    if spec.get("file").is_some() {
        return Err(Error::state("spec", "a checkpoint holds its parameters, and may not name a file"));
    }
    let mut source = entry.source(&spec, cpu).map_err(|error| Error::state("spec", error))?;
    refuse_physical(entry, &*source)?;
    source.restore(&mut fields)?;
    fields.end()?;
    Ok(source)
}

fn refuse_physical(entry: &Entry, source: &dyn Source) -> Result<()> {
    if source.skipping() == Skipping::Impossible {
        return Err(Error::unsupported(format!(
            "{} has no state, so it cannot be saved or loaded",
            entry.name
        )));
    }
    Ok(())
}
