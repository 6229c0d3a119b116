//! LAMMPS's class `RanMars`, which serves its thermostats, Brownian dynamics and DPD.
//!
//! We define `uniform()` and `gaussian()` under their mangled names, which capi/cmake/Preload.cmake exports. Both work
//! on the object's own members. `members` has the draws, and `pairs` computes Gaussian numbers ahead.

mod check;
mod classes;
mod host;
mod members;
mod pairs;

use classes::{Class, USUAL};
use members::{Logarithm, Members};

use crate::scratch::This;

#[unsafe(export_name = "_ZN9LAMMPS_NS7RanMars7uniformEv")]
unsafe extern "C" fn uniform(this: This) -> f64 {
    // SAFETY: C++ calls a member function with an object of its class.
    unsafe { USUAL.members(this).and_then(Members::uniform).unwrap_or_else(|| any_uniform(this)) }
}

#[unsafe(export_name = "_ZN9LAMMPS_NS7RanMars8gaussianEv")]
unsafe extern "C" fn gaussian(this: This) -> f64 {
    // SAFETY: as for `uniform`.
    unsafe {
        let Some(members) = USUAL.members(this) else { return any_gaussian(this) };
        members.take_saved().unwrap_or_else(|| new_pair(this, members, USUAL.log()))
    }
}

/// This and the functions below are apart, and end the call, so that the two above need no stack frame.
#[inline(never)]
unsafe extern "C" fn new_pair(this: This, members: *mut Members, log: Logarithm) -> f64 {
    // SAFETY: these are the members of `this`.
    unsafe { pairs::new_pair(&mut *members, log).unwrap_or_else(|| hosts_gaussian(this)) }
}

#[inline(never)]
unsafe extern "C" fn any_uniform(this: This) -> f64 {
    // SAFETY: as for `uniform`.
    unsafe {
        let class = Class::of(this);
        class.members(this).and_then(Members::uniform).unwrap_or_else(|| class.host.uniform(this))
    }
}

#[inline(never)]
unsafe extern "C" fn any_gaussian(this: This) -> f64 {
    // SAFETY: as for `uniform`.
    unsafe {
        let class = Class::of(this);
        let Some(members) = class.members(this) else { return class.host.gaussian(this) };
        members.take_saved().unwrap_or_else(|| new_pair(this, members, class.host.log))
    }
}

#[cold]
#[inline(never)]
unsafe extern "C" fn hosts_gaussian(this: This) -> f64 {
    // SAFETY: the call is only passed on.
    unsafe { Class::of(this).host.gaussian(this) }
}
