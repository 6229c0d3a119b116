//! The traits of the `rand` crates, for the plain states and for the older versions that most crates still use.
//!
//! [`Generator`] implements those of `rand_core` 0.10 itself. An older version's traits only pass each call on to
//! the newest, so all versions give the same bits.

use std::convert::Infallible;

use rand_core::{SeedableRng, TryRng, utils};

use crate::plain::{Mixmax17, Ranlux};
use crate::ranlux::native::LUXURY;

/// The integers are those of [`Ranluxpp`](crate::Ranluxpp), so the luxury is 2048.
impl TryRng for Ranlux {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok((self.next_word(LUXURY) >> 16) as u32)
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        let first = self.next_word(LUXURY);
        let second = self.next_word(LUXURY);
        Ok(first << 16 | second >> 32)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        utils::fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}

/// The 16 bytes of a seed are the seed and then the stream, each little-endian.
impl SeedableRng for Ranlux {
    type Seed = [u8; 16];

    fn from_seed(seed: [u8; 16]) -> Self {
        let [seed, stream] = utils::read_words(&seed);
        Self::seeded(seed, stream)
    }

    fn seed_from_u64(seed: u64) -> Self {
        Self::seeded(seed, 0)
    }
}

/// The integers are those of the engine `clhep-mixmax`.
impl TryRng for Mixmax17 {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.next_word() as u32)
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        let first = self.next_word();
        let second = self.next_word();
        Ok(first << 3 | second >> 58)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        utils::fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}

/// The 16 bytes of a seed are the four words of [`Mixmax17::seeded`], each little-endian.
impl SeedableRng for Mixmax17 {
    type Seed = [u8; 16];

    fn from_seed(seed: [u8; 16]) -> Self {
        Self::seeded(utils::read_words(&seed))
    }

    /// The seed gives the first two words. The last is 1, because four zeros start badly.
    fn seed_from_u64(seed: u64) -> Self {
        Self::seeded([seed as u32, (seed >> 32) as u32, 0, 1])
    }
}

/// Implements the traits of the older version `$old` for every engine. `$more` are methods that only it has.
#[cfg(any(feature = "rand_08", feature = "rand_09"))]
macro_rules! older_traits {
    ($old:ident { $($more:tt)* }) => {
        older_traits!(@each $old, [F] crate::Generator<F>, [F: crate::family::Family], $($more)*);
        older_traits!(@each $old, [] Ranlux, [], $($more)*);
        older_traits!(@each $old, [] Mixmax17, [], $($more)*);
    };
    (@each $old:ident, [$($any:tt)*] $engine:ty, [$($seedable:tt)*], $($more:tt)*) => {
        impl<$($any)*> $old::RngCore for $engine {
            #[inline]
            fn next_u32(&mut self) -> u32 {
                rand_core::Rng::next_u32(self)
            }

            #[inline]
            fn next_u64(&mut self) -> u64 {
                rand_core::Rng::next_u64(self)
            }

            fn fill_bytes(&mut self, bytes: &mut [u8]) {
                rand_core::Rng::fill_bytes(self, bytes);
            }

            $($more)*
        }

        impl<$($seedable)*> $old::SeedableRng for $engine {
            type Seed = [u8; 16];

            fn from_seed(seed: [u8; 16]) -> Self {
                SeedableRng::from_seed(seed)
            }

            fn seed_from_u64(seed: u64) -> Self {
                SeedableRng::seed_from_u64(seed)
            }
        }
    };
}

#[cfg(feature = "rand_08")]
older_traits!(rand_core_06 {
    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), rand_core_06::Error> {
        rand_core::Rng::fill_bytes(self, bytes);
        Ok(())
    }
});

#[cfg(feature = "rand_09")]
older_traits!(rand_core_09 {});
