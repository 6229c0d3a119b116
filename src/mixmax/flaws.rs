//! The known weaknesses of MIXMAX, in the words of the catalog.

pub(crate) const PERIOD: &str = "The periods are the author's figures or unknown; none is proven here.";
pub(crate) const LATTICE: &str = "Without decimation, a few outputs of successive blocks lie on a coarse lattice \
    (L'Ecuyer, Wambergue and Bourceret, Spectral analysis of the MIXMAX random number generators).";
pub(crate) const EXTENDED: &str = "With a large m, nearby trajectories do not separate exponentially, \
    so the theory of mixing does not vouch for the stream (James).";
pub(crate) const REACHES_ONE: &str = "A double can be 0.0 or 1.0, and a float is 1.0 once in 2^25 draws.";
