//! The engines of Boost.Random.

pub(crate) mod mixmax;
pub(crate) mod ranlux;
