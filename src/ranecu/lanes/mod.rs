//! Many draws at once. The vectors make all but the last few, which are single steps.

mod powers;

use powers::Powers;

use super::pair::{Pair, flat};
use super::step::draw;
use crate::kernel::Cpu;

/// The fewest draws that repay a start of the vectors.
const LEAST: usize = 8;

/// Fills `out` with the next outputs.
pub(crate) fn fill_outputs(cpu: Cpu, pair: &mut Pair, out: &mut [u64]) {
    fill::<false>(cpu, pair, out);
}

/// Fills `out` with the bits of the next doubles.
#[inline]
pub(crate) fn fill_flats(cpu: Cpu, pair: &mut Pair, out: &mut [u64]) {
    fill::<true>(cpu, pair, out);
}

#[inline(always)]
fn fill<const FLAT: bool>(cpu: Cpu, pair: &mut Pair, out: &mut [u64]) {
    let (whole, rest) = out.split_at_mut(out.len() - out.len() % LEAST);
    let mut now = if whole.is_empty() { *pair } else { cpu.run(Powers::<FLAT> { pair: *pair, out: whole }) };
    for value in rest {
        let output = draw(&mut now);
        *value = if FLAT { flat(output).to_bits() } else { output.into() };
    }
    *pair = now;
}
