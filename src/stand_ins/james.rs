//! James's RANLUX, as CERNLIB and EGSnrc have it.

pub use crate::ranlux::upstream::replacements::james::JamesRun;
