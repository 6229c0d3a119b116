//! The generator behind the replacement libraries for James's routines, and for EGSnrc's copy of them.

use super::luxury::{level, stride};
use super::padded::{Padded, SHORT, Unrounded};
use super::plain::{padded_digit, resumed, ring};
use super::saved::{Integers, Saved, Steps};
use super::seeding::seeded;
use crate::error::Result;
use crate::generator::{Bits, Format};
use crate::kernel::Cpu;
use crate::ranlux::encoding::Encoding;
use crate::ranlux::plain::Ranlux;
use crate::ranlux::recurrence::Recurrence;
use crate::ranlux::window::{Block, DIGIT_MASK, DIGITS, WORDS, Window, digits_of};
use crate::upstream::replacement::{BUFFER_WORDS, BlockBuffer};

/// How many blocks the buffer holds as floats, and as doubles.
const FLOAT_BLOCKS: usize = BUFFER_WORDS / WORDS;
const DOUBLE_BLOCKS: usize = BUFFER_WORDS / DIGITS;

/// Which copy of James's routine a library replaces. The numbers are those that C passes.
#[derive(Clone, Copy, PartialEq)]
pub enum Edition {
    /// CERNLIB's.
    Cernlib = 0,
    /// EGSnrc's, which has a saved state of its own, and leaves a padded 0 as it is.
    Egsnrc = 1,
    /// CERNLIB's, compiled with 8-byte reals. Its values stand in the buffer's array of doubles.
    Real8 = 2,
}

/// One generator of any [`Edition`].
pub type JamesGenerator = BlockBuffer<James>;

/// The generator at one block. C holds the bytes, so every field is an integer.
#[derive(Clone, Copy)]
pub struct James {
    block: Ranlux,
    /// The digits made from seeding to the end of this block.
    elapsed: u64,
    p: u64,
    /// The seed, or 0 in a state that was loaded.
    seed: u32,
    edition: u32,
}

impl James {
    fn is(&self, edition: Edition) -> bool {
        self.edition == edition as u32
    }

    fn most_blocks(&self) -> usize {
        if self.is(Edition::Real8) { DOUBLE_BLOCKS } else { FLOAT_BLOCKS }
    }
}

/// A block that lies 48 digits or more after a seed, and so needs no history. The slot need not be reduced.
fn without_history(words: Block, slot: u64) -> Ranlux {
    let borrow = Window::with_derived_carry(words).carry.into();
    let slot = (slot % DIGITS as u64) as u32;
    Ranlux { words, borrow, cursor: 0, slot, history: 0 }
}

impl JamesGenerator {
    /// `RLUXGO`. Returns how many values are unread.
    pub fn seed(&mut self, edition: Edition, lux: i32, seed: i32, counts: [i32; 2]) -> Result<usize> {
        let steps = Steps::of_counts(counts)?;
        let p = stride(lux.into());
        let unread = DIGITS - steps.used(p);
        let elapsed = steps.0 + unread as u64;
        let (seed, window) = seeded(seed.into());
        let mut block = Ranlux::new(window.words, window.carry);
        block.advance(elapsed.into());
        self.start(James { block, elapsed, p, seed: seed as u32, edition: edition as u32 });
        Ok(unread)
    }

    /// Just after seeding or loading, a block's borrows cannot be derived from its digits, and only the last block
    /// keeps a history of them. So the first two blocks are made singly, and `length == 0` tells `refill` to do that.
    fn start(&mut self, first: James) {
        self.last = first;
        self.length = 0;
        self.deliver_last_block(Cpu::auto_or_portable());
    }

