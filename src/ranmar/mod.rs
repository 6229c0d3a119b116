//! RANMAR: Marsaglia, Zaman and Tsang's lagged Fibonacci generator, less an arithmetic sequence.
//!
//! The state is a `window` of the last 97 words, which `seeding` fills, `lanes` draws from and `jump` moves.
//! Every library keeps it as a `ring` of doubles. A `variant` (a file of `upstream`) adds one library's width of
//! word, conversions and saved states, and `plain` is the state that the stand-in for CLHEP's class holds.

mod jump;
mod lanes;
pub(crate) mod plain;
mod reference;
mod ring;
mod seeding;
#[cfg(test)]
mod tests;
pub(crate) mod upstream;
mod variant;
mod window;

use crate::generator::Entry;

pub(crate) static ENTRIES: &[Entry] = &[upstream::clhep::ENTRY, upstream::pythia::ENTRY];
