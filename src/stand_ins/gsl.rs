//! GSL's RANLUX types.
