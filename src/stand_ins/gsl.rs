//! GSL's RANLUX types.

pub use crate::ranlux::upstream::gsl::{ranlux_first_block, ranlux_seeded, ranlxd_seeded, ranlxs_seeded};
