//! The `analysis` front end.
