//! The `benches` front end.
