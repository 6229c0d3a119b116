//! Compagner's cascades: the exclusive or of up to eight trinomial shift registers.
//!
//! [`native`] seeds and saves the [`registers`]. They run bit by bit in the [`reference`], or a vector at a time
//! on [`lanes`], and [`jump`] moves them far ahead.

mod bits;
mod facts;
mod jump;
mod lanes;
mod native;
mod reference;
mod registers;
#[cfg(test)]
mod tests;
mod trinomial;

use crate::generator::{Entry, Purpose};

pub(crate) static ENTRIES: &[Entry] = &[Entry {
    name: "cascade",
    summary: "The exclusive or of up to eight trinomial shift registers of Mersenne degree",
    purpose: Purpose::General,
    origin: "A. Compagner, Fast and reliable random-number generation (1992)",
    parameters: &[(
        "DEGREE",
        "a register of that degree, with its tap as the value, as in 521=168; 1 to 8 distinct degrees, by \
         default 127, 521, 1279, 4423, 9689, 19937, 44497 and 132049",
    )],
    seeds: "Any unsigned 64-bit seed and stream. They fill the registers through ranluxpp.",
    flaws: &[
        "It is linear over GF(2): tests of linear complexity or binary rank that span more bits than its \
         degree detect it.",
    ],
    formats: &[],
    examples: &[
        "cascade",
        "cascade:2=1",
        "cascade:3=1,5=2,17=14,31=13",
        "cascade:89=51,127=126,3217=3150,9689=9605",
        "cascade:127=1,607=105,19937=19056,23209=9739",
    ],
    build: native::build,
}];
