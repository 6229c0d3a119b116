//! RANECU: L'Ecuyer's difference of two multiplicative congruential generators.
//!
//! The state is a `pair` of 31-bit numbers, which `step` moves by one draw, `lanes` by many and `jump` by any
//! number. `upstream::clhep::ranecu` adds CLHEP's seeding, conversions and saved states.

pub(crate) mod jump;
pub(crate) mod lanes;
pub(crate) mod pair;
pub(crate) mod reference;
pub(crate) mod step;
#[cfg(test)]
mod tests;
