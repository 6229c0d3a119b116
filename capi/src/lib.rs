//! The C interface. `include/luxrand.h` is generated from this crate, doc comments and all.
//!
//! Pointers to single objects arrive as `Option<&T>` and `Option<Box<T>>`, which have their layout, so a null
//! one cannot go unchecked. Every function runs under [`boundary::guard`].

// The doc comments are the C header's, where the contract of a pointer is C's usual one.
#![allow(clippy::missing_safety_doc)]

mod boundary;
mod clhep;
mod draws;
mod engines;
mod gsl;
mod handle;
mod inspect;
mod plain;
mod ranecu_ranmar;
mod replacements;
mod states;

pub use handle::Handle;
