//! The functions that need no engine, for Python and for code that Numba compiles.

use pyo3::prelude::*;

use crate::array::with_elements;

/// Fills an array with the uniform doubles, or the `normal` ones, that a stream has from a position on.
#[pyfunction]
pub fn fill_at(normal: bool, seed: u64, stream: u64, position: u64, out: &Bound<PyAny>) -> PyResult<()> {
    with_elements(out, |values| {
        out.py().detach(|| fill(normal, seed, stream, position, values));
        Ok(())
    })
}

/// The address of [`fill_at_for_numba`].
#[pyfunction]
pub fn address_of_fill_at() -> usize {
    fill_at_for_numba as *const () as usize
}

/// # Safety
///
/// `out` must point to `count` doubles that may be written, unless `count` is 0.
unsafe extern "C" fn fill_at_for_numba(
    normal: u8,
    seed: u64,
    stream: u64,
    position: u64,
    out: *mut f64,
    count: usize,
) {
    if count > 0 {
        // SAFETY: the caller vouches for the array.
        fill(normal != 0, seed, stream, position, unsafe { std::slice::from_raw_parts_mut(out, count) });
    }
}

fn fill(normal: bool, seed: u64, stream: u64, position: u64, out: &mut [f64]) {
    if normal {
        luxrand::ranluxpp_normal_at(seed, stream, position, out);
    } else {
        luxrand::ranluxpp_f64_at(seed, stream, position, out);
    }
}
