//! What the stand-ins for CLHEP's and ROOT's RANLUX and MIXMAX engines call.
