//! James's RANLUX, as CERNLIB and EGSnrc have it.
