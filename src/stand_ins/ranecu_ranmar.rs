//! The states of the stand-ins for CLHEP's `RanecuEngine` and `HepJamesRandom`.

pub use crate::ranecu::plain::Ranecu;
pub use crate::ranmar::plain::Ranmar;
