//! `luxrand._core`: an engine that NumPy can call. The classes that users see are in `package/luxrand`.

mod array;
mod bitgen;
mod bulk;
mod error;
mod inspect;
mod shared;
mod stateless;
mod variates;
mod window;

use luxrand::family::Method;
use luxrand::{Builder, Engine, ErrorKind, Kernel, Purpose, Seed, Skipping};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

use error::exception;
use shared::Core;

#[pymethods]
impl Core {
    #[new]
    fn new(
        py: Python,
        spec: &str,
        seeds: Vec<i128>,
        stream: u64,
        luxury: Option<i64>,
        kernel: Option<&str>,
    ) -> PyResult<Self> {
        let several_seeds = seeds.len() > 1;
        let open = || {
            let mut builder = Builder::new(spec);
            if let Some(luxury) = luxury {
                builder = builder.luxury(luxury);
            }
            if let Some(kernel) = kernel {
                builder = builder.kernel(kernel.parse()?);
            }
            builder.open(Seed::list(seeds).stream(stream))
        };
        match py.detach(open) {
            Ok(engine) => Ok(engine.into()),
            Err(error) if several_seeds && error.kind() == ErrorKind::Seed => {
                Err(PyValueError::new_err(format!(
                    "{error}; to make one seed of several numbers, as NumPy does, pass numpy.random.SeedSequence(seed)"
                )))
            }
            Err(error) => Err(exception(error)),
        }
    }

    #[staticmethod]
    fn restore(py: Python, checkpoint: &str) -> PyResult<Self> {
        Ok(py.detach(|| luxrand::restore(checkpoint)).map_err(exception)?.into())
    }

    fn copy(&self) -> Self {
        self.with(|engine| engine.clone()).into()
    }

    /// Makes NumPy's capsule draw from this engine. Its owner must keep this object alive.
    fn attach(&self, capsule: &Bound<PyCapsule>) -> PyResult<()> {
        bitgen::attach(capsule, self)
    }

    fn reseed(&self, py: Python, seeds: Vec<i128>, stream: u64) -> PyResult<()> {
        self.detached(py, |engine| engine.reseed(Seed::list(seeds).stream(stream))).map_err(exception)
    }

    fn seed_warning(&self) -> Option<&'static str> {
        self.with(|engine| engine.seed_warning())
    }

    fn fill(&self, out: &Bound<PyAny>, draw: &str) -> PyResult<()> {
        (bulk::named(draw)?.fill)(self, out)
    }

    fn discard(&self, py: Python, count: u128, draw: &str) -> PyResult<()> {
        (bulk::named(draw)?.discard)(self, py, count)
    }

    fn checkpoint(&self) -> PyResult<String> {
        self.with(|engine| engine.checkpoint()).map_err(exception)
    }

    fn export(&self, format: &str) -> PyResult<Vec<u8>> {
        self.with(|engine| engine.export(format)).map_err(|error| PyValueError::new_err(error.to_string()))
    }

    /// Continues from a state of this engine.
    fn load(&self, py: Python, state: &[u8]) -> PyResult<()> {
        self.detached(py, |engine| engine.load(state)).map_err(exception)
    }

    /// Becomes the engine that wrote a checkpoint, on the same kernel.
    fn replace(&self, py: Python, checkpoint: &str) -> PyResult<()> {
        let replace = |engine: &mut Engine| {
            let mut restored = luxrand::restore(checkpoint)?;
            if restored.kernel() != engine.kernel() {
                restored = Builder::new(restored.entry().name).kernel(engine.kernel()).load(checkpoint)?;
            }
            *engine = restored;
            Ok(())
        };
        self.detached(py, replace).map_err(exception)
    }

    fn spec(&self) -> String {
        self.with(|engine| engine.spec())
    }

    fn name(&self) -> &'static str {
        self.with(|engine| engine.entry().name)
    }

    fn formats(&self) -> Vec<&'static str> {
        self.with(|engine| engine.entry().formats.to_vec())
    }

    fn kernel(&self) -> &'static str {
        self.with(|engine| engine.kernel().name())
    }

    fn output_bits(&self) -> u32 {
        self.with(|engine| engine.output_bits())
    }

    fn has_position(&self) -> bool {
        self.with(|engine| engine.skipping() != Skipping::Impossible)
    }

    fn is_quasi_random(&self) -> bool {
        self.with(|engine| engine.method() == Method::Halton)
    }
}

/// Whether a spec names one of Luxrand's own engines, which take one seed and a stream.
#[pyfunction]
fn is_own_engine(spec: &str) -> bool {
    luxrand::lookup(spec).is_ok_and(|entry| entry.purpose == Purpose::General)
}

/// The name of every engine, with a line that says what it is.
#[pyfunction]
fn catalog() -> Vec<(&'static str, &'static str)> {
    luxrand::catalog().map(|entry| (entry.name, entry.summary)).collect()
}

/// The names of this CPU's kernels, slowest first. All give the same numbers.
#[pyfunction]
fn kernels() -> Vec<&'static str> {
    Kernel::available().map(Kernel::name).collect()
}

#[pymodule]
fn _core(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Core>()?;
    module.add_class::<variates::Variates>()?;
    module.add_function(wrap_pyfunction!(is_own_engine, module)?)?;
    module.add_function(wrap_pyfunction!(stateless::fill_at, module)?)?;
    module.add_function(wrap_pyfunction!(stateless::address_of_fill_at, module)?)?;
    module.add_function(wrap_pyfunction!(catalog, module)?)?;
    module.add_function(wrap_pyfunction!(inspect::inspect_bytes, module)?)?;
    module.add_function(wrap_pyfunction!(inspect::inspect_path, module)?)?;
    module.add_function(wrap_pyfunction!(kernels, module)?)
}
