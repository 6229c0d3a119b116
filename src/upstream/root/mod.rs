//! The engines of ROOT.

pub(crate) mod mixmax;