    /// Refills the buffer, when the caller has a use for `wanted` values, and returns how many it then holds.
    pub fn refill(&mut self, wanted: usize) -> usize {
        let cpu = Cpu::auto_or_portable();
        let James { block, p, .. } = self.last;
        let wanted = if self.length == 0 { 1 } else { wanted.div_ceil(DIGITS) };
        let count = self.lengthen(wanted, self.last.most_blocks());
        self.last.elapsed = self.last.elapsed.saturating_add(count as u64 * p);
        if count == 1 {
            self.last.block.advance(p.into());
            self.deliver_last_block(cpu);
            return DIGITS;
        }

        let (encoding, outputs) = if self.last.is(Edition::Real8) {
            (Encoding::DigitFractions, DIGITS)
        } else {
            (Encoding::Words, WORDS)
        };
        let mut recurrence = Recurrence::stepping(cpu, p);
        recurrence.set(Window { words: block.words, carry: block.borrow != 0 });
        recurrence.outputs(encoding, &mut self.words[BUFFER_WORDS - count * outputs..]);
        self.last.block =
            without_history(recurrence.window().words, u64::from(block.slot) + count as u64 * p);
        self.finish_values(cpu, count);
        count * DIGITS
    }

    /// Makes the generator's current block the only one in the buffer.
    fn deliver_last_block(&mut self, cpu: Cpu) {
        let words = self.last.block.words;
        if self.last.is(Edition::Real8) {
            let doubles = digits_of(&words).map(|digit| Bits::<24>.f64(digit).to_bits());
            self.words[BUFFER_WORDS - DIGITS..].copy_from_slice(&doubles);
        } else {
            self.words[BUFFER_WORDS - WORDS..].copy_from_slice(&words);
        }
        self.finish_values(cpu, 1);
    }

    /// Completes the values of the last `count` blocks. Doubles lack only their padding.
    fn finish_values(&mut self, cpu: Cpu, count: usize) {
        if self.last.is(Edition::Real8) {
            return cpu.vectorize(
                #[inline(always)]
                || (0..count).for_each(|back| self.pad_doubles(back)),
            );
        }
        let first = BUFFER_WORDS - count * WORDS;
        let words = &self.words[first..];
        let floats = self.floats[2 * first..].as_chunks_mut::<2>().0;
        let least = cpu.vectorize(
            #[inline(always)]
            || {
                let mut least = i32::MAX;
                for (floats, &word) in floats.iter_mut().zip(words) {
                    let digits = [word & DIGIT_MASK, word >> 24 & DIGIT_MASK];
                    *floats = digits.map(|digit| Bits::<24>.f32(digit));
                    least = least.min(digits[0] as i32).min(digits[1] as i32);
                }
                least
            },
        );
        if least < SHORT as i32 {
            cpu.vectorize(
                #[inline(always)]
                || (0..count).for_each(|back| self.pad_floats(back)),
            );
        }
    }

    /// Pads the short digits of the block that lies `back` blocks before the last. One block in 170 has any.
    #[inline(always)]
    fn pad_floats(&mut self, back: usize) {
        let first = (FLOAT_BLOCKS - 1 - back) * DIGITS;
        let limit = Bits::<24>.f32(SHORT);
        if self.floats[first..][..DIGITS].iter().fold(false, |any, &value| any | (value < limit)) {
            for (i, padded) in short_digits(self.earlier(back)) {
                let stays_zero = padded == 0 && self.last.is(Edition::Egsnrc);
                self.floats[first + i] = if stays_zero { 0.0 } else { Padded::<false>.f32(padded) };
            }
        }
    }

    /// The same for doubles.
    #[inline(always)]
    fn pad_doubles(&mut self, back: usize) {
        let first = (DOUBLE_BLOCKS - 1 - back) * DIGITS;
        let limit = Bits::<24>.f64(SHORT);
        if self.words[first..][..DIGITS].iter().fold(false, |any, &bits| any | (f64::from_bits(bits) < limit))
        {
            for (i, padded) in short_digits(self.earlier(back)) {
                self.words[first + i] = Unrounded.f64(padded).to_bits();
            }
        }
    }

