//! The variates behind `luxrand.Generator`, which has checked their parameters in NumPy's way.

use luxrand::{Below, Engine, Exponential, Normal, Poisson, Variate};
use pyo3::buffer::Element;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::bulk::{fill, in_pieces};
use crate::error::exception;
use crate::shared::Core;

#[pyclass(frozen, module = "luxrand._core")]
pub struct Variates(Py<Core>);

#[pymethods]
impl Variates {
    #[classattr]
    const MAX_POISSON_MEAN: f64 = Poisson::MAX_MEAN;

    #[new]
    fn new(core: Py<Core>) -> Self {
        Self(core)
    }

    fn random(&self) -> f64 {
        self.core().with(Engine::draw::<f64>)
    }

    fn normal(&self) -> f64 {
        self.core().with(Engine::draw::<Normal>)
    }

    fn exponential(&self) -> f64 {
        self.core().with(Engine::draw::<Exponential>)
    }

    /// An integer from 0 to `last`.
    fn integer(&self, last: u64) -> u64 {
        self.core().with(|engine| integer(engine, last))
    }

    fn poisson(&self, mean: f64) -> PyResult<u64> {
        let poisson = Poisson::new(mean).map_err(exception)?;
        Ok(self.core().with(|engine| engine.draw_from(poisson)))
    }

    /// Fills an array of doubles, or of `single` floats, as NumPy's method of this name does.
    fn fill_standard(&self, out: &Bound<PyAny>, method: &str, single: bool) -> PyResult<()> {
        let fill = match (method, single) {
            ("random", false) => fill::<f64>,
            ("random", true) => fill::<f32>,
            ("standard_normal", false) => fill::<Normal>,
            ("standard_normal", true) => fill::<Normal<f32>>,
            ("standard_exponential", false) => fill::<Exponential>,
            ("standard_exponential", true) => fill::<Exponential<f32>>,
            _ => return Err(PyValueError::new_err(format!("there is no method {method}"))),
        };
        fill(self.core(), out)
    }

    fn fill_normal(&self, out: &Bound<PyAny>, mean: f64, width: f64) -> PyResult<()> {
        self.fill_from(out, Normal::<f64>::scaled(mean, width))
    }

    fn fill_exponential(&self, out: &Bound<PyAny>, mean: f64) -> PyResult<()> {
        self.fill_from(out, Exponential::<f64>::scaled(mean))
    }

    fn fill_poisson(&self, out: &Bound<PyAny>, mean: f64) -> PyResult<()> {
        self.fill_from(out, Poisson::new(mean))
    }

    /// Fills an array of `uint64` with integers from `low` to `low + last`, modulo 2^64.
    fn fill_integers(&self, out: &Bound<PyAny>, low: u64, last: u64) -> PyResult<()> {
        in_pieces(self.core(), out, |engine, piece| {
            match up_to(last) {
                Some(below) => engine.fill_from(below, piece),
                None => engine.fill(piece),
            }
            piece.iter_mut().for_each(|value| *value = low.wrapping_add(*value));
        })
    }

    /// Replaces each element of an array of `uint64` by an integer from 0 to that element.
    fn replace_by_integers(&self, lasts: &Bound<PyAny>) -> PyResult<()> {
        in_pieces(self.core(), lasts, |engine, piece| {
            piece.iter_mut().for_each(|value| *value = integer(engine, *value));
        })
    }

    /// Replaces each element of an array of `uint64`, which has the bits of a mean, by a Poisson variate.
    fn replace_by_poisson(&self, means: &Bound<PyAny>) -> PyResult<()> {
        in_pieces(self.core(), means, |engine, piece| {
            for value in piece {
                let poisson = Poisson::new(f64::from_bits(*value)).expect("the means were checked");
                *value = engine.draw_from(poisson);
            }
        })
    }
}

impl Variates {
    fn core(&self) -> &Core {
        self.0.get()
    }

    fn fill_from<V: Variate<Value: Element>>(
        &self,
        out: &Bound<PyAny>,
        variate: Result<V, luxrand::Error>,
    ) -> PyResult<()> {
        let variate = &variate.map_err(exception)?;
        in_pieces(self.core(), out, |engine, piece| engine.fill_from(*variate, piece))
    }
}

/// The integers from 0 to `last`. There is no such variate if they are all 2^64, which a `u64` draw gives.
fn up_to(last: u64) -> Option<Below> {
    Below::new(last.checked_add(1)?).ok()
}

fn integer(engine: &mut Engine, last: u64) -> u64 {
    match up_to(last) {
        Some(below) => engine.draw_from(below),
        None => engine.draw::<u64>(),
    }
}
