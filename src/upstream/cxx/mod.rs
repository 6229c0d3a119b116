//! The C++ standard's `ranlux24`, `ranlux48` and their base engines.

pub(crate) mod plain;
pub(super) mod seeding;
pub(super) mod text;

use self::seeding::StandardSeeding;
use self::text::{read_text, write_text};
use crate::error::Result;
use crate::generator::{Bits, Convert, Degenerate, Entry, Purpose, Source};
use crate::kernel::Cpu;
use crate::ranlux::layout::{Layout, Unit};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{Variant, source};
use crate::ranlux::window::{DIGITS, WORDS};
use crate::seed::Seed;
use crate::spec::{Spec, seeding_parameter};

pub(crate) const RANLUX24: Entry = Entry {
    name: "std-ranlux24",
    summary: "C++ std::ranlux24",
    purpose: Purpose::Upstream,
    origin: "the C++ standard, as in libstdc++ 12, libc++ 19 and Boost",
    parameters: &[(
        "seeding",
        "standard (default): one integer, or a list through std::seed_seq; seed-seq: always through \
         std::seed_seq; generated: the 24 words that a seed sequence generated; boost: an integer as Boost \
         takes it, and std::ranlux24 on Windows and macOS; lwg3809: an integer as early GCC 13 takes it",
    )],
    seeds: "any unsigned 64-bit seed; 0 means 19780503, the default; seeds are confused modulo 2147483563",
    flaws: &["libraries disagree on seeds from 2^32 up: see the key `seeding`"],
    formats: &["libstdcxx", "libcxx"],
    examples: &["std-ranlux24", "std-ranlux24:seeding=seed-seq"],
    build: |spec, cpu| build(spec, cpu, Layout::running(223, Unit::Digits, 23)),
};

pub(crate) const RANLUX48: Entry = Entry {
    name: "std-ranlux48",
    summary: "C++ std::ranlux48",
    examples: &["std-ranlux48"],
    build: |spec, cpu| build(spec, cpu, Layout::running(2 * 389, Unit::Words, 11)),
    ..RANLUX24
};

const UNDECIMATED: &[&str] = &["nothing is thrown away, so it fails statistical tests", RANLUX24.flaws[0]];

pub(crate) const RANLUX24_BASE: Entry = Entry {
    name: "std-ranlux24-base",
    summary: "C++ std::ranlux24_base: subtract with borrow, undecimated",
    flaws: UNDECIMATED,
    examples: &["std-ranlux24-base"],
    build: |spec, cpu| build(spec, cpu, Layout::running(24, Unit::Digits, DIGITS)),
    ..RANLUX24
};

pub(crate) const RANLUX48_BASE: Entry = Entry {
    name: "std-ranlux48-base",
    summary: "C++ std::ranlux48_base: subtract with borrow, undecimated",
    flaws: UNDECIMATED,
    examples: &["std-ranlux48-base"],
    build: |spec, cpu| build(spec, cpu, Layout::running(24, Unit::Words, WORDS)),
    ..RANLUX24
};

const SEEDINGS: [(&str, StandardSeeding); 5] = [
    ("standard", StandardSeeding::Standard),
    ("seed-seq", StandardSeeding::SeedSeq),
    ("generated", StandardSeeding::Generated),
    ("boost", StandardSeeding::Boost),
    ("lwg3809", StandardSeeding::Lwg3809),
];

#[derive(Clone)]
struct Cxx {
    seeding: StandardSeeding,
    wide: bool,
}

fn build(spec: &Spec, cpu: Cpu, layout: Layout) -> Result<Box<dyn Source>> {
    source(
        Cxx { seeding: spec.choice("seeding", &SEEDINGS)?, wide: layout.unit == Unit::Words },
        Sequence::new(cpu, layout),
    )
}

impl Variant for Cxx {
    fn format(&self) -> &dyn Convert {
        if self.wide { &Bits::<48> } else { &Bits::<24> }
    }

    fn parameters(&self, _: &Sequence<1>) -> String {
        seeding_parameter(&SEEDINGS, self.seeding).unwrap_or_default()
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        self.seeding.start(sequence, seed)
    }

    fn export(&self, sequence: &Sequence<1>, format: &str) -> Result<Vec<u8>> {
        Ok(write_text(sequence, format == "libstdcxx"))
    }

    fn import(&mut self, sequence: &mut Sequence<1>, state: &[u8]) -> Result<()> {
        read_text(sequence, state, true)
    }
}
