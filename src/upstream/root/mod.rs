//! The engines of ROOT. Its RANLUX classes descend from CLHEP's, and its stand-ins hold the same plain states.

pub(crate) mod mixmax;
pub(crate) mod ranluxpp;
pub(crate) mod stand_in;
pub(crate) mod trandom1;
