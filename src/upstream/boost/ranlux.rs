//! Boost's `ranlux3` and `ranlux4`, which keep all 24 digits of a block where the standard's engine keeps 23.

use crate::error::Result;
use crate::generator::{Bits, Convert, Degenerate, Entry, Purpose, Source};
use crate::kernel::Cpu;
use crate::ranlux::layout::{Layout, Unit};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{LEVELS, Variant, source};
use crate::ranlux::window::DIGITS;
use crate::seed::Seed;
use crate::spec::{Spec, seeding_parameter};
use crate::upstream::cxx::seeding::StandardSeeding;
use crate::upstream::cxx::text::{read_text, write_text};

pub(crate) const RANLUX3: Entry = Entry {
    name: "boost-ranlux3",
    summary: "Boost's ranlux3 and ranlux3_01",
    purpose: Purpose::Upstream,
    origin: "Boost 1.81",
    parameters: &[(
        "seeding",
        "standard (default): one integer, or a list through seed_seq; seed-seq: always through seed_seq; \
         generated: the 24 words of an iterator range, or those that a seed sequence generated",
    )],
    seeds: "any unsigned 64-bit seed, of which the low 32 bits count; 0 means 19780503, the default; seeds \
            are confused modulo 2147483563",
    flaws: &[
        "values have 24 bits",
        "nothing is thrown away before the first 24 values, so related seeds show in them",
    ],
    formats: &["txt"],
    examples: &["boost-ranlux3"],
    build: |spec, cpu| build(spec, cpu, LEVELS[3]),
};

pub(crate) const RANLUX4: Entry = Entry {
    name: "boost-ranlux4",
    summary: "Boost's ranlux4 and ranlux4_01",
    examples: &["boost-ranlux4"],
    build: |spec, cpu| build(spec, cpu, LEVELS[4]),
    ..RANLUX3
};

const SEEDINGS: [(&str, StandardSeeding); 3] = [
    ("standard", StandardSeeding::Boost),
    ("seed-seq", StandardSeeding::SeedSeq),
    ("generated", StandardSeeding::Generated),
];

#[derive(Clone)]
struct Boost(StandardSeeding);

fn build(spec: &Spec, cpu: Cpu, p: u64) -> Result<Box<dyn Source>> {
    let layout = Layout::running(p, Unit::Digits, DIGITS);
    source(Boost(spec.choice("seeding", &SEEDINGS)?), Sequence::new(cpu, layout))
}

impl Variant for Boost {
    const RINGED: bool = false;

    fn format(&self) -> &dyn Convert {
        &Bits::<24>
    }

    fn parameters(&self, _: &Sequence<1>) -> String {
        seeding_parameter(&SEEDINGS, self.0).unwrap_or_default()
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        self.0.start(sequence, seed)
    }

    fn export(&self, sequence: &Sequence<1>, _: &str) -> Result<Vec<u8>> {
        Ok(write_text(sequence, false))
    }

    fn import(&mut self, sequence: &mut Sequence<1>, state: &[u8]) -> Result<()> {
        read_text(sequence, state, false)
    }
}
