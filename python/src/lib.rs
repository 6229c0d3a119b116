//! The `python` front end.
