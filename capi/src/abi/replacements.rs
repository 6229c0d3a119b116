//! What the link-time replacement libraries call.
//!
//! A replacement makes a *run* of many values at once, and its C code copies them out as the program asks. That code
//! keeps only a count of the unread values, which are the last ones of the run. It hands the count back whenever the
//! generator's exact position is needed.

use std::ffi::{c_int, c_uint};
use std::ptr::{self, NonNull};

use luxrand::stand_ins::james::{Edition, JamesGenerator};
use luxrand::stand_ins::luscher::LuscherGenerator;

use crate::boundary::{Result, array, check_array, guard, null, status};
use crate::plain::plain;

/// Room for the generator of a replacement library, and for a run of its values. It must start as zeros.
/// The unread values are the last ones of an array. The functions that seed, restore or refill the generator return
/// how many are unread, or -1.
#[repr(C)]
pub struct Storage {
    floats: [f32; 3072],
    doubles: [f64; 1536],
    opaque: [u64; 20],
}

/// The library's own type for each generator begins with the same two arrays, and holds only numbers.
impl Storage {
    fn luscher(&self) -> &LuscherGenerator {
        // SAFETY: it fits, as is asserted below, and any bytes are valid.
        unsafe { &*ptr::from_ref(self).cast() }
    }

    fn luscher_mut(&mut self) -> &mut LuscherGenerator {
        // SAFETY: it fits, as is asserted below, and any bytes are valid.
        unsafe { &mut *ptr::from_mut(self).cast() }
    }

    fn james(&self) -> &JamesGenerator {
        // SAFETY: it fits, as is asserted below, and any bytes are valid.
        unsafe { &*ptr::from_ref(self).cast() }
    }

    fn james_mut(&mut self) -> &mut JamesGenerator {
        // SAFETY: it fits, as is asserted below, and any bytes are valid.
        unsafe { &mut *ptr::from_mut(self).cast() }
    }
}

const _: () = {
    assert!(
        size_of::<LuscherGenerator>() <= size_of::<Storage>()
            && align_of::<LuscherGenerator>() <= align_of::<Storage>()
    );
    assert!(
        size_of::<JamesGenerator>() <= size_of::<Storage>()
            && align_of::<JamesGenerator>() <= align_of::<Storage>()
    );
};

/// Runs `work`, and returns the number of unread values that it gives, or -1 if it fails.
#[inline(always)]
fn count_unread(run: Option<&mut Storage>, work: impl FnOnce(&mut Storage) -> Result<usize>) -> c_int {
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

/// Seeds as rlxs_init does, or as rlxd_init does if `doubles` is not 0.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_luscher_seed(
    run: Option<&mut Storage>,
    doubles: c_int,
    level: c_int,
    seed: i64,
) -> c_int {
    count_unread(run, |run| Ok(run.luscher_mut().seed(doubles != 0, level, seed)?))
}

/// Makes the next run. The caller has a use for at least `wanted` values.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_luscher_refill(run: Option<&mut Storage>, wanted: usize) -> c_int {
    count_unread(run, |run| Ok(run.luscher_mut().refill(wanted)))
}

/// Writes the 102, 104 or 105 integers of rlxs_get or rlxd_get. Returns the state's field `pr`, or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_luscher_get(
    run: Option<&Storage>,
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

/// Continues from `size` integers as rlxs_reset does, or as rlxd_reset does if `doubles` is not 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_luscher_reset(
    run: Option<&mut Storage>,
    doubles: c_int,
    integers: *const c_int,
    size: usize,
) -> c_int {
    count_unread(run, |run| {
        // SAFETY: C passes that many integers.
        let saved = unsafe { array("integers", integers, size) }?;
        Ok(run.luscher_mut().reset(doubles != 0, saved)?)
    })
}

/// The copy of James's routine that has this number.
fn numbered_edition(number: c_int) -> Edition {
    match number {
        0 => Edition::Cernlib,
        2 => Edition::Real8,
        _ => Edition::Egsnrc,
    }
}

/// Seeds as RLUXGO does. `edition` is 0 for CERNLIB's routine, 1 for EGSnrc's, and 2 for CERNLIB's with 8-byte reals.
/// The values of that last one stand in the array of doubles.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_james_seed(
    run: Option<&mut Storage>,
    edition: c_int,
    lux: c_int,
    seed: c_int,
    k1: c_int,
    k2: c_int,
) -> c_int {
    count_unread(run, |run| Ok(run.james_mut().seed(numbered_edition(edition), lux, seed, [k1, k2])?))
}

/// Makes the next run. The caller has a use for at least `wanted` values.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_james_refill(run: Option<&mut Storage>, wanted: usize) -> c_int {
    count_unread(run, |run| Ok(run.james_mut().refill(wanted)))
}

/// Writes the 25 integers of RLUXUT or get_ranlux_state. Some value must be unread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_james_get(
    run: Option<&Storage>,
    unread: c_uint,
    integers: *mut c_int,
) -> c_int {
    // SAFETY: C passes room for the integers.
    status(|| unsafe { deliver_integers(&plain(run)?.james().get(unread as usize), integers) })
}

/// Writes the 4 integers of RLUXAT. Some value must be unread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_james_counts(
    run: Option<&Storage>,
    unread: c_uint,
    integers: *mut c_int,
) -> c_int {
    // SAFETY: C passes room for the integers.
    status(|| unsafe { deliver_integers(&plain(run)?.james().counts(unread as usize), integers) })
}

/// Continues from 25 integers, as RLUXIN or set_ranlux_state does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_james_reset(
    run: Option<&mut Storage>,
    edition: c_int,
    integers: *const c_int,
) -> c_int {
    count_unread(run, |run| {
        // SAFETY: C passes 25 integers.
        let saved = unsafe { array("integers", integers, 25) }?.try_into()?;
        Ok(run.james_mut().reset(numbered_edition(edition), saved)?)
    })
}
