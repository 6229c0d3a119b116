//! Each way of making RANLUX blocks on its own, so that `luxrand profile` can time those that are not chosen too.
//!
//! This serves the command alone, and may change with any release.

use super::costs::Costs;
pub use super::costs::Technique;
use super::encoding::Encoding;
use super::recurrence::Recurrence;
use super::window::{DIGITS, WORDS};
use crate::error::{Error, Result};
use crate::kernel::cast::floats_as_words;
use crate::kernel::{Cpu, Kernel};

/// The blocks of `ranluxpp` with seed 1 from the second on, made by one technique whatever it costs.
pub struct Forced {
    technique: Technique,
    generator: Recurrence,
}

impl Forced {
    /// The values of a block.
    pub const BLOCK: usize = WORDS;

    /// A generator at luxury `p`, which is at least 24.
    pub fn new(technique: Technique, kernel: Kernel, p: u32) -> Result<Self> {
        if p < DIGITS as u32 {
            return Err(Error::spec(format!("luxury is {p}, and must be at least {DIGITS}")));
        }
        let mut generator = Recurrence::stepping(Cpu::new(kernel)?, p.into());
        generator.set(generator.start(1, 0));
        Ok(Self { technique, generator })
    }

    /// Fills as much of `out` as is a whole number of blocks.
    pub fn fill(&mut self, out: &mut [f64]) {
        let mut out = floats_as_words(out.as_chunks_mut::<WORDS>().0.as_flattened_mut());
        while !out.is_empty() {
            let made =
                self.generator.make(self.technique, self.generator.cpu(), Encoding::WordFractions, out);
            out = &mut out[made..];
        }
    }
}

/// The technique that one generator at luxury `p` chooses for a run of so many `blocks`.
pub fn chosen(kernel: Kernel, p: u64, blocks: usize) -> Result<Technique> {
    Ok(Costs::choose(Cpu::new(kernel)?, Some(p), blocks, false).0)
}
