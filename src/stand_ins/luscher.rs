//! Lüscher's ranlxs and ranlxd.

pub use crate::ranlux::upstream::replacements::luscher::LuscherRun;
