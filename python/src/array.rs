//! The memory of a NumPy array.

use pyo3::buffer::{Element, PyBuffer};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// Lets `work` read and write the elements of a contiguous array.
pub fn with_elements<T: Element, R>(
    array: &Bound<PyAny>,
    work: impl FnOnce(&mut [T]) -> PyResult<R>,
) -> PyResult<R> {
    let buffer = PyBuffer::<T>::get(array)?;
    let Some(elements) = buffer.as_slice_ptr().filter(|_| !buffer.readonly()) else {
        return Err(PyValueError::new_err("out must be writable and contiguous"));
    };
    // SAFETY: the buffer is writable, aligned, and held until the end of this call. Any bits are a valid `T`,
    // and Python can read them, even those of `numpy.empty`. As with NumPy's own `out=`, it is for the program
    // not to use the array from another thread meanwhile.
    work(unsafe { &mut *elements.as_ptr() })
}
