//! The engines of CLHEP, which are also those of Geant4.
//!
//! Each of the six classes has a file or a folder, with its stream and the plain state of its stand-in. They share
//! the list of `classes`, the `frame` of a saved text, the `words` of a saved vector, and two ways to get seeds.

pub(crate) mod classes;
mod frame;
pub(crate) mod james;
pub(crate) mod logs;
pub(crate) mod mixmax;
pub(crate) mod ranecu;
pub(crate) mod ranlux;
pub(crate) mod ranlux64;
pub(crate) mod ranluxpp;
pub(super) mod seed_list;
mod seed_table;
pub(crate) mod stand_in;
mod words;
