//! The vector kernels, which make several blocks at a time, one in each lane.
//!
//! There are two ways from a block to the next. `stepping` makes every word between them, by the subtractions of
//! `carry_free`, so it is the cheaper at low luxury. `product` multiplies the congruential state, at a cost that
//! does not depend on the luxury: `hankel` splits that product, and `floats` and `ifma` do its arithmetic.
//!
//! Both are shortcuts that can tell when they may be wrong. Such a block is *in doubt*, and scalar code makes it.

pub(super) mod batch;
pub(super) mod carry_free;
mod floats;
mod hankel;
mod ifma;
mod limbs;
pub(super) mod product;
pub(super) mod stepping;
#[cfg(test)]
mod tests;
