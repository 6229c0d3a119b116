//! What Luxrand's own adapters need of each upstream's plain state. It is no part of the stable Rust API.

pub mod clhep;
pub mod gsl;
pub mod james;
pub mod luscher;
pub mod ranecu_ranmar;
pub mod standard;
