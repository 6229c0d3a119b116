//! The `cli` front end.
