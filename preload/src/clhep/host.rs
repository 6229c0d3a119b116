//! The host's own functions of one class.

use std::ffi::{CStr, c_int, c_void};
use std::mem::ManuallyDrop;

use super::engine::Names;
use crate::loader::Library;
use crate::report::die;

pub type This = *mut c_void;

pub struct Host {
    pub library: Library,
    pub constructor: Option<unsafe extern "C" fn(This, i64, c_int)>,
    pub destructor: Option<unsafe extern "C" fn(This)>,
    pub flat: unsafe extern "C" fn(This) -> f64,
    pub flat_array: Option<unsafe extern "C" fn(This, c_int, *mut f64)>,
    pub set_seed: Option<unsafe extern "C" fn(This, i64, c_int)>,
}

impl Host {
    /// The host of the objects that have this vtable.
    pub fn find(names: &Names, vtable: *const c_void) -> Self {
        let library = Library::defining(names.flat, vtable).unwrap_or_else(|| missing(Some(names.flat)));
        // SAFETY: a mangled name fixes its function's arguments, and the library is kept with the functions.
        // A constructor without a luxury ignores the register in which that is passed.
        unsafe {
            Self {
                constructor: function(names.constructor, vtable, &library),
                destructor: function(names.destructor, vtable, &library),
                flat: library.symbol(names.flat).unwrap_or_else(|| missing(Some(names.flat))),
                flat_array: names.flat_array.and_then(|name| function(name, vtable, &library)),
                set_seed: names.set_seed.and_then(|name| function(name, vtable, &library)),
                library,
            }
        }
    }
}

/// Each function is looked up by itself, since a program can link a library that patches a single one.
///
/// # Safety
/// `F` is the function's type.
unsafe fn function<F: Copy>(name: &CStr, vtable: *const c_void, home_of_flat: &Library) -> Option<F> {
    // The function is kept for good, so its library is never closed.
    let library = Library::visible(name, vtable).map(ManuallyDrop::new);
    // SAFETY: the caller's promise.
    unsafe { library.as_deref().unwrap_or(home_of_flat).symbol(name) }
}

/// Without us, the program would have stopped at an undefined symbol.
pub fn missing(name: Option<&CStr>) -> ! {
    die(format!("no library defines {}", name.unwrap_or_default().to_string_lossy()))
}
