//! The C++ standard's RANLUX engines.

pub use crate::ranlux::plain::standard::seeded;
