//! The cursor that turns blocks into outputs. All RANLUX streams share it but Sibidanov's and CLHEP's 64-bit one.

use std::mem::MaybeUninit;

use super::checkpoint::{read_window, save_window};
use super::degeneracy::{degenerate, refuse_fixed_point};
use super::encoding::Encoding;
use super::interleave;
use super::lanes::product::FIRST_ROUND;
use super::layout::{Layout, Unit};
use super::padding::{first_with_short_digit, pad};
use super::recurrence::Recurrence;
use super::scratch::SCRATCH;
use super::window::{Block, DIGIT_MASK, DIGITS, WORDS, Window, digit};
use crate::error::Result;
use crate::generator::{Degenerate, Sizes};
use crate::kernel::cast::initialised;
use crate::kernel::{Cpu, power_of_two};
use crate::text::checkpoint::{Reader, Writer};

/// [`Sequence::elapsed`] when it is not known, or too great to matter.
pub(crate) const LONG_AGO: u64 = u64::MAX;

/// `G` generators whose outputs take turns: one, or Lüscher's four.
#[derive(Clone)]
pub(crate) struct Sequence<const G: usize> {
    pub layout: Layout,
    generators: [Recurrence; G],
    /// The outputs taken from the current block. The next block is begun only when it is needed.
    pub used: usize,
    /// Where the oldest digit would lie in upstream's ring of 24.
    pub slot: usize,
    /// The digits made since seeding.
    pub elapsed: u64,
}

impl<const G: usize> Sequence<G> {
    pub fn new(cpu: Cpu, layout: Layout) -> Self {
        let generator = Recurrence::stepping(cpu, layout.p);
        Self { layout, generators: std::array::from_fn(|_| generator.clone()), used: 0, slot: 0, elapsed: 0 }
    }

    pub fn generator(&self) -> &Recurrence {
        &self.generators[0]
    }

    pub fn window(&self) -> &Window {
        self.generator().window()
    }

    pub fn windows(&self) -> [Window; G] {
        std::array::from_fn(|g| *self.generators[g].window())
    }

    /// The outputs of a block.
    pub fn block(&self) -> usize {
        G * self.layout.outputs
    }

    pub fn set_stride(&mut self, p: u64) {
        if p != self.layout.p {
            *self = Self::new(self.generator().cpu(), Layout { p, ..self.layout });
        }
    }

    /// Starts from seeded windows, of whose block `used` outputs count as taken.
    pub fn start(&mut self, windows: [Window; G], used: usize) -> Degenerate {
        self.generators.iter_mut().zip(windows).for_each(|(generator, window)| generator.set(window));
        self.used = used;
        self.slot = 0;
        self.elapsed = 0;
        degenerate(&windows[0])
    }

    /// Goes on from upstream's saved windows, which it read from the named field.
    pub fn resume(&mut self, field: &str, windows: [Window; G], slot: usize, used: usize) -> Result<()> {
        windows.iter().try_for_each(|window| refuse_fixed_point(field, window))?;
        self.start(windows, used);
        self.slot = slot;
        self.elapsed = LONG_AGO;
        Ok(())
    }

    /// This position as most libraries save it. They discard as soon as a block is used up, where we wait for the
    /// next draw.
    pub fn eager(&self) -> Self {
        let mut sequence = self.clone();
        sequence.begin_block();
        sequence
    }

    fn begin_block(&mut self) {
        if self.used == self.block() {
            self.advance(0, self.layout.p - (self.layout.outputs * self.layout.step()) as u64);
            self.used = 0;
        }
    }

    pub fn advance(&mut self, blocks: u128, steps: u64) {
        self.generators.iter_mut().for_each(|generator| generator.advance(blocks, steps));
        self.count(blocks, steps);
    }

    /// Keeps `slot` and `elapsed` up to date with a move of the generators.
    fn count(&mut self, blocks: u128, steps: u64) {
        let p = self.layout.p;
        let ring = DIGITS as u64;
        self.slot = ((self.slot as u64 + (blocks % u128::from(ring)) as u64 * (p % ring) + steps % ring)
            % ring) as usize;
        let strides = u64::try_from(blocks).unwrap_or(LONG_AGO).saturating_mul(p);
        self.elapsed = self.elapsed.saturating_add(strides).saturating_add(steps);
    }

