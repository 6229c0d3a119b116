//! CLHEP's `RanecuEngine` and `HepJamesRandom`.
