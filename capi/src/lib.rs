//! The `capi` front end.
