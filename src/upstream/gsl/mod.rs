//! GSL's seven RANLUX types. Two descend from James's routine, and five from an early one of Lüscher's.

mod fields;
pub(crate) mod ranlux;
pub(crate) mod ranlx;
