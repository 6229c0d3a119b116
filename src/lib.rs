//! The random number generators that computational physics trusts, bit for bit and many times faster:
//! RANLUX and RANLUX++, MIXMAX, and Compagner's cascades of shift registers. Not for cryptography.
//!
//! ```
//! use luxrand::Ranluxpp;
//!
//! let mut rng = Ranluxpp::new(42, 0); // seed and stream
//! let mut doubles = vec![0.0f64; 1000];
//! rng.fill(&mut doubles);
//! rng.fill_as::<luxrand::Normal>(&mut doubles);
//! rng.skip(1 << 100);
//! let x: f64 = rng.draw::<f64>();
//!
//! let mut gsl = luxrand::open("gsl-ranlxd2", 1)?; // any engine of the catalog, by spec
//! let mut later = luxrand::restore(&gsl.checkpoint()?)?;
//! assert_eq!(later.draw::<f64>(), gsl.draw::<f64>());
//! # Ok::<(), luxrand::Error>(())
//! ```
//!
//! The numbers depend on the spec, seed, stream and position only: never on the [`Kernel`], the size of a
//! fill, the mix of calls or the number of threads. Every engine is a [`Generator`], which has the methods,
//! and implements [`rand_core::Rng`], so that all of `rand` and `rand_distr` works with it.

#![deny(unsafe_code)]

mod builder;
mod cache;
mod cascade;
mod catalog;
mod engines;
mod error;
pub mod family;
mod generator;
mod inspect;
mod inversive;
#[allow(unsafe_code)]
mod kernel;
mod look_ahead;
mod matrix;
mod mixmax;
mod modular;
pub mod plain;
mod rand_traits;
mod ranecu;
mod ranlux;
mod ranmar;
mod seed;
mod spec;
#[doc(hidden)]
pub mod stand_ins;
mod stateless;
mod text;
mod textbook;
mod upstream;
mod variate;

pub use builder::{Builder, Engine, open, restore};
pub use catalog::{catalog, lookup};
pub use engines::{Cascade, Mixmax, Ranluxpp};
pub use error::{Error, ErrorKind};
pub use generator::{
    Draw, Entry, Fact, Generator, Kind as DrawKind, Native, Open, Purpose, Skipping, Variate,
};
pub use inspect::{Fit, SavedState, inspect};
pub use kernel::Kernel;
pub use rand_core;
#[doc(hidden)]
pub use ranlux::techniques as ranlux_techniques;
pub use seed::Seed;
pub use stateless::{ranluxpp_f64_at, ranluxpp_normal_at};
pub use text::checkpoint::MAX_STATE_BYTES;
pub use textbook::Debias;
pub use variate::{Below, Direction, Exponential, Normal, Poisson, Scaled};
