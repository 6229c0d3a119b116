//! ROOT's RANLUX++. It differs from Luxrand's own only in its seeds and its floats.

use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Format, Purpose};
use crate::ranlux::native::{self, LUXURY};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{Variant, source};
use crate::seed::Seed;

pub(crate) const ENTRY: Entry = Entry {
    name: "root-ranluxpp",
    summary: "ROOT's RanluxppEngine and TRandomRanluxpp",
    purpose: Purpose::Upstream,
    origin: "ROOT 6.40.00, and hahnjo/ranluxpp; not the first release, 6.24/00",
    parameters: &[("luxury", "p: 2048 (default) or 24")],
    seeds: "any unsigned 64-bit seed; the default is the engine's 314159265, where TRandomRanluxpp has 1",
    flaws: &["seed 0 begins 1, 0, 0, …", "an f32 is rounded, and can be 1.0"],
    formats: &[],
    examples: &["root-ranluxpp", "root-ranluxpp:luxury=24"],
    build: |spec, cpu| match spec.integer("luxury", 0..=u64::MAX.into())?.map_or(LUXURY, |p| p as u64) {
        p @ (24 | LUXURY) => source(Root, native::sequence(cpu, p)),
        p => Err(Error::spec(format!(
            "root-ranluxpp: luxury is {p}, and must be 24 or 2048; ranluxpp takes others"
        ))),
    },
};

#[derive(Clone, Copy)]
struct Root;

/// An `f32` is the `f64`, rounded.
impl Format for Root {
    #[inline(always)]
    fn width(self) -> u32 {
        48
    }

    #[inline(always)]
    fn f32(self, word: u64) -> f32 {
        self.f64(word) as f32
    }
}

impl Variant for Root {
    const RINGED: bool = false;

    fn format(&self) -> &dyn Convert {
        self
    }

    fn parameters(&self, sequence: &Sequence<1>) -> String {
        format!("luxury={}", sequence.layout.p)
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        let seed = seed.one(314_159_265, Seed::UNSIGNED_64_BITS)? as u64;
        Ok(sequence.start([sequence.generator().start(seed.into(), 0)], 0))
    }
}
