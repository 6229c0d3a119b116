//! From a spec or a saved state to a running engine.

use crate::error::{Error, Result};
use crate::generator::Generator;
use crate::kernel::{Cpu, Kernel};
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::checkpoint::{MAX_STATE_BYTES, Reader, refuse_oversize};
use crate::{catalog, family, text};

/// Any engine of the catalog, as [`open`] returns it. It is as fast as the typed ones.
pub type Engine = Generator<family::Any>;

/// Opens any engine of the [`catalog`](crate::catalog) by its spec, `name` or `name:key=value,key=value`.
///
/// ```
/// let mut rng = luxrand::open("std-ranlux24", 0)?;
/// rng.skip(9999);
/// assert_eq!(rng.draw::<luxrand::Native>(), 9901578); // as the C++ standard requires
/// # Ok::<(), luxrand::Error>(())
/// ```
pub fn open(spec: &str, seed: impl Into<Seed>) -> Result<Engine> {
    Builder::new(spec).open(seed)
}

/// Continues from a [`checkpoint`](Generator::checkpoint), whichever engine wrote it.
pub fn restore(checkpoint: impl AsRef<[u8]>) -> Result<Engine> {
    let checkpoint = checkpoint.as_ref();
    refuse_oversize(checkpoint)?;
    let text = text::decode(checkpoint);
    let (spec, _) = Reader::open(&text)?;
    let entry = catalog::lookup(spec).map_err(|error| Error::state("spec", error))?;
    Generator::from_checkpoint(entry, Cpu::auto()?, &text)
}

/// [`open`] with more choices: a kernel, a luxury level, or a saved state in place of a seed.
///
/// ```
/// use luxrand::{Builder, Kernel};
///
/// let slow = Builder::new("ranluxpp").luxury(389).kernel(Kernel::Reference).open(7)?;
/// let fast = Builder::new("ranluxpp").load(slow.checkpoint()?)?;
/// assert_eq!(fast.spec(), "ranluxpp:luxury=389");
/// # Ok::<(), luxrand::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder<'a> {
    spec: &'a str,
    luxury: Option<String>,
    kernel: Option<Kernel>,
}

impl<'a> Builder<'a> {
    /// Starts from a spec, with the kernel left to [`Kernel::auto`].
    pub fn new(spec: &'a str) -> Self {
        Self { spec, luxury: None, kernel: None }
    }

    /// Short for the key `luxury` in the spec.
    pub fn luxury(self, luxury: i64) -> Self {
        Self { luxury: Some(luxury.to_string()), ..self }
    }

    /// Insists on a kernel. One that the CPU lacks is an error, never a fallback.
    pub fn kernel(self, kernel: Kernel) -> Self {
        Self { kernel: Some(kernel), ..self }
    }

    /// Makes the engine from a seed.
    pub fn open(&self, seed: impl Into<Seed>) -> Result<Engine> {
        let mut engine = unseeded(&self.parsed()?, self.cpu()?)?;
        engine.reseed(seed)?;
        Ok(engine)
    }

    /// Makes the engine from a checkpoint or an upstream's saved state, as [`Generator::load`] reads them.
    ///
    /// The state supplies the parameters that the spec leaves out. One that the spec gives must agree.
    pub fn load(&self, state: impl AsRef<[u8]>) -> Result<Engine> {
        let (state, spec) = (state.as_ref(), self.parsed()?);
        // A longer file is no checkpoint, but `load` may find a state in it.
        if spec.parameters.is_empty() && state.len() <= MAX_STATE_BYTES {
            let text = text::decode(state);
            if Reader::recognises(&text) {
                return Generator::from_checkpoint(catalog::named(spec.name)?, self.cpu()?, &text);
            }
        }
        let mut engine = unseeded(&spec, self.cpu()?)?;
        let asked = engine.spec();
        engine.load(state)?;
        let found = engine.spec();
        let (asked_spec, found_spec) = (Spec::parse(&asked)?, Spec::parse(&found)?);
        // A key that the full spec does not repeat (a file, say) stands for all of it.
        let agrees =
            |key| asked_spec.get(key).map_or(asked == found, |value| found_spec.get(key) == Some(value));
        match spec.parameters.iter().find(|(key, _)| !agrees(key)) {
            Some((key, _)) => {
                Err(Error::state(key, format!("the state is of {found:.200}, not {asked:.200}")))
            }
            None => Ok(engine),
        }
    }

    fn parsed(&self) -> Result<Spec<'_>> {
        let mut spec = Spec::parse(self.spec)?;
        if let Some(luxury) = &self.luxury {
            spec.set("luxury", luxury)?;
        }
        Ok(spec)
    }

    fn cpu(&self) -> Result<Cpu> {
        self.kernel.map_or_else(Cpu::auto, Cpu::new)
    }
}

/// The engine of a spec, which must be seeded or loaded before it is used.
pub(crate) fn unseeded(spec: &Spec, cpu: Cpu) -> Result<Engine> {
    let entry = catalog::named(spec.name)?;
    Ok(Generator::from_source(entry, cpu, entry.source(spec, cpu)?))
}
