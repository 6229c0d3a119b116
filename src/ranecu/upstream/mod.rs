//! CLHEP's `RanecuEngine`: its seeding, conversions and saved states.

pub(crate) mod clhep;
pub(crate) mod frame;
pub(crate) mod seeding;