    pub fn skip(&mut self, n: u128) {
        let (blocks, used) = cursor_after(self.used, self.block(), n);
        let step = if self.layout.running { self.layout.step() } else { 0 };
        let from = (self.used * step) as u64;
        let to = (used * step) as u64;
        match to.checked_sub(from) {
            Some(steps) => self.advance(blocks, steps),
            None => self.advance(blocks - 1, self.layout.p - (from - to)),
        }
        self.used = used;
    }

    pub fn sizes(&self) -> Sizes {
        let block = self.block();
        let batch = block * self.generator().cpu().lanes();
        let buffer = self.layout.outputs * SCRATCH;
        // Where nothing is thrown away, a refill costs more than several blocks.
        let block = if self.layout.p == DIGITS as u64 { block * (120 / block) } else { block };
        Sizes { block, batch: batch.max(block), buffer, piece: 384 * self.layout.outputs, ..Sizes::ANY }
    }

    pub fn generate(&mut self, out: &mut [u64]) -> usize {
        let block = self.block();
        let mut made = 0;
        if self.layout.unit == Unit::PaddedWithByte {
            while out.len() - made >= block {
                self.begin_block();
                made += self.rest_of_block(&mut out[made..]);
            }
            return made;
        }
        if self.used < block && out.len() >= block {
            made = self.rest_of_block(out);
        }
        made + self.whole_blocks(self.layout.encoding(), &mut out[made..])
    }

    /// [`Self::generate`] with each output as a fraction of 1, if whole blocks come next and have such an encoding.
    pub fn generate_fractions(&mut self, out: &mut [u64]) -> Option<usize> {
        let encoding = match (self.layout.unit, self.layout.encoding()) {
            _ if self.used < self.block() || self.generator().cpu().is_reference() => return None,
            (Unit::Words, Encoding::Words) => Encoding::WordFractions,
            (Unit::Digits, Encoding::Digits) => Encoding::DigitFractions,
            _ => return None,
        };
        Some(self.whole_blocks(encoding, out))
    }

    fn whole_blocks(&mut self, encoding: Encoding, out: &mut [u64]) -> usize {
        let block = self.block();
        let blocks = self.generator().convenient(out.len() / block);
        let out = &mut out[..blocks * block];
        if G > 1 {
            interleave::outputs(&mut self.generators, self.layout.p, encoding, out);
        } else if self.layout.unit == Unit::Padded {
            out.chunks_mut(SCRATCH * block).for_each(|out| self.padded_blocks(out));
        } else {
            self.generators[0].outputs(encoding, out);
        }
        self.count(blocks as u128, 0);
        out.len()
    }

    /// Delivers the unread outputs of the current block.
    fn rest_of_block(&mut self, out: &mut [u64]) -> usize {
        let Layout { p, unit, running, .. } = self.layout;
        let out = &mut out[..self.block() - self.used];
        let pick = |words: &Block, i: usize| if unit == Unit::Words { words[i] } else { digit(words, i) };
        if running {
            let earlier = *self.window();
            let next = self.generator().after(&earlier, 0, DIGITS as u64);
            out.iter_mut().enumerate().for_each(|(i, output)| *output = pick(&next.words, i));
            self.advance(0, (out.len() * self.layout.step()) as u64);
            if matches!(unit, Unit::Padded | Unit::PaddedWithByte) {
                pad(out, || earlier);
            }
            if unit == Unit::PaddedWithByte {
                // The byte is of the oldest digit after the draw, and after the last come the discards.
                let after_block = self.generator().after(self.window(), 0, p - DIGITS as u64);
                let oldest =
                    (1..out.len()).map(|i| digit(&earlier.words, i)).chain([digit(&after_block.words, 0)]);
                out.iter_mut().zip(oldest).for_each(|(output, oldest)| *output |= (oldest >> 8 & 0xff) << 48);
            }
        } else {
            let outputs = out.iter_mut().zip(self.used..);
            outputs.for_each(|(output, i)| *output = pick(&self.generators[i % G].window().words, i / G));
        }
        self.used = self.block();
        out.len()
    }

