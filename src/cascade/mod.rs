//! Compagner's cascades: the exclusive or of up to eight trinomial shift registers.
//!
//! [`native`] seeds and saves the [`registers`]. They run bit by bit in the [`reference`], or a vector at a time
//! on [`lanes`], and [`jump`] moves them far ahead.

mod bits;
mod facts;
mod jump;
mod lanes;
mod reference;
mod registers;
#[cfg(test)]
mod tests;
mod trinomial;

// No other library has a cascade, so the family offers only its own stream, to the catalog.
pub(crate) mod native;
