//! What the stand-ins for the C++ standard's RANLUX engines call, beside the public functions of a plain state.

use std::ffi::c_int;

use luxrand::plain::Ranlux;

use crate::plain::initialise;

/// Starts a state at the first block of the C++ standard's engine whose values have `bits` bits, 24 or 48.
/// `generated` is the 24 values of a seed sequence, or NULL to use `seed`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranlux_seed_standard(
    state: *mut Ranlux,
    bits: u32,
    seed: u64,
    generated: *const u32,
) -> c_int {
    // SAFETY: the caller's promise.
    let generated = unsafe { generated.cast::<[u32; 24]>().as_ref() };
    let seeded = || match bits {
        24 | 48 => Ok(luxrand::stand_ins::standard::seeded(bits == 48, seed, generated)),
        _ => Err(format!("the standard's engines have 24 or 48 bits, not {bits}").into()),
    };
    // SAFETY: the caller's promise.
    unsafe { initialise(state, seeded) }
}
