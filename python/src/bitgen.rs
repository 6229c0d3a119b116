//! NumPy's C interface to a bit generator.

use luxrand::{Draw, Engine, Native};
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

/// `bitgen_t` of `numpy/random/bitgen.h`.
#[repr(C)]
struct Bitgen {
    state: *mut Engine,
    next_uint64: unsafe extern "C" fn(*mut Engine) -> u64,
    next_uint32: unsafe extern "C" fn(*mut Engine) -> u32,
    next_double: unsafe extern "C" fn(*mut Engine) -> f64,
    next_raw: unsafe extern "C" fn(*mut Engine) -> u64,
}

unsafe extern "C" fn next<D: Draw>(state: *mut Engine) -> D::Value {
    // SAFETY: NumPy passes `Bitgen::state` back, keeps the bit generator alive, and holds its lock.
    unsafe { &mut *state }.draw::<D>()
}

/// Fills in the structure that `numpy.random.BitGenerator` allocates and exposes as its `capsule`.
pub fn attach(capsule: &Bound<PyCapsule>, state: *mut Engine) -> PyResult<()> {
    let bitgen = Bitgen {
        state,
        next_uint64: next::<u64>,
        next_uint32: next::<u32>,
        next_double: next::<f64>,
        next_raw: next::<Native>,
    };
    let pointer = capsule.pointer_checked(Some(c"BitGenerator"))?.cast::<Bitgen>();
    // SAFETY: a capsule of this name points to a `bitgen_t`, which nothing reads during `__init__`.
    unsafe { pointer.write(bitgen) };
    Ok(())
}
