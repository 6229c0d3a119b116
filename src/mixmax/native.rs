//! Luxrand's own MIXMAX: any matrix, canonical residues, and a separate sequence for every seed and stream.

use super::flaws::{EXTENDED, LATTICE, PERIOD};
use super::jump::Index;
use super::lanes::delivery::Doubles;
use super::parameters;
use super::residue::BITS;
use super::sequence::{Representative, Sequence};
use super::variant::{Stream, Variant};
use crate::error::Result;
use crate::generator::{Bits, Convert, Degenerate, Entry, Purpose, Source};
use crate::kernel::Cpu;
use crate::seed::Seed;
use crate::spec::Spec;

pub(crate) const ENTRY: Entry = Entry {
    name: "mixmax",
    summary: "MIXMAX of any size; by default N = 256 with 5 steps thrown away",
    purpose: Purpose::General,
    origin: "K. Savvidy, The MIXMAX random number generator (2015); decimation after James and Moneta",
    parameters: &[
        ("n", "the size of the matrix (default 256): a published one, or 3 to 4096 with m or s"),
        ("m", "1 or 2^k + 1 (default: the published value for n, or else 1)"),
        ("s", "the term added to one entry (default: the published value for n, or else 0)"),
        ("luxury", "steps thrown away between blocks, 0 to 1000 (default: enough to mix; 0 if m > 1)"),
    ],
    seeds: "Any unsigned 64-bit seed and stream; each pair is a separate sequence.",
    flaws: &[PERIOD, LATTICE, EXTENDED],
    formats: &[],
    examples: &["mixmax", "mixmax:n=17", "mixmax:n=10", "mixmax:n=120,luxury=1"],
    build,
};

/// Every step that is thrown away is computed, so this bounds the time of one draw.
const HIGHEST_LUXURY: i128 = 1000;

#[derive(Clone)]
struct Native;

fn build(spec: &Spec, cpu: Cpu) -> Result<Box<dyn Source>> {
    let luxury = spec.integer("luxury", 0..=HIGHEST_LUXURY)?;
    let jumps = parameters::matrix(spec)?;
    let luxury = luxury.map_or_else(|| parameters::default_luxury(jumps.matrix), |luxury| luxury as u32);
    Ok(Box::new(Stream {
        library: Native,
        sequence: Sequence::new(cpu, jumps, luxury, Representative::Canonical),
    }))
}

impl Variant for Native {
    const DOUBLES: Option<Doubles> = Some(Doubles::truncated(53, 53));

    fn format(&self) -> &dyn Convert {
        &Bits::<BITS>
    }

    fn parameters(&self, sequence: &Sequence) -> String {
        format!("{},luxury={}", parameters::written(sequence.matrix()), sequence.luxury)
    }

    fn seed(&mut self, sequence: &mut Sequence, seed: &Seed) -> Result<Degenerate> {
        let (low, high) = seed.index()?;
        let mut index = Index::default();
        index[..12].copy_from_slice(&low.to_le_bytes()[..12]);
        index[12..].copy_from_slice(&high.to_le_bytes());
        sequence.seed(&index);
        Ok(None)
    }
}
