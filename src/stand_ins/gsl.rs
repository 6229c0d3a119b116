//! GSL's RANLUX types.

pub use crate::ranlux::upstream::gsl::{ranlux_seeded, ranlxd_seeded, ranlxs_seeded};
