//! Making, seeding and describing engines.

use std::ffi::{CStr, c_char, c_int};
use std::ptr;

use luxrand::{Engine, Kernel, Ranluxpp, Seed};

use crate::Handle;
use crate::boundary::{
    Result, array, constant, deliver, engine, engine_mut, guard, handle, report, status, string,
};
use crate::memory::hold_reserve;

/// What every constructor does with the engine that it makes.
#[inline(always)]
pub(crate) fn create(make: impl FnOnce() -> Result<Engine>) -> Option<Box<Handle>> {
    guard(None, || {
        if hold_reserve() {
            // Allocating first lets the engine be built nearer to its place, which saves a copy.
            let handle = Box::write(Box::new_uninit(), Handle::new(make()?));
            if hold_reserve() {
                return Ok(Some(handle));
            }
        }
        report("out of memory");
        Ok(None)
    })
}

/// `seeds` must be null or point to `count` values.
unsafe fn seed_list(seeds: *const i64, count: usize) -> Result<Seed> {
    // SAFETY: the caller's promise.
    Ok(Seed::list(unsafe { array("seeds", seeds, count) }?.iter().copied()))
}

/// Makes an engine from its spec, "name" or "name:key=value,key=value". Other libraries' engines have only
/// stream 0. Release it with luxrand_free().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_new(spec: *const c_char, seed: u64, stream: u64) -> Option<Box<Handle>> {
    // Programs make this engine for every event, so it is spared the parsing and the search of the catalog.
    // A bad LUXRAND_KERNEL takes the long way, which reports it.
    // SAFETY: C passes a string, and the pointer is not null.
    if !spec.is_null() && unsafe { CStr::from_ptr(spec) } == c"ranluxpp" && Kernel::auto().is_ok() {
        return create(|| Ok(Ranluxpp::new(seed, stream).into()));
    }
    // SAFETY: C passes a string.
    create(|| Ok(luxrand::open(unsafe { string("spec", spec) }?, Seed::from(seed).stream(stream))?))
}

/// luxrand_new() for a seed that is negative or a list. A count of 0 means the engine's default seed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_new_list(
    spec: *const c_char,
    seeds: *const i64,
    count: usize,
) -> Option<Box<Handle>> {
    // SAFETY: C passes a string and an array of that length.
    create(|| unsafe { Ok(luxrand::open(string("spec", spec)?, seed_list(seeds, count)?)?) })
}

/// A second engine that will give the same numbers.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_clone(rng: Option<&Handle>) -> Option<Box<Handle>> {
    create(|| Ok(handle(rng)?.at_position().into_owned()))
}

/// Releases an engine. Like free(), it ignores NULL.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_free(rng: Option<Box<Handle>>) {
    status(|| {
        drop(rng);
        Ok(())
    });
}

/// Starts again, exactly as a new engine with these parameters would.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_reseed(rng: Option<&mut Handle>, seed: u64, stream: u64) -> c_int {
    status(|| Ok(engine_mut(rng)?.reseed(Seed::from(seed).stream(stream))?))
}

/// luxrand_reseed() for the seeds of luxrand_new_list().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_reseed_list(
    rng: Option<&mut Handle>,
    seeds: *const i64,
    count: usize,
) -> c_int {
    // SAFETY: C passes an array of that length.
    status(|| Ok(engine_mut(rng)?.reseed(unsafe { seed_list(seeds, count) }?)?))
}

/// Why the last seed is a degenerate one, or "" if it is not. Luxrand's own engines have no such seed.
/// After luxrand_load(), it warns of a text that may have been cut inside its last number.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_seed_warning(rng: Option<&Handle>) -> *const c_char {
    guard(ptr::null(), || constant(engine(rng)?.seed_warning().unwrap_or_default()))
}

/// Writes the spec in full, defaults included, and returns its length, as luxrand_save() does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_spec(rng: Option<&Handle>, buffer: *mut c_char, capacity: usize) -> usize {
    // SAFETY: C passes a buffer of that size.
    guard(0, || unsafe { deliver(engine(rng)?.spec().as_bytes(), buffer.cast(), capacity) })
}

/// The kernel that makes the numbers, such as "avx2". The variable LUXRAND_KERNEL sets a ceiling.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_kernel(rng: Option<&Handle>) -> *const c_char {
    guard(ptr::null(), || constant(engine(rng)?.kernel().name()))
}

/// The width of an output, in bits.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_output_bits(rng: Option<&Handle>) -> c_int {
    guard(0, || Ok(engine(rng)?.output_bits() as c_int))
}

/// The name of engine 0, 1, ... of the catalog, and NULL after the last.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_catalog(index: usize) -> *const c_char {
    guard(ptr::null(), || luxrand::catalog().nth(index).map_or(Ok(ptr::null()), |entry| constant(entry.name)))
}

/// The version of the library, as "major.minor.patch".
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
