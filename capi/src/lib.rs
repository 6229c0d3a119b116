//! The C interface. `include/luxrand.h` is generated from this crate, doc comments and all, except for [`abi`].
//!
//! Pointers to single objects arrive as `Option<&T>` and `Option<Box<T>>`, which have their layout, so a null
//! one cannot go unchecked. Every function runs under [`boundary::guard`].

// The doc comments are the C header's, where the contract of a pointer is C's usual one.
#![allow(clippy::missing_safety_doc)]

/// cbindgen:ignore
mod abi;
mod boundary;
mod draws;
mod engines;
mod handle;
mod inspect;
mod memory;
mod plain;
mod stateless;
mod states;
mod variates;

pub use handle::Handle;
