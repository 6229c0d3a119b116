//! The engine that Python and NumPy share.

use std::cell::UnsafeCell;

use luxrand::Engine;
use pyo3::prelude::*;

/// An engine at a fixed address, since every NumPy `Generator` over it keeps a pointer to it.
///
/// NumPy draws without the GIL, under the `lock` of the bit generator that owns this object. That lock is
/// the only guard, so the package holds it around every method too.
#[pyclass(frozen, module = "luxrand._core")]
pub struct Core(pub UnsafeCell<Engine>);

// SAFETY: an engine is `Send`, and the bit generator's lock lets one thread at a time reach it.
unsafe impl Sync for Core {}

impl Core {
    /// `work` must run no Python code, which could come back to this engine: the lock may be reentrant.
    pub fn with<T>(&self, work: impl FnOnce(&mut Engine) -> T) -> T {
        // SAFETY: the caller holds the lock, and the borrow ends before Python runs again.
        work(unsafe { &mut *self.0.get() })
    }

    /// [`with`](Self::with), while other Python threads run.
    pub fn detached<T: Send>(&self, py: Python, work: impl FnOnce(&mut Engine) -> T + Send) -> T {
        py.detach(|| self.with(work))
    }
}
