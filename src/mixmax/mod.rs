//! MIXMAX: a vector of N residues modulo 2^61 − 1, multiplied again and again by one matrix.
//!
//! [`sequence`] delivers the outputs and moves through them with the step of [`matrix`] and the polynomials of
//! [`jump`]. In bulk the step runs on [`lanes`].
//! A [`variant`] adds what sets one library apart: [`native`], or a file of `upstream`.

pub(crate) mod flaws;
mod jump;
pub(crate) mod lanes;
pub(crate) mod matrix;
pub(crate) mod native;
mod parameters;
pub(crate) mod plain;
mod reference;
pub(crate) mod residue;
pub(crate) mod sequence;
#[cfg(test)]
mod tests;
pub(crate) mod variant;
