//! RANLUX and RANLUX++, as Luxrand and each upstream library deliver them.
//!
//! Every stream but CLHEP's 64-bit one reads its blocks from the one subtract-with-borrow sequence, a fixed
//! number of digits apart. `recurrence` makes such blocks, `sequence` delivers their outputs in order, and a
//! `variant` (`native`, or a file of `upstream`) adds one library's seeding, conversions and saved states.

pub(crate) mod checkpoint;
mod costs;
pub(crate) mod encoding;
pub(crate) mod interleave;
mod jump;
mod lanes;
pub(crate) mod layout;
pub(crate) mod multiplier;
pub(crate) mod native;
mod padding;
pub(crate) mod plain;
pub(crate) mod recurrence;
pub(crate) mod reference;
pub(crate) mod residue;
pub(crate) mod scratch;
pub(crate) mod sequence;
pub(crate) mod soundness;
pub mod techniques;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod variant;
pub(crate) mod window;

use crate::error::Result;
use crate::generator::Generator;
use crate::kernel::Cpu;
use crate::seed::Seed;
use crate::spec::Spec;

/// `ranluxpp` with this seed and stream, from whose draws other families fill their first state.
pub(crate) fn seeder(seed: &Seed, cpu: Cpu) -> Result<Generator<()>> {
    let entry = &native::ENTRY;
    let mut source = entry.source(&Spec::parse(entry.name)?, cpu)?;
    source.seed(seed)?;
    Ok(Generator::from_source(entry, cpu, source))
}
