//! The textbook generators, Halton's points and physical randomness.

pub(crate) mod combined;
mod debias;
#[cfg(feature = "entropy")]
pub(crate) mod entropy;
pub(crate) mod halton;
pub(crate) mod hybrid;
pub(crate) mod lcg;
pub(crate) mod midsquare;
mod recurrence;

pub use debias::Debias;
