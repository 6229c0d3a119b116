//! Variates: numbers that follow a distribution other than the uniform one.
//!
//! Each is the inverse of its distribution function, applied to a fixed number of an engine's outputs. So there is
//! no rejection loop and no saved spare, the n-th variate lies at a known position, and every lane does the same work.
//! This folder has the mathematics, which turns uniform numbers into variates. `generator` supplies those numbers.
//!
//! **The order of the operations here fixes the last bits, which users rely on, so it can never change.** To give the
//! same bits everywhere, the code uses only operations that IEEE 754 rounds in one way: sums, products, quotients and
//! square roots. It fuses no product with a sum, and calls nothing of the system's mathematical library.

mod below;
mod coefficients;
pub(crate) mod direction;
mod elementary;
pub(crate) mod exponential;
pub(crate) mod normal;
mod normal_table;
mod poisson;
mod reference;
mod scaled;
#[cfg(test)]
mod tests;

pub use below::Below;
pub use direction::Direction;
pub use exponential::Exponential;
pub use normal::Normal;
pub use poisson::Poisson;
pub use scaled::Scaled;
