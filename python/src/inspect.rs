//! What a file of saved states holds.

use std::fs::File;
use std::io::Read;
use std::path::PathBuf;

use pyo3::prelude::*;

use crate::error::exception;

/// A spec, its luxury, the format, and whether it is a legacy release.
type Fit = (String, Option<i64>, &'static str, bool);
/// The state alone, its line and name, the engines that fit, and why none does.
type State = (Vec<u8>, Option<u64>, Option<String>, Vec<Fit>, Option<String>);

fn states(file: impl Read) -> PyResult<Vec<State>> {
    let describe = |state: luxrand::SavedState| {
        let fits = state.fits().unwrap_or_default().iter();
        let fits = fits.map(|fit| (fit.spec.clone(), fit.luxury, fit.format, fit.legacy)).collect();
        let fault = state.fits().err().map(|error| error.to_string());
        (state.bytes().to_vec(), state.line(), state.name().map(String::from), fits, fault)
    };
    luxrand::inspect(file).map(|state| state.map(describe).map_err(exception)).collect()
}

#[pyfunction]
pub fn inspect_bytes(py: Python, contents: &[u8]) -> PyResult<Vec<State>> {
    py.detach(|| states(contents))
}

#[pyfunction]
pub fn inspect_path(py: Python, path: PathBuf) -> PyResult<Vec<State>> {
    py.detach(|| states(File::open(path)?))
}
