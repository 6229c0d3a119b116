//! RANECU: L'Ecuyer's difference of two multiplicative congruential generators.
//!
//! The state is a `pair` of 31-bit numbers, which `step` moves by one draw, `lanes` by many and `jump` by any
//! number. `upstream` adds CLHEP's seeding, conversions and saved states, and `plain` is the state that the stand-in
//! for its class holds.

mod jump;
mod lanes;
mod pair;
pub(crate) mod plain;
mod reference;
mod step;
#[cfg(test)]
mod tests;
pub(crate) mod upstream;

use crate::generator::Entry;

pub(crate) static ENTRIES: &[Entry] = &[upstream::clhep::ENTRY];
