//! Arithmetic modulo any M from 2 to 2^64, for the congruential generators and the matrix method.

mod berlekamp_massey;
mod format;
mod modulus;
mod power;
pub(crate) mod primes;

pub(crate) use berlekamp_massey::{Field, minimal_polynomial};
pub(crate) use format::{Residues, nearest_ratio, rounds_to_nearest};
pub(crate) use modulus::Modulus;
pub(crate) use power::power;
