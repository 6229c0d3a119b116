//! Checkpoints and other libraries' saved states, in memory.

use std::ffi::{c_char, c_int, c_void};

use crate::Handle;
use crate::boundary::{array, deliver, engine_mut, guard, handle, status, string};
use crate::engines::create;

/// Saves the state and returns its size in bytes. A NULL format means Luxrand's checkpoint, which is text;
/// any other names a format of the engine's upstream, such as "gsl".
///
/// The state is written only if it fits, and a NUL follows if there is room for that too. So a call with
/// NULL and 0 asks for the size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_save(
    rng: Option<&Handle>,
    format: *const c_char,
    buffer: *mut c_void,
    capacity: usize,
) -> usize {
    guard(0, || {
        let engine = handle(rng)?.at_position();
        let state = if format.is_null() {
            engine.checkpoint()?.into_bytes()
        } else {
            // SAFETY: C passes a string.
            engine.export(unsafe { string("format", format) }?)?
        };
        // SAFETY: C passes a buffer of that size.
        unsafe { deliver(&state, buffer, capacity) }
    })
}

/// Continues from a checkpoint of this engine, or from a state in any format of its upstream. The engine
/// takes on the parameters that the state holds, such as the luxury level. The state may be in any form that
/// luxrand_inspect() finds, such as a block in a log, if it is the only one there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_load(rng: Option<&mut Handle>, state: *const c_void, size: usize) -> c_int {
    // SAFETY: C passes that many bytes.
    status(|| Ok(engine_mut(rng)?.load(unsafe { array("state", state.cast::<u8>(), size) }?)?))
}

/// Makes an engine from a checkpoint, whichever engine wrote it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_restore(checkpoint: *const c_void, size: usize) -> Option<Box<Handle>> {
    // SAFETY: C passes that many bytes.
    create(|| Ok(luxrand::restore(unsafe { array("checkpoint", checkpoint.cast::<u8>(), size) }?)?))
}
