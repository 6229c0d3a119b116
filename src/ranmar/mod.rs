//! RANMAR: Marsaglia, Zaman and Tsang's lagged Fibonacci generator, less an arithmetic sequence.
//!
//! The state is a `window` of the last 97 words, which `seeding` fills, `lanes` draws from and `jump` moves.
//! Every library keeps it as a `ring` of doubles. A `variant` (a file of `upstream`) adds one library's width of
//! word, treatment of zeros, conversions and saved states.
//!
//! The family offers `upstream` the [`variant::Variant`] trait with its source, and for a state that another
//! library holds: the window, the ring, seeding, the lanes and the jumps.

pub(crate) mod ahead;
pub(crate) mod jump;
pub(crate) mod lanes;
mod reference;
pub(crate) mod ring;
pub(crate) mod seeding;
#[cfg(test)]
mod tests;
pub(crate) mod variant;
pub(crate) mod window;
