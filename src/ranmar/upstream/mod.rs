//! One file for each library's stream: its seeding, conversions and saved states.

pub(crate) mod clhep;
pub(super) mod pythia;