    /// Makes whole blocks of digits, and then pads the few that are short. The padding may be a discarded digit,
    /// which is computed again from the block before.
    fn padded_blocks(&mut self, out: &mut [u64]) {
        let before = *self.window();
        let cpu = self.generator().cpu();
        self.generators[0].outputs(Encoding::Digits, out);
        let window = |padded: [u64; DIGITS]| {
            Window::with_derived_carry(
                Window::from_digits(&padded.map(|digit| digit & DIGIT_MASK), false).words,
            )
        };
        let blocks = out.as_chunks_mut::<DIGITS>().0;
        let mut j = 0;
        while let Some(ahead) = first_with_short_digit(cpu, &blocks[j..]) {
            j += ahead;
            let previous = j.checked_sub(1).map_or(before, |j| window(blocks[j]));
            pad(&mut blocks[j], || self.generator().after(&previous, 0, self.layout.p - DIGITS as u64));
            j += 1;
        }
    }

    pub fn save(&self, fields: &mut Writer) {
        self.windows().iter().for_each(|window| save_window(fields, window));
        fields.number("used", self.used as u64);
    }

    pub fn restore(&mut self, fields: &mut Reader, zero_is_seedable: bool) -> Result<()> {
        for generator in &mut self.generators {
            generator.set(read_window(fields, zero_is_seedable)?);
        }
        self.used = fields.number("used", 0..=self.block() as u64)? as usize;
        Ok(())
    }
}

/// For streams that deliver every word of each window.
impl Sequence<1> {
    /// The most outputs that [`Self::generate_exactly`] makes in one round of the lanes.
    pub(super) const SHORT_RUN: usize = FIRST_ROUND * WORDS;

    /// The sequence at `generator`'s window, of which `used` words are taken.
    #[inline]
    pub(super) fn at(generator: Recurrence, layout: Layout, used: usize) -> Self {
        Self { layout, generators: [generator], used, slot: 0, elapsed: 0 }
    }

    /// Fills all of `out`, and may stop within a block. Nothing is made ahead, so nothing needs a buffer.
    ///
    /// The `encoding` is that of words or of their fractions.
    #[inline]
    pub fn generate_exactly(&mut self, encoding: Encoding, out: &mut [u64]) {
        let (begun, rest) = out.split_at_mut(out.len().min(WORDS - self.used));
        let mut block = [0; WORDS];
        encoding.store_one(self.window(), &mut block);
        encoding.mend_zeros(&mut block);
        begun.iter_mut().zip(&block[self.used..]).for_each(|(to, &output)| *to = output);
        self.used += begun.len();

        let batch = WORDS * self.generator().cpu().lanes();
        let in_place = if rest.len() > Self::SHORT_RUN { rest.len() / batch * batch } else { 0 };
        let (batches, last) = rest.split_at_mut(in_place);
        if !batches.is_empty() {
            self.whole_blocks(encoding, batches);
        }
        if !last.is_empty() {
            self.short_run(encoding, last);
        }
    }

    /// Makes whole batches on the stack, and goes back to the block in which `out` ends.
    #[inline]
    fn short_run(&mut self, encoding: Encoding, out: &mut [u64]) {
        let generator = &mut self.generators[0];
        let lanes = generator.cpu().lanes();
        let needed = out.len().div_ceil(WORDS);
        let made = if needed < lanes { needed } else { needed.next_multiple_of(lanes) };
        let mut room = [MaybeUninit::uninit(); Self::SHORT_RUN];
        let outputs = initialised(&mut room[..made * WORDS]);
        generator.outputs(encoding, outputs);
        if made > needed {
            let last: Block = outputs.as_chunks().0[needed - 1];
            let word_of = |fraction| (f64::from_bits(fraction) * power_of_two(48)) as i64 as u64;
            let words = if encoding == Encoding::Words { last } else { last.map(word_of) };
            generator.set(Window::with_derived_carry(words));
        }
        out.copy_from_slice(&outputs[..out.len()]);
        self.used = out.len() - (needed - 1) * WORDS;
        self.count(needed as u128, 0);
    }
}

/// Where a skip of `n` outputs leads, if a block has `block` outputs and `used` of the current one are taken.
/// Returns how many new blocks it begins, and how many outputs of the last are then taken.
pub(crate) fn cursor_after(used: usize, block: usize, n: u128) -> (u128, usize) {
    let Some(beyond) = n.checked_sub((block - used) as u128 + 1) else { return (0, used + n as usize) };
    (beyond / block as u128 + 1, (beyond % block as u128) as usize + 1)
}
