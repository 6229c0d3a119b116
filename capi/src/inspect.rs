//! What a saved state holds.
