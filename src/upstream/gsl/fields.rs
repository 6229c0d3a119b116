//! A saved state of GSL's, which is the bytes that `gsl_rng_fwrite` writes on 64-bit little-endian Linux.

use crate::error::{Error, Result};
use crate::upstream::rings::{fraction_bits, redundant};

/// A C structure of the right size, read field by field.
pub(super) struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    pub fn new(state: &'a [u8], size: usize) -> Result<Self> {
        if state.len() != size {
            let problem =
                format!("{} bytes are neither a Luxrand checkpoint nor this type's {size}", state.len());
            return Err(Error::state("size", problem));
        }
        Ok(Self(state))
    }

    pub fn bytes<const N: usize>(&mut self) -> [u8; N] {
        let (bytes, rest) = self.0.split_first_chunk().expect("the size was checked");
        self.0 = rest;
        *bytes
    }

    pub fn int(&mut self, field: &str, most: u64) -> Result<u64> {
        within(field, u32::from_le_bytes(self.bytes()).into(), most)
    }

    /// Reads an integer that only repeats what is known already.
    pub fn equal(&mut self, field: &str, expected: u64) -> Result<()> {
        redundant(field, u32::from_le_bytes(self.bytes()).into(), expected)
    }

    /// Reads a double that holds an integer below `limit`, in units of 2^−48.
    pub fn double(&mut self, field: &str, limit: u64) -> Result<u64> {
        fraction_bits(field, f64::from_le_bytes(self.bytes()), 48, limit)
    }
}

pub(super) fn within(field: &str, value: u64, most: u64) -> Result<u64> {
    if value > most {
        return Err(Error::state(field, format!("found {value}, expected an integer from 0 to {most}")));
    }
    Ok(value)
}

/// The bytes of successive `unsigned int`s.
pub(super) fn ints<const N: usize>(values: [u64; N]) -> impl Iterator<Item = u8> {
    values.into_iter().flat_map(|value| (value as u32).to_le_bytes())
}
