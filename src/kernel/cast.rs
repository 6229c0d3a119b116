//! Views of memory as another type.

use std::cell::Cell;
use std::mem::MaybeUninit;

/// Lets a source write its outputs where the doubles made from them will stand.
pub(crate) fn floats_as_words(floats: &mut [f64]) -> &mut [u64] {
    const { assert!(align_of::<f64>() >= align_of::<u64>()) };
    // SAFETY: the types have one size, the alignment suffices, every bit pattern is valid for both, and the
    // result borrows `floats` exclusively.
    unsafe { std::slice::from_raw_parts_mut(floats.as_mut_ptr().cast(), floats.len()) }
}

/// Lets draws of either 32-bit type be written as their bit patterns.
pub(crate) fn singles_as_halves(singles: &mut [f32]) -> &mut [u32] {
    const { assert!(align_of::<f32>() >= align_of::<u32>()) };
    // SAFETY: as for `floats_as_words`.
    unsafe { std::slice::from_raw_parts_mut(singles.as_mut_ptr().cast(), singles.len()) }
}

/// Shows converted draws as the doubles whose bit patterns they are.
pub(crate) fn words_as_floats(words: &[u64]) -> &[f64] {
    const { assert!(align_of::<u64>() >= align_of::<f64>()) };
    // SAFETY: the types have one size, the alignment suffices, and every bit pattern is valid for both.
    unsafe { std::slice::from_raw_parts(words.as_ptr().cast(), words.len()) }
}

/// A cache line, for memory that vectors are to be stored in without straddling two.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Line(pub [u64; 8]);

/// Lets a kernel index across lines.
#[inline(always)]
pub(crate) fn lines_as_words(lines: &mut [Line]) -> &mut [u64] {
    // SAFETY: a line is eight words with no padding, and the result borrows `lines` exclusively.
    unsafe { std::slice::from_raw_parts_mut(lines.as_mut_ptr().cast(), 8 * lines.len()) }
}

/// The `N` unaligned words from byte `at` on. They are cells, so several such views may overlap.
#[inline(always)]
pub(crate) fn words_at<const N: usize>(words: &[Cell<u64>], at: usize) -> &[Cell<[u8; 8]>; N] {
    // In this form, views of one slice share the subtraction.
    assert!(size_of_val(words).checked_sub(8 * N).is_some_and(|last| at <= last));
    // SAFETY: the result lies within the slice and needs no alignment. Both are made of cells, for whose
    // contents any bytes are valid.
    unsafe { &*words.as_ptr().byte_add(at).cast() }
}

/// A number for which every pattern of bits is a value.
///
/// # Safety
/// The type must have no padding and no invalid values.
pub unsafe trait AnyBits: Copy {}

// SAFETY: these four are plain integers and floats.
unsafe impl AnyBits for u64 {}
// SAFETY: as above.
unsafe impl AnyBits for u32 {}
// SAFETY: as above.
unsafe impl AnyBits for f64 {}
// SAFETY: as above.
unsafe impl AnyBits for f32 {}
// SAFETY: an array of doubles has no padding.
unsafe impl AnyBits for [f64; 3] {}

/// Gives memory that may be uninitialised some values, with no pass over it, so that a slice of it is valid.
///
/// For all that the compiler knows, an empty block of assembly stores whatever bytes are there. That is true
/// only if they stay put, and a page that the allocator has offered back to the system may turn to zeros until
/// it is next written. So one value in each page is really stored.
#[inline(always)]
pub(crate) fn initialised<T: AnyBits>(memory: &mut [MaybeUninit<T>]) -> &mut [T] {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    {
        const LEAST_PAGE: usize = 4096;
        memory
            .iter_mut()
            .step_by(LEAST_PAGE / size_of::<T>())
            .for_each(|value| *value = MaybeUninit::zeroed());
        if let Some(last) = memory.last_mut() {
            *last = MaybeUninit::zeroed();
        }
        // SAFETY: the block has no instructions.
        unsafe {
            std::arch::asm!("/* {} */", in(reg) memory.as_mut_ptr(), options(nostack, preserves_flags))
        };
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    memory.fill(MaybeUninit::zeroed());
    // SAFETY: every byte now has a value, any bytes make a `T`, and the result borrows `memory` exclusively.
    unsafe { std::slice::from_raw_parts_mut(memory.as_mut_ptr().cast(), memory.len()) }
}
