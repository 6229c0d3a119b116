//! RANECU: L'Ecuyer's combination of two congruential generators.
