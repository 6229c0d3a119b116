//! Stepping on lanes: each lane really makes every word between its blocks, by the steps of `carry_free`.
//!
//! A step needs the words just before it, so lanes cannot share neighbouring blocks. A run is split into as many
//! consecutive parts as there are lanes (block splitting), and the caller starts each part with one scalar product.
//! Lüscher's four generators are four lanes as they stand, and their outputs take turns just as a vector holds
//! them, so they need neither that start nor a transposition.

use super::batch::{Batch, MAX_LANES, Windows};
use super::carry_free::Schedule;
use crate::kernel::{Cpu, Job, Lanes, Words};
use crate::ranlux::encoding::{Encoding, unit};
use crate::ranlux::window::{DIGITS, WORDS};

/// Lüscher's generators.
pub(in crate::ranlux) const FOUR: usize = 4;

/// A block was in doubt, so nothing that the run wrote is to be used.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::ranlux) struct Doubt;

/// Lane l fills part l of `out` with the blocks, `p` digits apart, that follow its window in `batch`. It leaves the
/// last of them there.
pub(in crate::ranlux) fn consecutive(
    cpu: Cpu,
    p: usize,
    batch: &mut Batch,
    encoding: Encoding,
    out: &mut [u64],
) -> Result<(), Doubt> {
    let part = out.len() / cpu.lanes();
    let blocks = part / encoding.outputs();
    let writer = Consecutive { encoding, part, out };
    cpu.run(Steps { schedule: Schedule::new(p), blocks, batch, writer })
}

/// The same for Lüscher's generators, with an encoding that leaves nothing out. Two lanes are the generators from
/// `first` on, four are all of them, and eight are all of them in each half of `out`.
pub(in crate::ranlux) fn interleaved(
    cpu: Cpu,
    p: usize,
    batch: &mut Batch,
    first: usize,
    encoding: Encoding,
    out: &mut [u64],
) -> Result<(), Doubt> {
    let part = out.len() / cpu.lanes().div_ceil(FOUR);
    let blocks = part / (FOUR * encoding.outputs());
    let writer = Interleaved { encoding, first, part, out };
    cpu.run(Steps { schedule: Schedule::new(p), blocks, batch, writer })
}

struct Steps<'a, W> {
    schedule: Schedule,
    /// For each lane.
    blocks: usize,
    batch: &'a mut Batch,
    writer: W,
}

impl<W: Writer> Job for Steps<'_, W> {
    type Output = Result<(), Doubt>;

    const PREFERS_SSE2: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        // Only a vector whose address escapes makes the compiler align the stack for those that spill.
        std::hint::black_box(&lanes.splat(0));
        let Self { schedule, blocks, batch, mut writer } = self;
        let mut windows = batch.load(lanes);
        for block in 0..blocks {
            let (moved, doubt) = schedule.moved(lanes, windows);
            windows = moved;
            if doubt.any_negative() {
                return Err(Doubt);
            }
            writer.write(lanes, block, &windows);
        }
        batch.store(windows);
        Ok(())
    }
}

/// Where the lanes' blocks go.
trait Writer {
    fn write<L: Lanes>(&mut self, lanes: L, block: usize, windows: &Windows<L::Words>);
}

struct Consecutive<'a> {
    encoding: Encoding,
    part: usize,
    out: &'a mut [u64],
}

impl Writer for Consecutive<'_> {
    #[inline(always)]
    fn write<L: Lanes>(&mut self, lanes: L, block: usize, windows: &Windows<L::Words>) {
        self.encoding.store(
            lanes,
            windows,
            &mut self.out[block * self.encoding.outputs()..],
            Some(self.part),
        );
    }
}

struct Interleaved<'a> {
    encoding: Encoding,
    first: usize,
    part: usize,
    out: &'a mut [u64],
}

impl Writer for Interleaved<'_> {
    #[inline(always)]
    fn write<L: Lanes>(&mut self, lanes: L, block: usize, windows: &Windows<L::Words>) {
        match self.encoding {
            Encoding::Words => self.units::<L, WORDS, false>(lanes, block, &windows.words),
            Encoding::WordFractions => self.units::<L, WORDS, true>(lanes, block, &windows.words),
            Encoding::Digits => self.units::<L, DIGITS, false>(lanes, block, &windows.words),
            Encoding::DigitFractions => self.units::<L, DIGITS, true>(lanes, block, &windows.words),
            _ => unreachable!("Lüscher's generators deliver whole windows"),
        }
    }
}

impl Interleaved<'_> {
    #[inline(always)]
    fn units<L: Lanes, const UNITS: usize, const FRACTIONS: bool>(
        &mut self,
        lanes: L,
        block: usize,
        words: &[L::Words; WORDS],
    ) {
        let width = L::COUNT.min(FOUR);
        let at = block * FOUR * UNITS + self.first;
        let length = FOUR * (UNITS - 1) + width;
        let (early, late) = self.out.split_at_mut(self.part);
        let early = &mut early[at..][..length];
        let late = if L::COUNT > FOUR { &mut late[at..][..length] } else { late };
        for i in 0..UNITS {
            let unit = unit(lanes, words, i, (48 * WORDS / UNITS) as u32, FRACTIONS);
            if L::COUNT <= FOUR {
                unit.store(&mut early[FOUR * i..]);
            } else {
                let mut halves = [0; MAX_LANES];
                unit.store(&mut halves);
                early[FOUR * i..][..FOUR].copy_from_slice(&halves[..FOUR]);
                late[FOUR * i..][..FOUR].copy_from_slice(&halves[FOUR..]);
            }
        }
    }
}
