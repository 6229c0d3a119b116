//! Numbers of `ranluxpp` from a seed, a stream and a position, with no engine to keep.

use std::slice;

use crate::boundary::{check_array, guard};

/// Has `fill` write the caller's array. `out` must be null or have room for `count` values.
#[inline(always)]
unsafe fn write_doubles(out: *mut f64, count: usize, fill: impl FnOnce(&mut [f64])) {
    guard((), || {
        check_array("out", out, count)?;
        if count == 0 {
            return Ok(());
        }
        if !out.is_aligned() {
            return Err("the argument `out` is misaligned".into());
        }
        // SAFETY: the caller's promise and the checks above. The memory is cleared before it becomes a slice.
        let values = unsafe {
            out.write_bytes(0, count);
            slice::from_raw_parts_mut(out, count)
        };
        fill(values);
        Ok(())
    });
}

/// Writes what luxrand_fill_f64() would give on luxrand_new("ranluxpp", seed, stream), after `position` draws.
///
/// It needs no engine, so every event or particle can have a stream of its own, on any thread. It accepts every seed,
/// stream and position, and allocates nothing after the first call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranluxpp_f64_at(
    seed: u64,
    stream: u64,
    position: u64,
    out: *mut f64,
    count: usize,
) {
    // SAFETY: C passes an array of that length.
    unsafe { write_doubles(out, count, |values| luxrand::ranluxpp_f64_at(seed, stream, position, values)) }
}

/// luxrand_ranluxpp_f64_at() for the values of luxrand_fill_normal(). Each takes one position.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranluxpp_normal_at(
    seed: u64,
    stream: u64,
    position: u64,
    out: *mut f64,
    count: usize,
) {
    // SAFETY: C passes an array of that length.
    unsafe { write_doubles(out, count, |values| luxrand::ranluxpp_normal_at(seed, stream, position, values)) }
}
