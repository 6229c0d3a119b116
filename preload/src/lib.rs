//! GSL's and CLHEP's RANLUX engines, computed by Luxrand on the host's own state.
