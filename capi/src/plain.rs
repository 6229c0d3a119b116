//! The plain states.

use std::ffi::c_int;
use std::mem::offset_of;

use luxrand::plain::{Mixmax17, Ranlux};

use crate::boundary::{Result, array, guard, null, status};

// cbindgen.toml declares these two for C, and compiled programs rely on their layout.
const _: () = {
    assert!(offset_of!(Ranlux, borrow) == 96 && offset_of!(Ranlux, cursor) == 100);
    assert!(offset_of!(Ranlux, slot) == 104 && size_of::<Ranlux>() == 112);
    assert!(offset_of!(Mixmax17, sum) == 136 && offset_of!(Mixmax17, cursor) == 144);
};

#[inline(always)]
pub(crate) fn plain<S>(state: Option<S>) -> Result<S> {
    state.ok_or_else(|| null("state"))
}

/// Moving to the next block cannot fail or panic, and is too short to spend time on a guard.
#[cold]
#[inline(never)]
fn refuse_null() {
    guard((), || plain(None));
}

/// Writes a state without reading what was there, which may be uninitialised.
#[inline(always)]
pub(crate) unsafe fn initialise<S>(state: *mut S, value: impl FnOnce() -> Result<S>) -> c_int {
    status(|| {
        let state = plain(std::ptr::NonNull::new(state))?;
        // SAFETY: the caller's promise that a pointer which is not null has room for a state.
        unsafe { state.write(value()?) };
        Ok(())
    })
}

/// Starts a plain RANLUX state as the engine `ranluxpp` starts. Draw from it with luxrand_ranlux_word() at p = 2048.
///
/// A plain state needs no allocation, and may be copied, stored and moved between threads as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranlux_seed(state: *mut Ranlux, seed: u64, stream: u64) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { initialise(state, || Ok(Ranlux::seeded(seed, stream))) }
}

/// Starts a plain RANLUX state from 12 words of 48 bits, oldest first, and a borrow of 0 or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_ranlux_start(state: *mut Ranlux, words: *const u64, borrow: u32) -> c_int {
    let checked = || {
        // SAFETY: the caller's promise.
        let words: [u64; 12] = unsafe { array("words", words, 12) }?.try_into()?;
        if let Some(word) = words.iter().find(|&word| word >> 48 != 0) {
            return Err(format!("the word {word} has more than 48 bits").into());
        }
        match borrow {
            2.. => Err(format!("the borrow is {borrow}, and must be 0 or 1").into()),
            _ if words == [u64::from(borrow) * ((1 << 48) - 1); 12] => {
                Err("the state is a fixed point, which gives the same value for ever".into())
            }
            _ => Ok(Ranlux::new(words, borrow == 1)),
        }
    };
    // SAFETY: the caller's promise.
    unsafe { initialise(state, checked) }
}

/// Replaces the block by the one that starts `p` digits of 24 bits later, and sets the cursor to 0.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_ranlux_next_block(state: Option<&mut Ranlux>, p: u64) {
    match state {
        Some(state) => state.next_block(p),
        None => refuse_null(),
    }
}

/// Moves the block on by `count` times `digits` digits, in logarithmic time. The cursor stays.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_ranlux_advance(state: Option<&mut Ranlux>, count: u64, digits: u64) -> c_int {
    status(|| plain(state).map(|state| state.advance(u128::from(count) * u128::from(digits))))
}

/// Takes back up to 24 of the digits that the state has made since it was started. The cursor stays.
///
/// A library that makes one digit for each draw holds such a state in the middle of a block.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_ranlux_rewind(state: Option<&mut Ranlux>, digits: u32) -> c_int {
    status(|| match digits {
        ..=24 => plain(state).map(|state| *state = state.rewound(digits as usize)),
        _ => Err(format!("a state can be rewound by 24 digits at most, not {digits}").into()),
    })
}

/// Starts a plain MIXMAX state as CLHEP's `setSeeds` does. Draw from it with luxrand_mixmax17_word().
///
/// Each choice of the four words has a sequence of its own, but that of four zeros begins with zeros and tiny values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_mixmax17_seed(
    state: *mut Mixmax17,
    a: u32,
    b: u32,
    c: u32,
    d: u32,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { initialise(state, || Ok(Mixmax17::seeded([a, b, c, d]))) }
}

/// Multiplies the vector by the matrix, and sets the cursor to 1.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_mixmax17_next_block(state: Option<&mut Mixmax17>) {
    state.map_or_else(refuse_null, Mixmax17::next_block);
}
