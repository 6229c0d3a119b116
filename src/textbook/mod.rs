//! The textbook generators, Halton's points and physical randomness.

mod combined;
mod debias;
#[cfg(feature = "entropy")]
mod entropy;
mod halton;
mod hybrid;
mod lcg;
mod midsquare;
mod recurrence;

pub use debias::Debias;

use crate::generator::Entry;

pub(crate) static ENTRIES: &[Entry] = &[
    lcg::LCG,
    lcg::MINSTD,
    combined::ENTRY,
    midsquare::ENTRY,
    hybrid::ENTRY,
    halton::ENTRY,
    #[cfg(feature = "entropy")]
    entropy::ENTRY,
];