    /// The block that lies `back` blocks before the last.
    fn earlier(&self, back: usize) -> Ranlux {
        let James { block, p, .. } = self.last;
        if back == 0 {
            return block;
        }
        let words = if self.last.is(Edition::Real8) {
            // A double's first 24 bits after the point are its digit, with or without padding.
            let doubles: &[u64; DIGITS] = &self.words.as_chunks().0[DOUBLE_BLOCKS - 1 - back];
            let digits = doubles.map(|bits| (f64::from_bits(bits) * f64::from(1 << 24)) as u64 & DIGIT_MASK);
            Window::from_digits(&digits, false).words
        } else {
            self.words.as_chunks().0[FLOAT_BLOCKS - 1 - back]
        };
        without_history(words, u64::from(block.slot) + back as u64 * (DIGITS as u64 - p % DIGITS as u64))
    }

    /// `RLUXUT` or `get_ranlux_state`. The originals begin a block as soon as the one before is used up, so at
    /// least one value must be `unread`.
    pub fn get(&self, unread: usize) -> Integers {
        // The values that come after the next one. Only a race can make them more than the buffer holds.
        let later = unread.wrapping_sub(1).min(self.last.most_blocks() * DIGITS - 1);
        let cursor = (DIGITS - 1 - later % DIGITS) as u32;
        let (ring, used) = ring(&Ranlux { cursor, ..self.earlier(later / DIGITS) }, self.last.p);
        let saved = Saved { ring, used, p: self.last.p };
        if self.last.is(Edition::Egsnrc) { saved.write_as_egsnrc() } else { saved.write() }
    }

    /// `RLUXIN` or `set_ranlux_state`. Returns how many values are unread.
    pub fn reset(&mut self, edition: Edition, integers: &Integers) -> Result<usize> {
        let Saved { ring, used, p } =
            if edition == Edition::Egsnrc { Saved::read_as_egsnrc(integers) } else { Saved::read(integers) }?;
        self.start(James { block: resumed(ring, used)?, elapsed: 0, p, seed: 0, edition: edition as u32 });
        Ok(DIGITS - used)
    }

    /// `RLUXAT`, while at least one value is `unread`. After `RLUXIN` only the level is known, and the seed is −1.
    pub fn counts(&self, unread: usize) -> [i32; 4] {
        let James { elapsed, p, seed, .. } = self.last;
        let later = unread.saturating_sub(1);
        let ahead = (later / DIGITS) as u64 * p + (later % DIGITS) as u64 + 1;
        match Steps(elapsed.saturating_sub(ahead)).counts() {
            Some([k1, k2]) if seed != 0 => [level(p) as i32, seed as i32, k1, k2],
            _ => [level(p) as i32, -1, 0, 0],
        }
    }
}

/// The places of a block's short digits, and those digits with their padding.
fn short_digits(block: Ranlux) -> impl Iterator<Item = (usize, u64)> {
    let digits = digits_of(&block.words);
    (0..DIGITS).filter(move |&i| digits[i] < SHORT).map(move |i| (i, padded_digit(&block, i)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::lines;

    #[test]
    fn doubles_and_saved_states_are_those_of_the_stream() {
        let mut stream = crate::open("james-ranlux-real8", 12345).unwrap();
        let last = James { block: Ranlux::new([0; WORDS], false), elapsed: 0, p: 0, seed: 0, edition: 0 };
        let mut generator = JamesGenerator { floats: [0.0; _], words: [0; _], last, length: 0 };
        let mut unread = generator.seed(Edition::Real8, 3, 12345, [0, 0]).unwrap();
        for i in 0..100_000 {
            if unread == 0 {
                unread = generator.refill(1);
            }
            if i % 101 == 0 {
                assert_eq!(lines(generator.get(unread)), stream.export("rluxut").unwrap(), "{i}");
            }
            if i == 50_003 {
                assert_eq!(lines(generator.counts(unread)), stream.export("rluxat").unwrap());
                unread = generator.reset(Edition::Real8, &generator.get(unread)).unwrap();
            }
            assert_eq!(generator.words[BUFFER_WORDS - unread], stream.draw::<f64>().to_bits(), "{i}");
            unread -= 1;
        }
    }
}
