//! GSL's public structures.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicPtr, AtomicUsize};

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Functions {
    pub set: unsafe extern "C" fn(*mut c_void, u64),
    pub get: unsafe extern "C" fn(*mut c_void) -> u64,
    pub get_double: unsafe extern "C" fn(*mut c_void) -> f64,
}

/// `gsl_rng_type`.
#[repr(C)]
pub struct Type {
    name: *const c_char,
    pub max: u64,
    pub min: u64,
    pub size: usize,
    pub functions: Functions,
}

impl Type {
    pub fn name(&self) -> &CStr {
        // SAFETY: every type has a name, which is a C string.
        unsafe { CStr::from_ptr(self.name) }
    }
}

// SAFETY: the name is a constant string.
unsafe impl Sync for Type {}

/// A [`Type`] that can be changed while the program runs. GSL reads a function from it for every call.
#[repr(C)]
pub struct OurType {
    name: AtomicPtr<c_char>,
    max: u64,
    min: u64,
    size: AtomicUsize,
    functions: [AtomicPtr<()>; 3],
}

impl OurType {
    pub const fn new(name: &'static CStr, max: u64, size: usize, functions: Functions) -> Self {
        let Functions { set, get, get_double } = functions;
        Self {
            name: AtomicPtr::new(name.as_ptr().cast_mut()),
            max,
            min: 0,
            size: AtomicUsize::new(size),
            functions: [AtomicPtr::new(set as _), AtomicPtr::new(get as _), AtomicPtr::new(get_double as _)],
        }
    }

    pub fn adopt(&self, size: usize, Functions { set, get, get_double }: Functions) {
        self.size.store(size, Relaxed);
        for (place, function) in self.functions.iter().zip([set as *mut (), get as _, get_double as _]) {
            place.store(function, Relaxed);
        }
    }
}

/// `gsl_rng`.
#[repr(C)]
pub struct Rng {
    pub kind: *const Type,
    pub state: *mut c_void,
}

pub type Memcpy = unsafe extern "C" fn(*mut Rng, *const Rng) -> c_int;
