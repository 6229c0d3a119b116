//! What the stand-ins for CLHEP's and ROOT's RANLUX and MIXMAX engines call.
//!
//! `luxrand/detail/states.hpp` declares their states, and compiled programs rely on the layout. One function serves
//! several classes: it takes the state as `void *`, and the number of its class as `kind`.

use std::ffi::{c_char, c_int, c_ulong, c_void};
use std::{ptr, slice};

use luxrand::plain::Mixmax17;
use luxrand::stand_ins::clhep::{
    Ranlux64Engine, RanluxEngine, RanluxppEngine, RootStandIn, SeedingCall, StandIn,
};

use crate::boundary::{Result, array, check_array, constant, deliver, guard, status};
use crate::plain::plain;

const _: () = assert!(
    size_of::<RanluxppEngine>() == 80
        && size_of::<RanluxEngine>() == 120
        && size_of::<Ranlux64Engine>() == 112
);

/// `state` must be null or point to an `S`.
#[inline(always)]
unsafe fn typed<'a, S>(state: *const c_void) -> Result<&'a S> {
    // SAFETY: the caller's promise.
    plain(unsafe { state.cast::<S>().as_ref() })
}

/// `state` must be null or point to an `S`.
#[inline(always)]
unsafe fn typed_mut<'a, S>(state: *mut c_void) -> Result<&'a mut S> {
    // SAFETY: the caller's promise.
    plain(unsafe { state.cast::<S>().as_mut() })
}

/// `bytes` must be null or point to `size` of them.
unsafe fn text<'a>(bytes: *const c_void, size: usize) -> Result<&'a str> {
    // SAFETY: the caller's promise.
    Ok(str::from_utf8(unsafe { array("text", bytes.cast::<u8>(), size) }?)?)
}

/// Gives a state the type of the class with this number, and turns it into a trait object.
/// The numbers are those of `states.hpp`. ROOT has no class for the last of CLHEP's.
macro_rules! by_class {
    ($typed:ident($state:expr, $class:expr) as $object:ty, $($number:literal => $name:ty),*) => {
        match $class {
            // SAFETY: the headers pass the state of that class.
            $($number => unsafe { $typed::<$name>($state) }? as $object,)*
            other => return Err(format!("{other} is not the number of such a class").into()),
        }
    };
    (CLHEP $typed:ident($state:expr, $class:expr) as $object:ty) => {
        by_class!($typed($state, $class) as $object,
            0 => Mixmax17, 1 => RanluxppEngine, 2 => RanluxEngine, 3 => Ranlux64Engine)
    };
    (ROOT $typed:ident($state:expr, $class:expr) as $object:ty) => {
        by_class!($typed($state, $class) as $object, 0 => Mixmax17, 1 => RanluxppEngine, 2 => RanluxEngine)
    };
}

/// Seeds a state as one of its class's calls does. `call` is 0 for the constructor, 1 for setSeed(), 2 for setSeeds()
/// and 3 for the default constructor. Returns NULL, or a warning that the seed is degenerate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_clhep_seed(
    kind: c_int,
    state: *mut c_void,
    call: usize,
    seeds: *const i64,
    count: usize,
    lux: c_int,
) -> *const c_char {
    const CALLS: [SeedingCall; 4] = [
        SeedingCall::Constructor,
        SeedingCall::SetSeed,
        SeedingCall::SetSeeds,
        SeedingCall::DefaultConstructor,
    ];
    guard(ptr::null(), || {
        let call = *CALLS.get(call).ok_or("there is no such way to seed")?;
        // SAFETY: the headers pass an array of that length.
        let seeds = unsafe { array("seeds", seeds, count) }?;
        if seeds.is_empty() {
            return Err("there is no seed".into());
        }
        let state = by_class!(CLHEP typed_mut(state, kind) as &mut dyn StandIn);
        state.seed(call, seeds, lux).map_or(Ok(ptr::null()), constant)
    })
}

/// Goes where `n` outputs would lead.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_clhep_skip(kind: c_int, state: *mut c_void, n: u64) -> c_int {
    status(|| {
        by_class!(CLHEP typed_mut(state, kind) as &mut dyn StandIn).skip(n);
        Ok(())
    })
}

