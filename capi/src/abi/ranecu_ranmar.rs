//! What the stand-ins for CLHEP's `RanecuEngine` and `HepJamesRandom` call.

// The two states have their C names.
#![allow(non_camel_case_types)]

use std::ffi::{c_char, c_int, c_long, c_ulong};
use std::mem::MaybeUninit;
use std::{ptr, slice};

use luxrand::stand_ins::ranecu_ranmar::{Ranecu, Ranmar};

use crate::boundary::{Result, array, check_array, guard, status};
use crate::plain::{initialise, plain};

/// The state of luxrand::RanecuEngine. Each function that takes it does what the class's member of that name does.
#[repr(C)]
pub struct luxrand_ranecu {
    pairs: [[c_long; 2]; 215],
    index: u32,
}

/// The state of luxrand::HepJamesRandom. Its unread draws are those from the cursor on.
/// Each function that takes it does what the class's member of that name does.
#[repr(C)]
pub struct luxrand_ranmar {
    draws: [u32; 96],
    cursor: u32,
    window: [u32; 99],
}

/// Runs `body` on the library's own type for a state of the header.
#[inline(always)]
fn with<C: Declares, T>(
    state: Option<&mut C>,
    failed: T,
    body: impl FnOnce(&mut C::State) -> Result<T>,
) -> T {
    const { assert!(size_of::<C>() == size_of::<C::State>() && align_of::<C>() == align_of::<C::State>()) };
    // SAFETY: both types are the same integers in the same order.
    guard(failed, || body(unsafe { &mut *ptr::from_mut(plain(state)?).cast() }))
}

/// Writes the words that `put` makes of a state. `words` must be null or have room for them.
unsafe fn put_words<C: Declares, const N: usize>(
    state: Option<&C>,
    words: *mut c_ulong,
    put: impl FnOnce(&C::State) -> [c_ulong; N],
) -> c_int {
    status(|| {
        check_array("words", words, N)?;
        // SAFETY: as in `with`, and the caller's promise.
        unsafe { words.cast::<[c_ulong; N]>().write(put(&*ptr::from_ref(plain(state)?).cast())) };
        Ok(())
    })
}

/// Ties a state, as C declares it, to the library's own type of the same layout.
trait Declares {
    type State;
}

impl Declares for luxrand_ranecu {
    type State = Ranecu;
}

impl Declares for luxrand_ranmar {
    type State = Ranmar;
}

/// `out` must be null or have room for `count` values.
#[inline(always)]
unsafe fn room<'a>(out: *mut f64, count: usize) -> Result<&'a mut [MaybeUninit<f64>]> {
    // SAFETY: the caller's promise. This checks the pointer, and reads nothing.
    let length = unsafe { array("out", out.cast::<MaybeUninit<f64>>(), count) }?.len();
    // SAFETY: the caller's promise, and that check.
    Ok(if length == 0 { &mut [] } else { unsafe { slice::from_raw_parts_mut(out.cast(), length) } })
}

/// The constructor that takes an index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranecu_start(state: *mut luxrand_ranecu, index: c_int) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { initialise(state.cast(), || Ok(Ranecu::new(index))) }
}

/// The default constructor, after `earlier` others in the process.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranecu_start_default(state: *mut luxrand_ranecu, earlier: u32) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { initialise(state.cast(), || Ok(Ranecu::nth(earlier))) }
}

/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_ranecu_set_index(state: Option<&mut luxrand_ranecu>, index: i64) -> c_int {
    with(state, -1, |state| {
        state.set_index(index);
        Ok(0)
    })
}

/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_ranecu_set_seed(
    state: Option<&mut luxrand_ranecu>,
    index: i64,
    offset_of_v: c_int,
) -> c_int {
    with(state, -1, |state| {
        state.set_seed(index, offset_of_v);
        Ok(0)
    })
}

/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_ranecu_set_seeds(
    state: Option<&mut luxrand_ranecu>,
    u: i64,
    v: i64,
    index: c_int,
) -> c_int {
    with(state, -1, |state| {
        state.set_seeds([u, v], index);
        Ok(0)
    })
}

/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_ranecu_flat(state: Option<&mut luxrand_ranecu>) -> f64 {
    with(state, f64::NAN, |state| Ok(state.flat()))
}

