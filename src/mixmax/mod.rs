//! MIXMAX: a vector of N residues modulo 2^61 − 1, multiplied again and again by one matrix.
//!
//! [`sequence`] delivers the outputs and moves through them with the step of [`matrix`] and the polynomials of
//! [`jump`]. In bulk the step runs on [`lanes`].
//! A [`variant`] adds what sets one library apart: [`native`], or a file of `upstream`.

mod jump;
mod parameters;
mod reference;
#[cfg(test)]
mod tests;

// What the family offers to `upstream`, and to the catalog.

// The known weaknesses, for catalog entries.
pub(crate) mod flaws;
// The rules by which the kernels make doubles, in `delivery`.
pub(crate) mod lanes;
// The published matrices, and the vector that they multiply.
pub(crate) mod matrix;
// Luxrand's own stream.
pub(crate) mod native;
// The state with no buffer, for stand-ins.
pub(crate) mod plain;
// Arithmetic modulo 2^61 − 1.
pub(crate) mod residue;
// The cursor that turns vectors into outputs.
pub(crate) mod sequence;
// The trait that a new stream implements, and upstream's seeding and rounding.
pub(crate) mod variant;
