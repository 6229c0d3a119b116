//! James's RANLUX, and EGSnrc's copy of it, which has a saved state of its own and leaves a padded 0 as it is.

use super::padded::{Padded, SHORT};
use super::plain::{padded_digit, resumed, ring};
use super::{BILLION, lags, level, pack, seeded, stride, unpack};
use crate::error::{Error, Result};
use crate::generator::{Bits, Format};
use crate::kernel::Cpu;
use crate::ranlux::plain::Ranlux;
use crate::ranlux::recurrence::Recurrence;
use crate::ranlux::window::{DIGIT_MASK, DIGITS, WORDS, Window, digits_of};
use crate::upstream::replacement::check_range;
use crate::upstream::replacement::{BUFFER_WORDS, BlockBuffer};
use crate::upstream::rings::Falling;

const MOST_BLOCKS: usize = BUFFER_WORDS / WORDS;

/// One generator of James's or EGSnrc's.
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
    /// 1 for EGSnrc's generator, and 0 for James's.
    egsnrc: u32,
}

/// A block that lies 48 digits or more after a seed, and so needs no history. The slot need not be reduced.
fn settled(words: [u64; WORDS], slot: u64) -> Ranlux {
    let borrow = Window::with_derived_carry(words).carry.into();
    let slot = (slot % DIGITS as u64) as u32;
    Ranlux { words, borrow, cursor: 0, slot, history: 0 }
}

impl JamesGenerator {
    /// `RLUXGO`. Returns how many values are unread.
    pub fn seed(&mut self, egsnrc: bool, lux: i32, seed: i32, [k1, k2]: [i32; 2]) -> Result<usize> {
        let (Ok(low), Ok(high)) = (u64::try_from(k1), u64::try_from(k2)) else {
            return Err(Error::seed(format!("K1 and K2 are {k1} and {k2}, and must be 0 or more")));
        };
        let p = stride(lux.into());
        let steps = low + BILLION * high;
        let (seed, window) = seeded(seed.into());
        let unread = DIGITS as u64 - Some(steps % p).filter(|&used| used < DIGITS as u64).unwrap_or(0);
        let mut block = Ranlux::new(window.words, window.carry);
        block.advance((steps + unread).into());
        self.start(James { block, elapsed: steps + unread, p, seed: seed as u32, egsnrc: egsnrc.into() });
        Ok(unread as usize)
    }

    /// A block that is under 48 digits from a seed or a loaded state can be rewound only with its own history.
    /// So the first two are runs by themselves, which the length 0 marks.
    fn start(&mut self, first: James) {
        self.last = first;
        self.length = 0;
        self.words[BUFFER_WORDS - WORDS..].copy_from_slice(&first.block.words);
        self.convert(Cpu::auto_or_portable(), 1);
    }

    /// Makes the next run, of which the caller has a use for `wanted` values, and returns how many it has.
    pub fn refill(&mut self, wanted: usize) -> usize {
        let cpu = Cpu::auto_or_portable();
        let James { mut block, p, .. } = self.last;
        let count = self.lengthen(if self.length == 0 { 1 } else { wanted.div_ceil(DIGITS) }, MOST_BLOCKS);
        let blocks = &mut self.words.as_chunks_mut().0[MOST_BLOCKS - count..];
        if let [only] = blocks {
            block.advance(p.into());
            *only = block.words;
        } else {
            let mut recurrence = Recurrence::stepping(cpu, p);
            recurrence.set(Window { words: block.words, carry: block.borrow != 0 });
            recurrence.blocks(blocks);
            block = settled(recurrence.window().words, u64::from(block.slot) + count as u64 * p);
        }
        self.last.block = block;
        self.last.elapsed = self.last.elapsed.saturating_add(count as u64 * p);
        self.convert(cpu, count);
        count * DIGITS
    }

    /// Turns the last `count` blocks into values.
    fn convert(&mut self, cpu: Cpu, count: usize) {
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
                || (0..count).for_each(|back| self.pad(back)),
            );
        }
    }

    /// Pads the short digits of the block that lies `back` blocks before the last. One block in 170 has any.
    #[inline(always)]
    fn pad(&mut self, back: usize) {
        let index = MOST_BLOCKS - 1 - back;
        let limit = Bits::<24>.f32(SHORT);
        if self.floats.as_chunks::<DIGITS>().0[index].iter().fold(false, |any, &value| any | (value < limit))
        {
            let block = self.earlier(back);
            for (i, _) in digits_of(&block.words).into_iter().enumerate().filter(|&(_, digit)| digit < SHORT)
            {
                self.floats[index * DIGITS + i] = match padded_digit(&block, i) {
                    0 if self.last.egsnrc != 0 => 0.0,
                    padded => Padded::<false>.f32(padded),
                };
            }
        }
    }

    /// The block that lies `back` blocks before the last.
    fn earlier(&self, back: usize) -> Ranlux {
        let James { block, p, .. } = self.last;
        let slot = u64::from(block.slot) + back as u64 * (DIGITS as u64 - p % DIGITS as u64);
        if back == 0 { block } else { settled(self.words.as_chunks().0[MOST_BLOCKS - 1 - back], slot) }
    }

    /// `RLUXUT` or `get_ranlux_state`. The originals begin a block as soon as the one before is used up, so at
    /// least one value must be `unread`.
    pub fn get(&self, unread: usize) -> [i32; DIGITS + 1] {
        let later = unread.wrapping_sub(1) % (MOST_BLOCKS * DIGITS);
        let James { p, egsnrc, .. } = self.last;
        let cursor = (DIGITS - 1 - later % DIGITS) as u32;
        let (ring, used) = ring(&Ranlux { cursor, ..self.earlier(later / DIGITS) }, p);
        pack(&ring, if egsnrc != 0 { p.wrapping_sub(DIGITS as u64) } else { used as u64 + 100 * level(p) })
    }

    /// `RLUXIN` or `set_ranlux_state`. Returns how many values are unread.
    pub fn reset(&mut self, egsnrc: bool, saved: &[i32; DIGITS + 1]) -> Result<usize> {
        let digits = &saved[..DIGITS];
        let packed = saved[DIGITS];
        let ([i, j], used, p) = match lags(packed) {
            _ if !egsnrc => unpack(packed)?,
            Some((lags, discarded)) => (lags, 0, discarded + DIGITS as u64),
            None => return Err(Error::state("seeds(25)", format!("{packed} holds no valid slots"))),
        };
        check_range("seeds", digits, DIGIT_MASK)?;
        let ring = std::array::from_fn(|k| digits[k] as u64);
        let block = resumed(Falling { ring, i, j, carry: packed < 0 }, used)?;
        self.start(James { block, elapsed: 0, p, seed: 0, egsnrc: egsnrc.into() });
        Ok(DIGITS - used)
    }

    /// `RLUXAT`, while at least one value is `unread`. After `RLUXIN` only the level is known, and the seed is −1.
    pub fn counts(&self, unread: usize) -> [i32; 4] {
        let later = unread.saturating_sub(1);
        let James { elapsed, p, seed, .. } = self.last;
        let steps = elapsed.saturating_sub((later / DIGITS) as u64 * p + (later % DIGITS) as u64 + 1);
        match i32::try_from(steps / BILLION) {
            Ok(k2) if seed != 0 => [level(p) as i32, seed as i32, (steps % BILLION) as i32, k2],
            _ => [level(p) as i32, -1, 0, 0],
        }
    }
}
