//! RANECU: L'Ecuyer's difference of two multiplicative congruential generators.
//!
//! The state is a `pair` of 31-bit numbers, which `step` moves by one draw, `lanes` by many and `jump` by any
//! number. `upstream` adds CLHEP's seeding, conversions and saved states.

mod jump;
mod lanes;
pub(crate) mod pair;
mod reference;
pub(crate) mod step;
#[cfg(test)]
mod tests;
pub(crate) mod upstream;

pub(crate) use lanes::fill_flats;

use crate::generator::Entry;

pub(crate) static ENTRIES: &[Entry] = &[upstream::clhep::ENTRY];
