//! RANLUX and RANLUX++, as Luxrand and each upstream library deliver them.
//!
//! Every stream but CLHEP's 64-bit one reads its blocks from the one subtract-with-borrow sequence, a fixed
//! number of digits apart. `recurrence` makes such blocks, `sequence` delivers their outputs in order, and a
//! `variant` (`native`, or a file of `upstream`) adds one library's seeding, conversions and saved states.

mod costs;
mod jump;
mod lanes;
mod origin;
mod padding;
pub mod techniques;
#[cfg(test)]
pub(crate) mod tests;

// What the family offers to `upstream`, and to the catalog.

// A window's fields in a checkpoint.
pub(crate) mod checkpoint;
// The checks on seeded and loaded windows.
pub(crate) mod degeneracy;
// The forms in which the kernels write a block.
pub(crate) mod encoding;
// Lüscher's four generators, side by side.
pub(crate) mod interleave;
// Which digits a stream delivers.
pub(crate) mod layout;
// The distance from block to block.
pub(crate) mod multiplier;
// Luxrand's own stream, whose sequence ROOT and CLHEP share.
pub(crate) mod native;
// The state with no buffer, for stand-ins.
pub(crate) mod plain;
// Runs of blocks, for a stream that has a cursor of its own.
pub(crate) mod recurrence;
// The slow steps, for a stream that has a step of its own.
pub(crate) mod reference;
// The state as a number of 576 bits.
pub(crate) mod residue;
// The size of a run that suits every kernel.
pub(crate) mod scratch;
// The cursor that turns blocks into outputs.
pub(crate) mod sequence;
// The trait that a new stream implements.
pub(crate) mod variant;
// The state, and its scalar steps.
pub(crate) mod window;

use crate::error::Result;
use crate::generator::Generator;
use crate::kernel::Cpu;
use crate::seed::Seed;

/// `ranluxpp` with this seed and stream, from whose draws other families fill their first state.
pub(crate) fn seeder(seed: &Seed, cpu: Cpu) -> Result<Generator<()>> {
    let (seed, stream) = seed.with_stream()?;
    Ok(native::engine(cpu, seed, stream))
}
