//! Lüscher's four generators, whose outputs take turns.

use super::costs::Costs;
use super::encoding::{Encoding, unit};
use super::lanes::batch::Batch;
use super::lanes::stepping::{self, Doubt, FOUR};
use super::multiplier::LONGEST_PART;
use super::recurrence::Recurrence;
use super::scratch::{SCRATCH, with_scratch};
use super::window::{DIGITS, WORDS, Window};
use crate::kernel::{Cpu, Job, Lanes};

/// Fills `out` with the next blocks of four `generators` at luxury `p`. The encoding leaves nothing out.
pub(crate) fn outputs(generators: &mut [Recurrence], p: u64, encoding: Encoding, out: &mut [u64]) {
    let block = FOUR * encoding.outputs();
    for out in out.chunks_mut(LONGEST_PART * block) {
        let cpu =
            Costs::stepping_four(generators[0].cpu(), p, out.len() / block, generators[0].has_started());
        if cpu.is_none_or(|cpu| step_together(cpu, generators, p, encoding, out).is_err()) {
            out.chunks_mut(SCRATCH / FOUR * block).for_each(|out| make_apart(generators, encoding, out));
        }
        encoding.mend_zeros(out);
    }
}

/// Gives each generator a lane, or two. If a block is in doubt, the generators stay where they were.
pub(super) fn step_together(
    cpu: Cpu,
    generators: &mut [Recurrence],
    p: u64,
    encoding: Encoding,
    out: &mut [u64],
) -> Result<(), Doubt> {
    let width = cpu.lanes().min(FOUR);
    let half = out.len() / (FOUR * encoding.outputs()) / 2;
    let mut ends = [Window::UNIT; FOUR];
    for first in (0..FOUR).step_by(width) {
        let mut batch = Batch::EMPTY;
        for (lane, generator) in generators[first..][..width].iter().enumerate() {
            generator.split(half, (lane..cpu.lanes()).step_by(FOUR), &mut batch);
        }
        stepping::interleaved(cpu, p as usize, &mut batch, first, encoding, out)?;
        for (end, lane) in ends[first..].iter_mut().zip(cpu.lanes() - width..cpu.lanes()) {
            *end = batch.window(lane);
        }
    }
    generators.iter_mut().zip(ends).for_each(|(generator, end)| generator.set(end));
    Ok(())
}

/// Lets each generator make a run of its own, and then interleaves the runs.
fn make_apart(generators: &mut [Recurrence], encoding: Encoding, out: &mut [u64]) {
    let count = out.len() / (FOUR * encoding.outputs());
    with_scratch(|scratch| {
        let runs = &mut scratch[..FOUR * count];
        for (generator, run) in generators.iter_mut().zip(runs.chunks_mut(count)) {
            generator.blocks(run);
        }
        generators[0].cpu().run(Interleave { runs: runs.as_flattened(), encoding, out });
    });
}

/// Takes outputs in turn from four equal runs of words.
struct Interleave<'a> {
    runs: &'a [u64],
    encoding: Encoding,
    out: &'a mut [u64],
}

impl Job for Interleave<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        match self.encoding.outputs() {
            WORDS => self.by::<L, 1>(lanes),
            _ => self.by::<L, { DIGITS / WORDS }>(lanes),
        }
    }
}

impl Interleave<'_> {
    /// A word gives `UNITS` outputs.
    #[inline(always)]
    fn by<L: Lanes, const UNITS: usize>(self, lanes: L) {
        let length = self.runs.len() / FOUR;
        let stride = FOUR * UNITS;
        let fractions = matches!(self.encoding, Encoding::WordFractions | Encoding::DigitFractions);
        for at in (0..length).step_by(L::COUNT) {
            // An odd number of blocks is no whole number of eight words; the last vector then overlaps.
            let at = at.min(length - L::COUNT);
            let mut words = [lanes.splat(0); FOUR];
            for (run, word) in words.iter_mut().enumerate() {
                *word = lanes.load(&self.runs[run * length + at..]);
            }
            let to = &mut self.out[stride * at..][..stride * L::COUNT];
            for i in 0..UNITS {
                let mut columns = words;
                for column in &mut columns {
                    *column = unit(lanes, &[*column], i, 48 / UNITS as u32, fractions);
                }
                lanes.store_transposed(columns, &mut to[FOUR * i..], stride);
            }
        }
    }
}
