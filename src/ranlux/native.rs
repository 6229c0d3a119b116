//! Luxrand's own RANLUX++: any luxury, and a separate sequence for every seed and stream.

use super::layout::{Layout, Unit};
use super::sequence::Sequence;
use super::variant::{LEVELS, Variant, source};
use crate::error::{Error, Result};
use crate::generator::{Bits, Convert, Degenerate, Entry, Purpose};
use crate::kernel::Cpu;
use crate::seed::Seed;

pub(crate) const LUXURY: u64 = 2048;

pub(crate) const ENTRY: Entry = Entry {
    name: "ranluxpp",
    summary: "RANLUX++: the highest luxury at no extra cost; the first choice for new work",
    purpose: Purpose::General,
    origin: "Lüscher (1994), in the congruential form of Sibidanov (2017)",
    parameters: &[("luxury", "p from 24 up, default 2048; 0 to 4 stand for 24, 48, 97, 223 and 389")],
    seeds: "any unsigned 64-bit seed and stream, default 1 and 0; at one luxury, two pairs are at least 2^96 \
            blocks apart. The start depends on luxury × seed, so luxury 1024 with seed 2 starts where luxury 2048 \
            with seed 1 does: do not tell runs apart by their luxury",
    flaws: &["an f64 has 48 random bits, not 53"],
    formats: &[],
    examples: &["ranluxpp", "ranluxpp:luxury=0", "ranluxpp:luxury=389", "ranluxpp:luxury=101"],
    build: |spec, cpu| match spec.integer("luxury", 0..=u64::MAX.into())?.map_or(LUXURY, |p| p as u64) {
        level @ 0..=4 => source(Native, sequence(cpu, LEVELS[level as usize])),
        p @ 24.. => source(Native, sequence(cpu, p)),
        p => Err(Error::spec(format!(
            "ranluxpp: luxury is {p}, and must be a level from 0 to 4, or at least 24"
        ))),
    },
};

/// The words of every `p`-th window, which is what ROOT's and CLHEP's RANLUX++ deliver too.
pub(crate) fn sequence(cpu: Cpu, p: u64) -> Sequence<1> {
    Sequence::new(cpu, Layout::whole(p, Unit::Words))
}

#[derive(Clone)]
struct Native;

impl Variant for Native {
    const RINGED: bool = false;

    fn format(&self) -> &dyn Convert {
        &Bits::<48>
    }

    fn parameters(&self, sequence: &Sequence<1>) -> String {
        format!("luxury={}", sequence.layout.p)
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        let (seed, stream) = seed.index()?;
        Ok(sequence.start([sequence.generator().start(seed, stream)], 0))
    }
}
