//! Normal, exponential, direction, integer and Poisson variates. cbindgen does not expand macros, so each function is
//! written out.

use std::ffi::c_int;

use luxrand::{Below, Direction, Exponential, Normal, Poisson, Variate};

use crate::Handle;
use crate::boundary::{engine_mut, guard, status};
use crate::draws::{draw, fill, write_array};

/// One draw from `variate`, or `failed` if its parameters are refused.
#[inline(always)]
fn draw_from<V: Variate>(
    rng: Option<&mut Handle>,
    failed: V::Value,
    variate: impl FnOnce() -> Result<V, luxrand::Error>,
) -> V::Value {
    guard(failed, || {
        let variate = variate()?;
        Ok(engine_mut(rng)?.draw_from(variate))
    })
}

/// `out` must be null or have room for `count` values.
#[inline(always)]
unsafe fn fill_from<V: Variate>(
    rng: Option<&mut Handle>,
    out: *mut V::Value,
    count: usize,
    variate: impl FnOnce() -> Result<V, luxrand::Error>,
) -> c_int {
    status(|| {
        let variate = variate()?;
        // SAFETY: the caller's promise.
        unsafe {
            write_array(
                engine_mut(rng)?,
                out,
                count,
                |engine| engine.draw_from(variate),
                |engine, out| _ = engine.fill_uninit_from(variate, out),
            )
        }
    })
}

/// A normal variate of mean 0 and standard deviation 1. It uses up one luxrand_open() draw.
///
/// This and the other variates have the same bits on every machine and in every language.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_normal(rng: Option<&mut Handle>) -> f64 {
    draw::<Normal>(rng, f64::NAN)
}

/// mean + width * luxrand_normal(), rounded after each step whatever the caller's compiler would do.
/// Both parameters must be finite, and the width not negative.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_normal_scaled(rng: Option<&mut Handle>, mean: f64, width: f64) -> f64 {
    draw_from(rng, f64::NAN, || Normal::<f64>::scaled(mean, width))
}

/// The values that `count` calls of luxrand_normal() would give.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_normal(rng: Option<&mut Handle>, out: *mut f64, count: usize) {
    // SAFETY: C passes an array of that length.
    unsafe { fill::<Normal>(rng, out, count) }
}

/// luxrand_fill_normal(), with each value rounded to single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_normal_f32(rng: Option<&mut Handle>, out: *mut f32, count: usize) {
    // SAFETY: C passes an array of that length.
    unsafe { fill::<Normal<f32>>(rng, out, count) }
}

/// The values that `count` calls of luxrand_normal_scaled() would give. Returns 0 or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_normal_scaled(
    rng: Option<&mut Handle>,
    out: *mut f64,
    count: usize,
    mean: f64,
    width: f64,
) -> c_int {
    // SAFETY: C passes an array of that length.
    unsafe { fill_from(rng, out, count, || Normal::<f64>::scaled(mean, width)) }
}

/// luxrand_fill_normal_scaled(), with each value rounded to single precision at the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_normal_scaled_f32(
    rng: Option<&mut Handle>,
    out: *mut f32,
    count: usize,
    mean: f64,
    width: f64,
) -> c_int {
    // SAFETY: C passes an array of that length.
    unsafe { fill_from(rng, out, count, || Normal::<f32>::scaled(mean, width)) }
}

/// An exponential variate of mean 1, which is never 0. It uses up one luxrand_open() draw.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_exponential(rng: Option<&mut Handle>) -> f64 {
    draw::<Exponential>(rng, f64::NAN)
}

/// mean * luxrand_exponential(). The mean must be finite and not negative.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_exponential_scaled(rng: Option<&mut Handle>, mean: f64) -> f64 {
    draw_from(rng, f64::NAN, || Exponential::<f64>::scaled(mean))
}

/// The values that `count` calls of luxrand_exponential() would give.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_exponential(rng: Option<&mut Handle>, out: *mut f64, count: usize) {
    // SAFETY: C passes an array of that length.
    unsafe { fill::<Exponential>(rng, out, count) }
}

/// luxrand_fill_exponential(), with each value rounded to single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_exponential_f32(rng: Option<&mut Handle>, out: *mut f32, count: usize) {
    // SAFETY: C passes an array of that length.
    unsafe { fill::<Exponential<f32>>(rng, out, count) }
}

/// The values that `count` calls of luxrand_exponential_scaled() would give. Returns 0 or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_exponential_scaled(
    rng: Option<&mut Handle>,
    out: *mut f64,
    count: usize,
    mean: f64,
) -> c_int {
    // SAFETY: C passes an array of that length.
    unsafe { fill_from(rng, out, count, || Exponential::<f64>::scaled(mean)) }
}

/// luxrand_fill_exponential_scaled(), with each value rounded to single precision at the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_exponential_scaled_f32(
    rng: Option<&mut Handle>,
    out: *mut f32,
    count: usize,
    mean: f64,
) -> c_int {
    // SAFETY: C passes an array of that length.
    unsafe { fill_from(rng, out, count, || Exponential::<f32>::scaled(mean)) }
}

/// Writes x, y and z of a point that is uniform on the unit sphere. It uses up two luxrand_open() draws.
/// cbindgen:postfix=LUXRAND_DIRECT
/// cbindgen:ptrs-as-arrays=[[out;3]]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_direction(rng: Option<&mut Handle>, out: *mut f64) {
    // SAFETY: C passes an array of three.
    unsafe { fill::<Direction>(rng, out.cast(), 1) }
}

/// The directions that `count` calls of luxrand_direction() would give. They take 3 * count doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_direction(rng: Option<&mut Handle>, out: *mut f64, count: usize) {
    // SAFETY: C passes room for that many directions.
    unsafe { fill::<Direction>(rng, out.cast(), count) }
}

/// An integer from 0 to n - 1, all equally likely. An `n` of 0 is a failure.
/// It uses up the fewest outputs that together have 32 bits more than n - 1.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_below(rng: Option<&mut Handle>, n: u64) -> u64 {
    draw_from(rng, 0, || Below::new(n))
}

/// The values that `count` calls of luxrand_below() would give. Returns 0 or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_below(
    rng: Option<&mut Handle>,
    out: *mut u64,
    count: usize,
    n: u64,
) -> c_int {
    // SAFETY: C passes an array of that length.
    unsafe { fill_from(rng, out, count, || Below::new(n)) }
}

/// A Poisson count, for a mean from 0 to 10^9. It uses up one luxrand_open() draw.
/// A failure gives 0, which is a count too. To tell them apart, call luxrand_fill_poisson() for one value.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_poisson(rng: Option<&mut Handle>, mean: f64) -> u64 {
    draw_from(rng, 0, || Poisson::new(mean))
}

/// The values that `count` calls of luxrand_poisson() would give. Returns 0 or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_poisson(
    rng: Option<&mut Handle>,
    out: *mut u64,
    count: usize,
    mean: f64,
) -> c_int {
    // SAFETY: C passes an array of that length.
    unsafe { fill_from(rng, out, count, || Poisson::new(mean)) }
}
