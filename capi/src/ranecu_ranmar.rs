//! What the stand-ins for RANECU and RANMAR call.
