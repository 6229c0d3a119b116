//! The words of CLHEP's vector states.
