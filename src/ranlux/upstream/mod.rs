//! One file for each library's stream: its seeding, conversions and saved states.

pub(super) mod boost;
pub(crate) mod clhep;
pub(super) mod cxx;
pub(crate) mod gsl;
pub(crate) mod james;
pub(super) mod luscher;
pub(crate) mod ranlux64;
pub(crate) mod ranluxpp;
pub(crate) mod replacements;
pub(crate) mod rings;
mod seeding;
pub(super) mod sibidanov;

use crate::seed::INT;
use crate::spec::seeding_parameter;
