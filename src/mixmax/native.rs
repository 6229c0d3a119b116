//! Luxrand's own MIXMAX: any matrix, canonical residues, and a separate sequence for every seed and stream.

use super::jump::Index;
use super::lanes::delivery::Doubles;
use super::parameters;
use super::residue::BITS;
use super::sequence::{Sequence, Words};
use super::variant::{Mixmax, Variant};
use crate::error::Result;
use crate::generator::{Bits, Convert, Degenerate, Source};
use crate::kernel::Cpu;
use crate::seed::Seed;
use crate::spec::Spec;

/// Every step that is thrown away is computed, so this bounds the time of one draw.
const HIGHEST_LUXURY: i128 = 1000;

#[derive(Clone)]
struct Native;

pub fn build(spec: &Spec, cpu: Cpu) -> Result<Box<dyn Source>> {
    let luxury = spec.integer("luxury", 0..=HIGHEST_LUXURY)?;
    let jumps = parameters::matrix(spec)?;
    let luxury = luxury.map_or_else(|| parameters::default_luxury(jumps.matrix), |luxury| luxury as u32);
    Ok(Box::new(Mixmax { library: Native, sequence: Sequence::new(cpu, jumps, luxury, Words::Canonical) }))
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
