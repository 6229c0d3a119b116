//! The host's own functions of one class.

use std::ffi::{c_int, c_void};

use super::engine::Names;
use crate::loader::Library;
use crate::report::missing;
use crate::scratch::{Destructor, This};

pub struct Host {
    pub library: Library,
    pub constructor: Option<unsafe extern "C" fn(This, i64, c_int)>,
    pub destructor: Option<Destructor>,
    pub flat: unsafe extern "C" fn(This) -> f64,
    pub flat_array: Option<unsafe extern "C" fn(This, c_int, *mut f64)>,
    pub set_seed: Option<unsafe extern "C" fn(This, i64, c_int)>,
}

impl Host {
    /// The host of the objects that have this vtable.
    pub fn find(names: &Names, vtable: *const c_void) -> Self {
        let library = Library::defining(names.flat, vtable).unwrap_or_else(|| missing(names.flat));
        // SAFETY: a mangled name fixes its function's arguments, and the library is kept with the functions.
        // A constructor without a luxury ignores the register in which that is passed.
        unsafe {
            Self {
                constructor: library.function(names.constructor, vtable),
                destructor: library.function(names.destructor, vtable),
                flat: library.symbol(names.flat).unwrap_or_else(|| missing(names.flat)),
                flat_array: names.flat_array.and_then(|name| library.function(name, vtable)),
                set_seed: names.set_seed.and_then(|name| library.function(name, vtable)),
                library,
            }
        }
    }
}
