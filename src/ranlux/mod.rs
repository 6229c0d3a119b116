//! RANLUX in all its forms.
//!
//! Every stream but CLHEP's 64-bit one reads its blocks from the one subtract-with-borrow sequence, a fixed
//! number of digits apart. `recurrence` makes such blocks, `stream` cuts them and keeps the cursor, and each
//! file of `upstream` adds one library's seeding, conversions and saved states.

mod cut;
mod form;
mod lanes;
mod multiplier;
mod recurrence;
mod reference;
mod residue;
mod saved;
mod seeding;
mod stream;
#[cfg(test)]
mod tests;
mod upstream;
mod window;

use upstream::{clhep, cxx, gsl, james, luscher, ranlux64, ranluxpp, sibidanov};

use crate::engines::Engine;
use crate::entry::Entry;
use crate::error::Result;
use crate::kernel::Cpu;
use crate::seed::Seed;
use crate::spec::Spec;

pub(crate) static ENTRIES: &[Entry] = &[
    ranluxpp::NATIVE,
    ranluxpp::ROOT,
    ranluxpp::CLHEP,
    sibidanov::ENTRY,
    cxx::RANLUX24,
    cxx::RANLUX48,
    cxx::RANLUX24_BASE,
    cxx::RANLUX48_BASE,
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
pub(crate) fn seeder(seed: &Seed, cpu: Cpu) -> Result<Engine> {
    let entry = &ranluxpp::NATIVE;
    let mut source = entry.source(&Spec::parse(entry.name)?, cpu)?;
    source.seed(seed)?;
    Ok(Engine::from_source(entry, cpu, source))
}
