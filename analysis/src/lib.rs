//! The quality measures behind Luxrand's generators, so that anyone can reproduce them.
//! `luxrand analyze` prints and plots the same results.
//!
//! | what is measured | where | after |
//! |---|---|---|
//! | how fast nearby trajectories part | [`separation`] | Lüscher; James and Moneta |
//! | eigenvalues, Lyapunov exponent and entropy | [`spectrum`] | Lüscher; Savvidy |
//! | the digits of the RANLUX++ multiplier | [`multiplier`] | James |
//! | the correlated sets of a cascade | [`Trinomials`] | Compagner |
//! | uniformity and independence | [`empirical_tests`] | Knuth; Warnock |
//! | how evenly points fill the cube | [`star_discrepancy`], [`discrete_discrepancy`] | Niederreiter |
//! | a simulation with an exact answer | [`ising`] | Ferrenberg, Landau and Wong |
//!
//! ```
//! use luxrand_analysis::{System, Verdict, empirical_tests, spectrum};
//!
//! let ranlux = spectrum(&System::from_spec("ranluxpp")?);
//! assert!(ranlux.is_k_system());
//!
//! let mut rng = luxrand::open("ranluxpp", 1)?;
//! let outcomes = empirical_tests(&mut rng, 100_000, |_fraction_done| ())?;
//! assert!(outcomes.iter().all(|outcome| outcome.verdict() != Verdict::Fail));
//! # Ok::<(), luxrand_analysis::Error>(())
//! ```

#![forbid(unsafe_code)]

mod cascade;
mod discrepancy;
mod empirical;
mod error;
mod fit;
mod ising;
mod multiplier;
mod separation;
mod spec;
mod spectrum;
mod system;
mod uniforms;

pub use cascade::{CorrelatedSet, Correlation, Trinomials};
pub use discrepancy::{Discrepancies, Discrepancy, discrepancies, discrete_discrepancy, star_discrepancy};
pub use empirical::{Outcome, Verdict, empirical_tests};
pub use error::Error;
pub use ising::{Estimate, Ising, ising};
pub use multiplier::{Multiplier, multiplier};
pub use separation::{Separation, separation};
pub use spectrum::{Eigenvalue, Spectrum, spectrum};
pub use system::System;

/// The analyses that take numbers, for numbers that are not an engine's. This serves the `luxrand` command,
/// and may change in any release.
#[doc(hidden)]
pub mod any_source {
    pub use crate::discrepancy::discrepancies_of;
    pub use crate::empirical::{LEAST_COUNT, TESTS, empirical_tests_of};
    pub use crate::ising::ising_of;
    pub use crate::uniforms::Numbers;
}
