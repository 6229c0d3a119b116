//! The library's errors as Python's exceptions.

use luxrand::ErrorKind;
use pyo3::exceptions::{PyOSError, PyTypeError, PyValueError};
use pyo3::prelude::*;

/// As in NumPy and `pickle`, what an object cannot do at all is a `TypeError`.
pub fn exception(error: luxrand::Error) -> PyErr {
    match error.kind() {
        ErrorKind::Unsupported => PyTypeError::new_err(error.to_string()),
        ErrorKind::Io => PyOSError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    }
}
