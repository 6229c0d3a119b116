//! Generators of GSL, CLHEP and LAMMPS, computed by Luxrand on the host's own state.
//!
//! The *host* is the program's copy of one of those. This library defines some of the host's names, and the
//! dynamic linker prefers them because it is preloaded. Three rules make that safe.
//!
//! - After every call, the state holds the very bytes that the host would have left. A draw inside a block does
//!   what the host does. At the end of a block, the window goes through a [plain state](luxrand::plain), where
//!   the host would step through hundreds of digits. RANMAR and RANECU have no blocks, and only get a faster step.
//! - Any call can therefore be left to the host. Our functions return `None`, having changed nothing, for
//!   whatever is rare or unsound, and the host's own function then makes that call.
//! - A private layout is never trusted. At an engine's first use, the host's functions and ours run side by
//!   side on scratch states. If a value or a byte differs, the host keeps that engine.

#![cfg(all(target_os = "linux", target_pointer_width = "64"))]

mod chain;
mod clhep;
mod fractions;
mod gsl;
mod lammps;
mod loader;
mod ranmar;
mod report;
mod rings;
mod scratch;
mod two;
