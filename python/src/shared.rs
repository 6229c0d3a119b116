//! The engine that Python and NumPy share.
//!
//! Callers are meant to hold the `lock` of the bit generator. Numba's `prange` does not, and calls NumPy's
//! interface from several threads at once. Such a race may repeat numbers, but must not damage memory. So the
//! engine stands behind a mutex of its own. Locking it would cost more than a draw, so NumPy's draws come from
//! a [`Window`], and only refilling that takes the mutex.

use std::sync::{Mutex, MutexGuard, PoisonError};

use luxrand::{DrawKind, Engine};
use pyo3::prelude::*;

use crate::window::Window;

/// An engine at a fixed address, since every NumPy `Generator` over it keeps a pointer to it.
#[pyclass(frozen, module = "luxrand._core")]
pub struct Core {
    engine: Mutex<Engine>,
    window: Window,
}

impl From<Engine> for Core {
    fn from(engine: Engine) -> Self {
        Self { engine: Mutex::new(engine), window: Window::default() }
    }
}

impl Core {
    /// `work` must run no Python code, which could come back to this engine and wait for the mutex for ever.
    pub fn with<T>(&self, work: impl FnOnce(&mut Engine) -> T) -> T {
        work(&mut self.lock())
    }

    /// [`with`](Self::with), while other Python threads run.
    pub fn detached<T: Send>(&self, py: Python, work: impl FnOnce(&mut Engine) -> T + Send) -> T {
        py.detach(|| self.with(work))
    }

    /// The bits of the next draw, of one of the kinds that NumPy asks for.
    #[inline(always)]
    pub fn next(&self, kind: DrawKind) -> u64 {
        self.window.take(kind).unwrap_or_else(|| self.refill(kind))
    }

    #[cold]
    #[inline(never)]
    fn refill(&self, kind: DrawKind) -> u64 {
        self.window.open(&mut self.lock(), kind)
    }

    /// The engine, moved past the draws that the window has given out.
    fn lock(&self) -> MutexGuard<'_, Engine> {
        let mut engine = self.engine.lock().unwrap_or_else(PoisonError::into_inner);
        self.window.close(&mut engine);
        engine
    }
}
