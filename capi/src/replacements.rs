//! What the link-time replacement libraries call. Their C files keep only a count of the unread values.

use std::ffi::{c_int, c_uint};
use std::ptr::NonNull;

use luxrand::stand_ins::james::JamesRun;
use luxrand::stand_ins::luscher::LuscherRun;

use crate::boundary::{Result, array, check_array, guard, null, status};
use crate::plain::plain;

/// For the replacement libraries alone: a generator and a run of its values, of which the last are the unread ones.
/// It must start as zeros. The functions that seed, restore or refill it return how many are unread, or -1.
#[repr(C)]
pub struct Run {
    floats: [f32; 3072],
    doubles: [f64; 1536],
    opaque: [u64; 20],
}

/// A generator's own kind of run begins with the same two arrays, and has only numbers.
impl Run {
    fn luscher(&self) -> &LuscherRun {
        // SAFETY: it fits, as is asserted below, and any bytes are valid.
        unsafe { &*std::ptr::from_ref(self).cast() }
    }

    fn luscher_mut(&mut self) -> &mut LuscherRun {
        // SAFETY: it fits, as is asserted below, and any bytes are valid.
        unsafe { &mut *std::ptr::from_mut(self).cast() }
    }

    fn james(&self) -> &JamesRun {
        // SAFETY: it fits, as is asserted below, and any bytes are valid.
        unsafe { &*std::ptr::from_ref(self).cast() }
    }

    fn james_mut(&mut self) -> &mut JamesRun {
        // SAFETY: it fits, as is asserted below, and any bytes are valid.
        unsafe { &mut *std::ptr::from_mut(self).cast() }
    }
}

const _: () = {
    assert!(size_of::<LuscherRun>() <= size_of::<Run>() && align_of::<LuscherRun>() <= align_of::<Run>());
    assert!(size_of::<JamesRun>() <= size_of::<Run>() && align_of::<JamesRun>() <= align_of::<Run>());
};

#[inline(always)]
fn unread(run: Option<&mut Run>, work: impl FnOnce(&mut Run) -> Result<usize>) -> c_int {
    guard(-1, || Ok(work(plain(run)?)? as c_int))
}

/// `out` must be null or have room for the integers.
#[inline(always)]
unsafe fn deliver_integers(integers: &[c_int], out: *mut c_int) -> Result<()> {
    check_array("integers", out, integers.len())?;
    // SAFETY: the caller's promise.
    unsafe { out.copy_from_nonoverlapping(integers.as_ptr(), integers.len()) };
    Ok(())
}

/// For the replacement libraries: rlxs_init, or rlxd_init if `doubles` is not 0.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_luscher_seed(
    run: Option<&mut Run>,
    doubles: c_int,
    level: c_int,
    seed: i64,
) -> c_int {
    unread(run, |run| Ok(run.luscher_mut().seed(doubles != 0, level, seed)?))
}

/// For the replacement libraries: makes the next run, of which at least `wanted` values would be used.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_luscher_refill(run: Option<&mut Run>, wanted: usize) -> c_int {
    unread(run, |run| Ok(run.luscher_mut().refill(wanted)))
}

/// For the replacement libraries: rlxs_get or rlxd_get, into 102, 104 or 105 integers. Returns the state's pr, or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_luscher_get(
    run: Option<&Run>,
    unread: c_uint,
    integers: *mut c_int,
    size: usize,
) -> c_int {
    guard(-1, || {
        let integers = NonNull::new(integers).ok_or_else(|| null("integers"))?.cast();
        // SAFETY: C passes room for that many integers, which need not be initialised.
        let room = unsafe { NonNull::slice_from_raw_parts(integers, size).as_mut() };
        Ok(plain(run)?.luscher().get(unread as usize, room)? as c_int)
    })
}

/// For the replacement libraries: rlxs_reset or rlxd_reset, from `size` integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_luscher_reset(
    run: Option<&mut Run>,
    doubles: c_int,
    integers: *const c_int,
    size: usize,
) -> c_int {
    unread(run, |run| {
        // SAFETY: C passes that many integers.
        let saved = unsafe { array("integers", integers, size) }?;
        Ok(run.luscher_mut().reset(doubles != 0, saved)?)
    })
}

/// For the replacement libraries: RLUXGO, for EGSnrc's generator if `egsnrc` is not 0.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_james_seed(
    run: Option<&mut Run>,
    egsnrc: c_int,
    lux: c_int,
    seed: c_int,
    k1: c_int,
    k2: c_int,
) -> c_int {
    unread(run, |run| Ok(run.james_mut().seed(egsnrc != 0, lux, seed, [k1, k2])?))
}

/// For the replacement libraries: makes the next run, of which at least `wanted` values would be used.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_james_refill(run: Option<&mut Run>, wanted: usize) -> c_int {
    unread(run, |run| Ok(run.james_mut().refill(wanted)))
}

/// For the replacement libraries: the 25 integers of RLUXUT or get_ranlux_state. Some value must be unread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_james_get(run: Option<&Run>, unread: c_uint, integers: *mut c_int) -> c_int {
    // SAFETY: C passes room for the integers.
    status(|| unsafe { deliver_integers(&plain(run)?.james().get(unread as usize), integers) })
}

/// For the replacement libraries: the 4 integers of RLUXAT. Some value must be unread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_james_counts(
    run: Option<&Run>,
    unread: c_uint,
    integers: *mut c_int,
) -> c_int {
    // SAFETY: C passes room for the integers.
    status(|| unsafe { deliver_integers(&plain(run)?.james().counts(unread as usize), integers) })
}

/// For the replacement libraries: RLUXIN or set_ranlux_state, from 25 integers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_james_reset(
    run: Option<&mut Run>,
    egsnrc: c_int,
    integers: *const c_int,
) -> c_int {
    unread(run, |run| {
        // SAFETY: C passes 25 integers.
        let saved = unsafe { array("integers", integers, 25) }?.try_into()?;
        Ok(run.james_mut().reset(egsnrc != 0, saved)?)
    })
}
