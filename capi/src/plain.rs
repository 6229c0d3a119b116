//! The plain states.
