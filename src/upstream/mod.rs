//! Other people's streams, with a file or folder for each library: its catalog entries, its seeding, its
//! conversions and its saved states. The generators themselves are in the families, which never import this module.
//!
//! One library imports another only if it descends from it, as GSL's `ranlxd` does from Lüscher's.

pub(crate) mod boost;
pub(crate) mod clhep;
pub(crate) mod corsika;
pub(crate) mod cxx;
pub(crate) mod egsnrc;
pub(crate) mod gsl;
pub(crate) mod james;
pub(crate) mod lammps;
pub(crate) mod luscher;
pub(crate) mod pythia;
mod replacement;
mod rings;
pub(crate) mod root;
pub(crate) mod sibidanov;

/// The last flaw of RANECU and of RANMAR.
const FOR_NEW_WORK: &str = "it is here to repeat earlier results; for new work use ranluxpp (RANLUX++)";