/// Writes the next values of flat() to the front of a long array, and returns how many it wrote.
/// The caller draws the rest singly.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_clhep_fill(
    kind: c_int,
    state: *mut c_void,
    out: *mut f64,
    count: usize,
) -> usize {
    guard(0, || {
        let state = by_class!(CLHEP typed_mut(state, kind) as &mut dyn StandIn);
        let out = out.cast::<u64>();
        check_array("out", out, count)?;
        if count == 0 || !out.is_aligned() {
            return Ok(0);
        }
        // SAFETY: the headers pass an array of that length, which is initialised before it becomes a slice.
        let out = unsafe {
            out.write_bytes(0, count);
            slice::from_raw_parts_mut(out, count)
        };
        Ok(state.fill(out))
    })
}

/// Overwrites `count` words with the vector that the original's put() returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_clhep_put(
    kind: c_int,
    state: *const c_void,
    words: *mut c_ulong,
    count: usize,
) -> c_int {
    status(|| {
        check_array("words", words, count.max(1))?;
        // SAFETY: the headers pass the initialised elements of a vector, and the pointer is not null.
        let words = unsafe { slice::from_raw_parts_mut(words, count) };
        by_class!(CLHEP typed(state, kind) as &dyn StandIn).put(words);
        Ok(())
    })
}

/// Continues from a vector that put() returned.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_clhep_get(
    kind: c_int,
    state: *mut c_void,
    words: *const c_ulong,
    count: usize,
) -> c_int {
    status(|| {
        // SAFETY: the headers pass an array of that length.
        let words = unsafe { array("words", words, count) }?;
        Ok(by_class!(CLHEP typed_mut(state, kind) as &mut dyn StandIn).get(words)?)
    })
}

/// Continues from the text of the original's saveStatus().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_clhep_import(
    kind: c_int,
    state: *mut c_void,
    status_file: *const c_void,
    size: usize,
) -> c_int {
    status(|| {
        // SAFETY: the headers pass that many bytes.
        let text = unsafe { text(status_file, size) }?;
        Ok(by_class!(CLHEP typed_mut(state, kind) as &mut dyn StandIn).import(text)?)
    })
}

/// Moves a RanluxppEngine on to its next block.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_clhep_ranluxpp_next_block(state: *mut c_void) {
    // SAFETY: the headers pass the state of that class.
    guard((), || unsafe { typed_mut(state) }.map(RanluxppEngine::next_block));
}

/// Moves a Ranlux64Engine on to its next block.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_clhep_ranlux64_next_block(state: *mut c_void) {
    // SAFETY: the headers pass the state of that class.
    guard((), || unsafe { typed_mut(state) }.map(Ranlux64Engine::next_block));
}

/// The next value of a RanluxEngine, also where it begins a block or has to be padded.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_clhep_ranlux_flat(state: *mut c_void) -> f64 {
    // SAFETY: the headers pass the state of that class.
    guard(f64::NAN, || Ok(unsafe { typed_mut::<RanluxEngine>(state) }?.flat().into()))
}

/// The byte that a RanluxEngine adds to its last value to make an unsigned int.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_clhep_ranlux_low_byte(state: *mut c_void) -> u32 {
    // SAFETY: the headers pass the state of that class.
    guard(0, || unsafe { typed_mut(state) }.map(RanluxEngine::low_byte))
}

/// Writes the checkpoint of ROOT's stream at a state's position, as luxrand_save() does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_root_save(
    kind: c_int,
    state: *const c_void,
    buffer: *mut c_void,
    capacity: usize,
) -> usize {
    guard(0, || {
        let text = by_class!(ROOT typed(state, kind) as &dyn RootStandIn).checkpoint();
        // SAFETY: the headers pass a buffer of that size.
        unsafe { deliver(text.as_bytes(), buffer, capacity) }
    })
}

/// Continues from a checkpoint of ROOT's stream.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_root_load(
    kind: c_int,
    state: *mut c_void,
    checkpoint: *const c_void,
    size: usize,
) -> c_int {
    status(|| {
        // SAFETY: the headers pass that many bytes.
        let text = unsafe { text(checkpoint, size) }?;
        Ok(by_class!(ROOT typed_mut(state, kind) as &mut dyn RootStandIn).restore(text)?)
    })
}
