//! NumPy's C interface to a bit generator.

use luxrand::DrawKind;
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

use crate::shared::Core;

/// `bitgen_t` of `numpy/random/bitgen.h`. NumPy passes `state` to each of the functions.
#[repr(C)]
struct Bitgen {
    state: *const Core,
    next_uint64: extern "C" fn(&Core) -> u64,
    next_uint32: extern "C" fn(&Core) -> u32,
    next_double: extern "C" fn(&Core) -> f64,
    next_raw: extern "C" fn(&Core) -> u64,
}

extern "C" fn next_uint64(core: &Core) -> u64 {
    core.next(DrawKind::U64)
}

extern "C" fn next_uint32(core: &Core) -> u32 {
    core.next(DrawKind::U32) as u32
}

extern "C" fn next_double(core: &Core) -> f64 {
    f64::from_bits(core.next(DrawKind::F64))
}

extern "C" fn next_raw(core: &Core) -> u64 {
    core.next(DrawKind::Native)
}

/// Fills in the structure that `numpy.random.BitGenerator` allocates and exposes as its `capsule`.
pub fn attach(capsule: &Bound<PyCapsule>, core: &Core) -> PyResult<()> {
    let bitgen = Bitgen { state: core, next_uint64, next_uint32, next_double, next_raw };
    let pointer = capsule.pointer_checked(Some(c"BitGenerator"))?.cast::<Bitgen>();
    // SAFETY: a capsule of this name points to a `bitgen_t`, which nothing reads during `__init__`.
    unsafe { pointer.write(bitgen) };
    Ok(())
}
