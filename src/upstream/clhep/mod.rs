//! The engines of CLHEP, which are also those of Geant4. Each of the six classes has a file or a folder.

pub(crate) mod classes;
mod frame;
pub(crate) mod james;
pub(crate) mod logs;
pub(crate) mod mixmax;
pub(crate) mod ranecu;
pub(crate) mod ranlux;
pub(crate) mod ranlux64;
pub(crate) mod ranluxpp;
mod seed_list;
mod seed_table;
mod text;
pub(crate) mod words;
