//! The host's own functions of `RanMars`.

use std::ffi::{CStr, c_int, c_void};

use super::members::Logarithm;
use crate::loader::{Library, first_definition};
use crate::report::missing;
use crate::scratch::{Destructor, This};

const UNIFORM: &CStr = c"_ZN9LAMMPS_NS7RanMars7uniformEv";
const GAUSSIAN: &CStr = c"_ZN9LAMMPS_NS7RanMars8gaussianEv";
const CONSTRUCTOR: &CStr = c"_ZN9LAMMPS_NS7RanMarsC1EPNS_6LAMMPSEi";
const DESTRUCTOR: &CStr = c"_ZN9LAMMPS_NS7RanMarsD1Ev";
const VTABLE: &CStr = c"_ZTVN9LAMMPS_NS7RanMarsE";

type Draw = unsafe extern "C" fn(This) -> f64;

pub struct Host {
    pub library: Library,
    /// It takes the `LAMMPS` instance and a seed.
    pub constructor: Option<unsafe extern "C" fn(This, *const c_void, c_int)>,
    pub destructor: Option<Destructor>,
    /// A release that inlines a function has no definition of it.
    pub uniform: Option<Draw>,
    pub gaussian: Option<Draw>,
    pub log: Logarithm,
}

impl Host {
    /// Whether the class has virtual functions, as in every release, given the first word of an object.
    pub fn has_vtable(first_word: *const c_void) -> bool {
        Library::defining(VTABLE, first_word).is_some()
    }

    /// The host of the objects that have this vtable, which may be null.
    pub fn find(vtable: *const c_void) -> Self {
        let library = [GAUSSIAN, UNIFORM].into_iter().find_map(|name| Library::defining(name, vtable));
        let library = library.unwrap_or_else(|| missing(GAUSSIAN));
        // SAFETY: a mangled name fixes its function's arguments, `log` is C's, and the library is kept.
        unsafe {
            Self {
                constructor: library.function(CONSTRUCTOR, vtable),
                destructor: library.function(DESTRUCTOR, vtable),
                uniform: library.function(UNIFORM, vtable),
                gaussian: library.function(GAUSSIAN, vtable),
                log: first_definition(c"log", &library).unwrap_or(Logarithm(no_logarithm)),
                library,
            }
        }
    }

    /// # Safety
    /// `this` is an object of the host's class, here and below.
    pub unsafe fn uniform(&self, this: This) -> f64 {
        // SAFETY: the caller's promise.
        unsafe { self.uniform.unwrap_or_else(|| missing(UNIFORM))(this) }
    }

    pub unsafe fn gaussian(&self, this: This) -> f64 {
        // SAFETY: the caller's promise.
        unsafe { self.gaussian.unwrap_or_else(|| missing(GAUSSIAN))(this) }
    }
}

/// Stands in where no library has `log`. It makes the comparison of Gaussian numbers fail.
extern "C" fn no_logarithm(_: f64) -> f64 {
    0.0
}
