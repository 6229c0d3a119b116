//! RANLUX and RANLUX++, as Luxrand and each upstream library deliver them.
//!
//! Every stream but CLHEP's 64-bit one reads its blocks from the one subtract-with-borrow sequence, a fixed
//! number of digits apart. `recurrence` makes such blocks, `sequence` delivers their outputs in order, and a
//! `variant` (`native`, or a file of `upstream`) adds one library's seeding, conversions and saved states.

mod checkpoint;
mod costs;
mod encoding;
mod interleave;
mod jump;
mod lanes;
mod layout;
mod multiplier;
mod native;
mod padding;
pub(crate) mod plain;
mod recurrence;
mod reference;
mod residue;
mod scratch;
mod sequence;
mod soundness;
pub mod techniques;
#[cfg(test)]
mod tests;
pub(crate) mod upstream;
mod variant;
mod window;

use upstream::{boost, clhep, cxx, gsl, james, luscher, ranlux64, ranluxpp, sibidanov};

use crate::error::Result;
use crate::generator::{Entry, Generator};
use crate::kernel::Cpu;
use crate::seed::Seed;
use crate::spec::Spec;

pub(crate) static ENTRIES: &[Entry] = &[
    native::ENTRY,
    ranluxpp::ROOT,
    ranluxpp::CLHEP,
    sibidanov::ENTRY,
    cxx::RANLUX24,
    cxx::RANLUX48,
    cxx::RANLUX24_BASE,
    cxx::RANLUX48_BASE,
    boost::RANLUX3,
    boost::RANLUX4,
    gsl::RANLUX,
    gsl::RANLUX389,
    gsl::RANLXS0,
    gsl::RANLXS1,
    gsl::RANLXS2,
    gsl::RANLXD1,
    gsl::RANLXD2,
    james::ENTRY,
    clhep::RANLUX,
    clhep::TRANDOM1,
    ranlux64::ENTRY,
    luscher::RANLXS,
    luscher::RANLXD,
];

/// `ranluxpp` with this seed and stream, from whose draws other families fill their first state.
pub(crate) fn seeder(seed: &Seed, cpu: Cpu) -> Result<Generator<()>> {
    let entry = &native::ENTRY;
    let mut source = entry.source(&Spec::parse(entry.name)?, cpu)?;
    source.seed(seed)?;
    Ok(Generator::from_source(entry, cpu, source))
}
