//! What the GSL adapter in `gsl/` needs beyond the public interface.