/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_ranecu_unsigned(state: Option<&mut luxrand_ranecu>) -> u32 {
    with(state, 0, |state| Ok(state.unsigned()))
}

/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranecu_flat_array(
    state: Option<&mut luxrand_ranecu>,
    out: *mut f64,
    count: usize,
) {
    // SAFETY: the caller's promise.
    with(state, (), |state| unsafe { room(out, count) }.map(|out| state.fill(out)));
}

#[unsafe(no_mangle)]
pub extern "C" fn luxrand_ranecu_skip(state: Option<&mut luxrand_ranecu>, count: u64) -> c_int {
    with(state, -1, |state| {
        state.skip(count);
        Ok(0)
    })
}

/// Writes the 4 words of put().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranecu_put(state: Option<&luxrand_ranecu>, words: *mut c_ulong) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { put_words(state, words, Ranecu::put) }
}

/// Continues from the 4 words of put(). The first, which is the class's tag, is not checked.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranecu_get(
    state: Option<&mut luxrand_ranecu>,
    words: *const c_ulong,
    count: usize,
) -> c_int {
    with(state, -1, |state| {
        // SAFETY: the caller's promise.
        state.get(unsafe { array("words", words, count) }?)?;
        Ok(0)
    })
}

/// Reads a saved state in any of the class's forms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranecu_restore(
    state: Option<&mut luxrand_ranecu>,
    text: *const c_char,
    size: usize,
) -> c_int {
    with(state, -1, |state| {
        // SAFETY: the caller's promise.
        state.restore(unsafe { array("text", text.cast(), size) }?)?;
        Ok(0)
    })
}

/// The seed of the constructor that takes a row and a column.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_ranmar_table_seed(row: c_int, column: c_int) -> u32 {
    Ranmar::table_seed(row, column)
}

/// The seed of the default constructor, after `earlier` others in the process.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_ranmar_default_seed(earlier: u32) -> u32 {
    Ranmar::default_seed(earlier)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranmar_set_seed(state: *mut luxrand_ranmar, seed: i64) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { initialise(state.cast(), || Ok(Ranmar::new(seed))) }
}

/// Makes more draws, once the cursor is at their end. Each is the `unsigned int`, and flat() is its top 24 bits.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_ranmar_next_block(state: Option<&mut luxrand_ranmar>) {
    with(state, (), |state| {
        state.next_block();
        Ok(())
    });
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranmar_flat_array(
    state: Option<&mut luxrand_ranmar>,
    out: *mut f64,
    count: usize,
) {
    // SAFETY: the caller's promise.
    with(state, (), |state| unsafe { room(out, count) }.map(|out| state.fill(out)));
}

#[unsafe(no_mangle)]
pub extern "C" fn luxrand_ranmar_skip(state: Option<&mut luxrand_ranmar>, count: u64) -> c_int {
    with(state, -1, |state| {
        state.skip(count);
        Ok(0)
    })
}

/// Writes the 202 words of put().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranmar_put(state: Option<&luxrand_ranmar>, words: *mut c_ulong) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { put_words(state, words, Ranmar::put) }
}

/// Continues from the 202 words of put(). The first, which is the class's tag, is not checked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranmar_get(
    state: Option<&mut luxrand_ranmar>,
    words: *const c_ulong,
    count: usize,
) -> c_int {
    with(state, -1, |state| {
        // SAFETY: the caller's promise.
        state.get(unsafe { array("words", words, count) }?)?;
        Ok(0)
    })
}

/// Reads a saved state in any of the class's forms. One from before 2005 also sets `seed`, unless that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranmar_restore(
    state: Option<&mut luxrand_ranmar>,
    text: *const c_char,
    size: usize,
    seed: Option<&mut c_long>,
) -> c_int {
    with(state, -1, |state| {
        // SAFETY: the caller's promise.
        let text = unsafe { array("text", text.cast(), size) }?;
        let saved_seed = state.restore(text)?;
        if let (Some(saved_seed), Some(seed)) = (saved_seed, seed) {
            *seed = saved_seed as c_long;
        }
        Ok(0)
    })
}
