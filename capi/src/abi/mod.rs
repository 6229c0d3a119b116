//! The glue that Luxrand's own C++ headers and replacement libraries call. It is not meant for people.
//!
//! `include/luxrand/detail/abi.h` is generated from this module. The C++ classes are compiled into users' programs,
//! so every function and layout here must stay as it is, just like the public ones.

mod clhep;
mod gsl;
mod ranecu_ranmar;
mod replacements;
mod standard;

/// The next doubles of an engine, which the macro luxrand_f64() reads without calling the library.
/// Every engine begins with this. The macro moves `next` forward, and the library sees later how far it got.
#[repr(C)]
pub struct PeekedDoubles {
    pub(crate) next: *const f64,
    pub(crate) end: *const f64,
}
