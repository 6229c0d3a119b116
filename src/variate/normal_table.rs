//! The polynomials of the normal quantile, by the tail's probability v. `normal` explains them.

use crate::kernel::cast::Line;

/// The bits of v below those that number its row.
pub(super) const BITS_WITHIN_ROW: u32 = 52 - 5;
/// The least v, which an engine of 52 bits or more can give.
pub(super) const LEAST_TAIL: f64 = f64::EPSILON / 2.0;
pub(super) const FIRST_ROW: u64 = LEAST_TAIL.to_bits() >> BITS_WITHIN_ROW;
const ROWS: usize = ((0.5f64.to_bits() >> BITS_WITHIN_ROW) - FIRST_ROW) as usize;

/// The coefficients of each row, lowest power first. `tools/variate-constants` writes them as little-endian doubles.
pub(super) static TABLE: [Line; ROWS] = {
    let bytes: &[u8; ROWS * size_of::<Line>()] = include_bytes!("normal.table");
    let doubles = bytes.as_chunks::<8>().0;
    let mut table = [Line([0; 8]); ROWS];
    let mut i = 0;
    while i < doubles.len() {
        table[i / 8].0[i % 8] = u64::from_le_bytes(doubles[i]);
        i += 1;
    }
    table
};
