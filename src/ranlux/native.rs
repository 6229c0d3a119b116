//! Luxrand's own RANLUX++: any luxury, and a separate sequence for every seed and stream.

use once_cell::race::OnceBox;

use super::encoding::Encoding;
use super::layout::{Layout, Unit};
use super::multiplier::{Multiplier, Stride};
use super::recurrence::Recurrence;
use super::residue::Field;
use super::sequence::Sequence;
use super::variant::{LEVELS, Variant, source};
use super::window::WORDS;
use crate::cache::Shared;
use crate::error::{Error, Result};
use crate::generator::{Bits, Convert, Degenerate, Entry, Generator, Purpose};
use crate::kernel::Cpu;
use crate::seed::Seed;

pub(crate) const LUXURY: u64 = 2048;

pub(crate) const ENTRY: Entry = Entry {
    name: "ranluxpp",
    summary: "RANLUX++: the highest luxury, at the cost of one product a block; the first choice for new work",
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

/// The engine at its default luxury. A program may make one for every event, so this reads no spec.
#[inline]
pub(crate) fn engine<F>(cpu: Cpu, seed: u64, stream: u64) -> Generator<F> {
    let sequence = sequence_at(Recurrence::stepping(cpu, LUXURY), seed, stream, 0);
    Generator::from_source(&ENTRY, cpu, source(Native, sequence).expect("a sequence is a source"))
}

/// That engine's sequence after `position` outputs, for one call. Only the first use in a process allocates.
#[inline]
pub(crate) fn transient_sequence(cpu: Cpu, seed: u64, stream: u64, position: u64) -> Sequence<1> {
    static PREPARED: OnceBox<Shared<Multiplier>> = OnceBox::new();
    let multiplier = PREPARED.get_or_init(|| {
        let multiplier = Multiplier::shared(Stride::Steps(LUXURY), Field::new(cpu));
        multiplier.prepare(cpu);
        Box::new(multiplier)
    });
    sequence_at(Recurrence::transient(cpu, multiplier.clone()), seed, stream, position)
}

#[inline(always)]
fn sequence_at(mut generator: Recurrence, seed: u64, stream: u64, position: u64) -> Sequence<1> {
    let blocks = position / WORDS as u64;
    let used = (position % WORDS as u64) as usize;
    generator.set(generator.start_after(Seed::index_term(seed), stream, blocks));
    Sequence::at(generator, Layout::whole(LUXURY, Unit::Words), used)
}

#[derive(Clone)]
struct Native;

impl Variant for Native {
    const RINGED: bool = false;
    /// The first block comes with the seed. The next ones need the lanes, whose start is their greatest cost. So they
    /// make enough at once for the hundred numbers of a usual event.
    const SECOND_BUFFER: usize = 8 * WORDS;

    fn format(&self) -> &dyn Convert {
        &Bits::<48>
    }

    fn parameters(&self, sequence: &Sequence<1>) -> String {
        format!("luxury={}", sequence.layout.p)
    }

    fn generate_short(&mut self, sequence: &mut Sequence<1>, out: &mut [u64]) -> bool {
        let is_short = out.len() <= Sequence::SHORT_RUN;
        if is_short {
            sequence.generate_exactly(Encoding::Words, out);
        }
        is_short
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        let (seed, stream) = seed.index()?;
        Ok(sequence.start([sequence.generator().start(seed, stream)], 0))
    }
}
