//! LAMMPS's `RanMars`, whose words have the paper's 24 bits.

use crate::error::Result;
use crate::generator::{Convert, Entry, Format, Purpose};
use crate::ranmar::variant::{Variant, Zeros, source};
use crate::seed::Seed;
use crate::upstream::FOR_NEW_WORK;

pub(crate) const ENTRY: Entry = Entry {
    name: "lammps-ranmars",
    summary: "LAMMPS's RanMars, the generator of its thermostats: RANMAR",
    purpose: Purpose::Upstream,
    origin: "LAMMPS 22 Jul 2025; Marsaglia, Zaman and Tsang, Toward a universal random number generator (1990)",
    parameters: &[],
    seeds: "the seed of RanMars's constructor, from 1 (the default) to 900000000; most fixes add the MPI rank \
            to the seed in the input",
    flaws: &[
        "values have 24 bits, and one in 2^24 is 0",
        "two earlier values, 33 and 97 steps back, predict each one to within 3 units of its last place",
        "the arithmetic sequence that hides this relation is the same for every seed",
        FOR_NEW_WORK,
    ],
    formats: &[],
    examples: &["lammps-ranmars"],
    build: |_, cpu| source(Lammps, cpu),
};

const WIDTH: u32 = 24;

#[derive(Clone, Copy)]
struct Lammps;

impl Format for Lammps {
    #[inline(always)]
    fn width(self) -> u32 {
        WIDTH
    }

    #[inline(always)]
    fn bits(self, output: u64) -> u64 {
        output >> (64 - WIDTH)
    }

    /// LAMMPS's value is a difference of doubles, so its zero has a sign while the CPU rounds downward.
    #[inline(always)]
    fn f64(self, output: u64) -> f64 {
        f64::from_bits(1f64.to_bits() | output >> 12) - 1.0
    }
}

impl Variant for Lammps {
    const WIDTH: u32 = WIDTH;
    const ZEROS: Zeros = Zeros::Kept;

    fn format(&self) -> &dyn Convert {
        self
    }

    fn seed(&mut self, seed: &Seed) -> Result<u64> {
        Ok(seed.one(1, 1..=900_000_000)? as u64 - 1)
    }

    /// The constructor draws one number, and throws it away.
    fn steps_after_seeding(&self) -> u128 {
        1
    }
}
