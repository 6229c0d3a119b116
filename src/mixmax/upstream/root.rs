//! ROOT's `MixMaxEngine<N, L>`, which `TRandomMixMax`, `TRandomMixMax17` and `TRandomMixMax256` wrap.

use crate::error::{Error, Result, quoted};
use crate::generator::{Convert, Degenerate, Format, Source};
use crate::kernel::Cpu;
use crate::mixmax::lanes::delivery::Doubles;
use crate::mixmax::matrix::Matrix;
use crate::mixmax::residue::BITS;
use crate::mixmax::sequence::Sequence;
use crate::mixmax::variant::{Variant, rounded, seed_by_jump, upstream};
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::{self, join};

#[derive(Clone, Copy)]
struct Root;

/// `levels` are the values of L that ROOT has for this matrix.
pub fn build(spec: &Spec, cpu: Cpu, matrix: Matrix, levels: &[u32], default: u32) -> Result<Box<dyn Source>> {
    let level = |given: &str| {
        levels.iter().copied().find(|&level| text::integer(given) == Some(level.into())).ok_or_else(|| {
            let (name, given, levels, n) = (spec.name, quoted(given), join(levels, ", "), matrix.n);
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
