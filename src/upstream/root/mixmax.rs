//! ROOT's `MixMaxEngine<N, L>`, which `TRandomMixMax`, `TRandomMixMax17` and `TRandomMixMax256` wrap.

use crate::error::{Error, Result, quoted};
use crate::generator::{Convert, Degenerate, Entry, Format, Purpose, Source};
use crate::kernel::Cpu;
use crate::mixmax::flaws::{EXTENDED, LATTICE, PERIOD, REACHES_ONE};
use crate::mixmax::lanes::delivery::Doubles;
use crate::mixmax::matrix::Matrix;
use crate::mixmax::residue::BITS;
use crate::mixmax::sequence::Sequence;
use crate::mixmax::variant::{Variant, rounded, seed_by_jump, upstream};
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::{self, join};

pub(crate) const N17: Entry = Entry {
    name: "root-mixmax17",
    summary: "ROOT's TRandomMixMax17",
    purpose: Purpose::Upstream,
    origin: "MixMaxEngine of ROOT 6.40",
    parameters: &[("luxury", "steps thrown away between blocks: 0 (default), 1 or 2")],
    seeds: "One 64-bit value (default 1). Seed 0 is degenerate, and is not taken from the clock.",
    flaws: &[PERIOD, LATTICE, EXTENDED, REACHES_ONE],
    formats: &[],
    examples: &["root-mixmax17", "root-mixmax17:luxury=2"],
    build: |spec, cpu| build(spec, cpu, Matrix::N17, &[0, 1, 2], 0),
};

pub(crate) const N240: Entry = Entry {
    name: "root-mixmax240",
    summary: "ROOT's TRandomMixMax",
    parameters: &[("luxury", "steps thrown away between blocks: only 0")],
    examples: &["root-mixmax240"],
    build: |spec, cpu| build(spec, cpu, Matrix::N240, &[0], 0),
    ..N17
};

pub(crate) const N256: Entry = Entry {
    name: "root-mixmax256",
    summary: "ROOT's TRandomMixMax256",
    parameters: &[("luxury", "steps thrown away between blocks: 0, 2 (default), 4 or 5")],
    flaws: &[PERIOD, LATTICE, REACHES_ONE],
    examples: &["root-mixmax256"],
    build: |spec, cpu| build(spec, cpu, Matrix::N256, &[0, 2, 4, 5], 2),
    ..N17
};

#[derive(Clone, Copy)]
pub(super) struct Root;

/// `levels` are the values of L that ROOT has for this matrix.
fn build(spec: &Spec, cpu: Cpu, matrix: Matrix, levels: &[u32], default: u32) -> Result<Box<dyn Source>> {
    let level = |given: &str| {
        levels.iter().copied().find(|&level| text::integer(given) == Some(level.into())).ok_or_else(|| {
            let name = spec.name;
            let given = quoted(given);
            let levels = join(levels, ", ");
            let n = matrix.n;
            Error::spec(format!(
                "{name}: luxury is {given}, and ROOT has only {levels}; mixmax:n={n} has more"
            ))
        })
    };
    Ok(upstream(Root, matrix, spec.get("luxury").map_or(Ok(default), level)?, cpu))
}

impl Variant for Root {
    const DOUBLES: Option<Doubles> = Some(Doubles::ROUNDED);

    fn format(&self) -> &dyn Convert {
        self
    }

    fn parameters(&self, sequence: &Sequence) -> String {
        format!("luxury={}", sequence.luxury)
    }

    fn seed(&mut self, sequence: &mut Sequence, seed: &Seed) -> Result<Degenerate> {
        Ok(seed_by_jump(sequence, (seed.one(1, Seed::ANY_64_BITS)? as u64).into()))
    }
}

impl Format for Root {
    #[inline(always)]
    fn width(self) -> u32 {
        BITS
    }

    #[inline(always)]
    fn f64(self, output: u64) -> f64 {
        rounded(output)
    }

    #[inline(always)]
    fn f32(self, output: u64) -> f32 {
        rounded(output) as f32
    }
}
