//! One file for each library's stream: its seeding, conversions and saved states.

pub mod boost;
pub mod clhep;
pub mod root;
