//! CLHEP's and ROOT's RANLUX and MIXMAX engines.
