//! Lüscher's ranlxs and ranlxd.
