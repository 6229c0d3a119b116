//! The glue that Luxrand's own C++ headers and replacement libraries call. It is not meant for people.
//!
//! `include/luxrand/detail/abi.h` is generated from this module. The C++ classes are compiled into users' programs,
//! so every function and layout here must stay as it is, just like the public ones.

mod clhep;
mod gsl;
mod peek;
mod ranecu_ranmar;
mod replacements;
mod standard;

pub(crate) use peek::PeekedDoubles;
