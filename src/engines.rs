//! The engines that have a type of their own.

use rand_core::SeedableRng;

use crate::builder::{Engine, unseeded};
use crate::error::{Error, Result};
use crate::family::{self, Family};
use crate::generator::Generator;
use crate::kernel::Cpu;
use crate::ranlux::native;
use crate::seed::Seed;
use crate::spec::Spec;

/// RANLUX++ (Sibidanov, 2017): Lüscher's RANLUX at luxury 2048, computed as a 576-bit congruential generator.
///
/// The period is about 10^171, the state is 576 bits, and an output has 48 bits, so that is what an `f64`
/// holds. Not for cryptography.
///
/// ```
/// use rand::RngExt;
///
/// let mut rng = luxrand::Ranluxpp::new(7, 0);
/// assert!((1..=6).contains(&rng.random_range(1..=6)));
/// ```
pub type Ranluxpp = Generator<family::Ranluxpp>;

/// MIXMAX (Savvidy, 2015) as James and Moneta recommend it: N = 256, with 5 steps thrown away.
///
/// Its author gives the period as about 10^4682. The state is 256 residues modulo 2^61 − 1, and an output
/// has 61 bits. Not for cryptography, and only for long streams, since it is slow to seed.
pub type Mixmax = Generator<family::Mixmax>;

/// Compagner's cascade (1992): the exclusive or of eight trinomial shift registers.
///
/// The period is about 2^212522, the state is 26 KiB, and an output has 64 bits. It is linear over GF(2):
/// not for cryptography, nor for work on binary matrices or linear complexity. It is slow to seed, so use it for
/// long streams.
pub type Cascade = Generator<family::Cascade>;

impl<F: Family> Generator<F> {
    /// The engine with its default parameters. Every pair of seed and stream is a separate sequence.
    ///
    /// A value of `LUXRAND_KERNEL` that names no kernel counts as `portable` here; [`Kernel::auto`](crate::Kernel::auto)
    /// reports it.
    pub fn new(seed: u64, stream: u64) -> Self {
        let cpu = Cpu::auto_or_portable();
        if F::NAME == native::ENTRY.name {
            return native::engine(cpu, seed, stream);
        }
        let mut engine =
            unseeded(&Spec::parse(F::NAME).expect("a name is a spec"), cpu).expect("it has defaults");
        engine.reseed(Seed::from(seed).stream(stream)).expect("every seed is valid");
        engine.retype()
    }
}

/// The 16 bytes of a seed are the seed and then the stream, each little-endian.
impl<F: Family> SeedableRng for Generator<F> {
    type Seed = [u8; 16];

    fn from_seed(seed: [u8; 16]) -> Self {
        let both = u128::from_le_bytes(seed);
        Self::new(both as u64, (both >> 64) as u64)
    }

    fn seed_from_u64(seed: u64) -> Self {
        Self::new(seed, 0)
    }
}

impl<F: Family> From<Generator<F>> for Engine {
    fn from(engine: Generator<F>) -> Self {
        engine.retype()
    }
}

/// The way to a typed engine with other parameters.
///
/// ```
/// let rng: luxrand::Ranluxpp = luxrand::open("ranluxpp:luxury=389", 7)?.try_into()?;
/// # Ok::<(), luxrand::Error>(())
/// ```
impl<F: Family> TryFrom<Engine> for Generator<F> {
    type Error = Error;

    fn try_from(engine: Engine) -> Result<Self> {
        match engine.entry().name {
            name if name == F::NAME => Ok(engine.retype()),
            name => Err(Error::spec(format!("the engine is {name}, not {}", F::NAME))),
        }
    }
}

#[cfg(feature = "serde")]
mod serialization {
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

    use super::{Engine, Family, Generator};

    /// An engine is serialized as its checkpoint, a string.
    impl<F> Serialize for Generator<F> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.serialize_str(&self.checkpoint().map_err(ser::Error::custom)?)
        }
    }

    impl<'de> Deserialize<'de> for Engine {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            crate::restore(String::deserialize(deserializer)?).map_err(de::Error::custom)
        }
    }

    impl<'de, F: Family> Deserialize<'de> for Generator<F> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            Engine::deserialize(deserializer)?.try_into().map_err(de::Error::custom)
        }
    }
}
