//! The generator behind the replacement libraries for Lüscher's routines.

use std::array::from_fn;
use std::mem::MaybeUninit;
use std::sync::atomic::{Ordering, compiler_fence};

use super::saved::{
    LANES, OLD_SIZE, Rows, SIZE, Saved, THREAD_SIZE, WORD_STEPS, block, digits, rows_of, window,
};
use super::seeding::seeded;
use crate::error::{Error, Result};
use crate::generator::{Bits, Convert, Kind};
use crate::kernel::Cpu;
use crate::ranlux::encoding::Encoding;
use crate::ranlux::interleave;
use crate::ranlux::recurrence::Recurrence;
use crate::ranlux::window::{WORD_MASK, WORDS, Window};
use crate::upstream::replacement::{BUFFER_WORDS, BlockBuffer};

const MOST_BLOCKS: usize = BUFFER_WORDS / (LANES * WORDS);
const LAST_BLOCK: usize = BUFFER_WORDS - LANES * WORDS;

/// One `ranlxs` or `ranlxd` generator.
pub type LuscherGenerator = BlockBuffer<Luscher>;

/// What the four lanes hold beside the words of a block. C holds the bytes, so every field is an integer.
#[derive(Clone, Copy)]
pub struct Luscher {
    carries: [i32; LANES],
    /// The slot of the oldest word in upstream's rings.
    oldest: usize,
    word_steps: u64,
    /// 1 for `ranlxd`, and 0 for `ranlxs`.
    doubles: u32,
}

/// The carries of [`Window::with_derived_carry`]. Two rows decide them, unless they tie in some lane.
#[inline(always)]
fn derived_carries(rows: &Rows) -> [i32; LANES] {
    #[cold]
    fn tied(rows: Rows) -> [i32; LANES] {
        from_fn(|lane| Window::with_derived_carry(from_fn(|i| rows[i][lane])).carry.into())
    }
    if (0..LANES).fold(false, |any, lane| any | (rows[6][lane] == rows[11][lane])) {
        return tied(*rows);
    }
    from_fn(|lane| (rows[6][lane] < rows[11][lane]).into())
}

impl LuscherGenerator {
    /// `rlxs_init` or `rlxd_init`, which leave nothing unread.
    pub fn seed(&mut self, doubles: bool, level: i32, seed: i64) -> Result<usize> {
        let lowest = i32::from(doubles);
        if !(lowest..=2).contains(&level) {
            return Err(Error::spec(format!("the luxury level is {level}, and must be from {lowest} to 2")));
        }
        if !(1..=i32::MAX.into()).contains(&seed) {
            return Err(Error::seed(format!("the seed is {seed}, and must be from 1 to 2^31 - 1")));
        }
        self.words[LAST_BLOCK..].copy_from_slice(rows_of(&seeded(seed as u32, doubles)).as_flattened());
        let word_steps = WORD_STEPS[level as usize];
        self.start(Luscher { carries: [0; LANES], oldest: 0, word_steps, doubles: doubles.into() });
        Ok(0)
    }

    /// Starts afresh from the words in the buffer's last block, and turns them into values.
    fn start(&mut self, lanes: Luscher) {
        let cpu = Cpu::auto_or_portable();
        match lanes.doubles {
            0 => self.make_floats(cpu, LAST_BLOCK),
            _ => Bits::<48>.convert(cpu, Kind::F64, &mut self.words[LAST_BLOCK..]),
        }
        self.last = lanes;
        self.length = 1;
    }

    /// Refills the buffer, when the caller has a use for `wanted` values, and returns how many it then holds.
    pub fn refill(&mut self, wanted: usize) -> usize {
        let cpu = Cpu::auto_or_portable();
        let Luscher { carries, oldest, word_steps, doubles } = self.last;
        let p = 2 * word_steps;
        let doubles = doubles != 0;
        let blocks = self.lengthen(wanted.div_ceil(block(doubles)), MOST_BLOCKS);
        let rows = self.rows(0, doubles);
        let mut lanes = [(); LANES].map(|()| Recurrence::stepping(cpu, p));
        lanes.iter_mut().enumerate().for_each(|(k, lane)| lane.set(window(&rows, &carries, k)));

        let first = BUFFER_WORDS - blocks * LANES * WORDS;
        let encoding = if doubles { Encoding::WordFractions } else { Encoding::Words };
        interleave::outputs(&mut lanes, p, encoding, &mut self.words[first..]);
        if !doubles {
            self.make_floats(cpu, first);
        }
        self.last.carries = from_fn(|k| lanes[k].window().carry.into());
        self.last.oldest = oldest.wrapping_add(blocks * word_steps as usize) % WORDS;
        blocks * block(doubles)
    }

    /// Makes the values of `ranlxs` from the `first` word on.
    fn make_floats(&mut self, cpu: Cpu, first: usize) {
        let rows = self.words[first..].as_chunks().0;
        let floats = self.floats[2 * first..].as_chunks_mut().0;
        cpu.vectorize(
            #[inline(always)]
            || {
                for (floats, row) in floats.iter_mut().zip(rows) {
                    // A row is a vector already. Without this, the compiler transposes four rows there and back.
                    compiler_fence(Ordering::SeqCst);
                    *floats = digits(row).map(|digit| digit as f32 / (1 << 24) as f32);
                }
            },
        );
    }

    /// The words of the block that lies `back` blocks before the last.
    #[inline(always)]
    fn rows(&self, back: usize, doubles: bool) -> Rows {
        let stored: &Rows = &self.words.as_chunks().0.as_chunks().0[MOST_BLOCKS - 1 - back];
        let mut rows = *stored;
        for word in rows.as_flattened_mut() {
            // For a double x, the significand of 1 + x is the word followed by four zeros.
            *word = WORD_MASK & if doubles { (1.0 + f64::from_bits(*word)).to_bits() >> 4 } else { *word };
        }
        rows
    }

    /// Writes the `array` that its length stands for: 102 integers for one thread of openQCD 2.4, 104 for version 3.4,
    /// and 105 for the versions before it. Returns the word steps of a block, which the first kind leaves out.
    pub fn get(&self, unread: usize, array: &mut [MaybeUninit<i32>]) -> Result<usize> {
        if !matches!(array.len(), THREAD_SIZE | SIZE | OLD_SIZE) {
            return Err(Error::state("size", "an array has 102, 104 or 105 integers"));
        }
        Cpu::auto_or_portable().vectorize(
            #[inline(always)]
            || match self.last.doubles {
                0 => self.save(false, unread, array),
                _ => self.save(true, unread, array),
            },
        );
        Ok(self.last.word_steps as usize)
    }

    #[inline(always)]
    fn save(&self, doubles: bool, unread: usize, array: &mut [MaybeUninit<i32>]) {
        let Luscher { carries, oldest, word_steps, .. } = self.last;
        let block = block(doubles);
        let back = unread / block % MOST_BLOCKS;
        let rows = self.rows(back, doubles);
        let carries = if back == 0 { carries } else { derived_carries(&rows) };
        let oldest = oldest.wrapping_add(back * (WORDS - word_steps as usize % WORDS)) % WORDS;
        let used = block - unread % block;
        Saved { rows, carries, word_steps, oldest, used }.write(doubles, array, MaybeUninit::new);
    }

    /// Goes on from either stand-alone array, or openQCD 2.4's of one thread. Returns how many values are unread.
    pub fn reset(&mut self, doubles: bool, array: &[i32]) -> Result<usize> {
        let (lanes, used) = Cpu::auto_or_portable().vectorize(
            #[inline(always)]
            || {
                let Saved { rows, carries, word_steps, oldest, used } = Saved::read(array, doubles)?;
                self.words[LAST_BLOCK..].copy_from_slice(rows.as_flattened());
                Ok::<_, Error>((Luscher { carries, oldest, word_steps, doubles: doubles.into() }, used))
            },
        )?;
        self.start(lanes);
        Ok(block(doubles) - used)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_that_tie_have_the_carries_of_their_windows() {
        for tied_lane in 0..=LANES {
            let mut rows: Rows = from_fn(|i| from_fn(|lane| ((7 * i + 5 * lane) % 13) as u64));
            if tied_lane < LANES {
                rows[11][tied_lane] = rows[6][tied_lane];
                rows[5][tied_lane] = 0;
                rows[10][tied_lane] = 1;
            }
            let expected =
                from_fn(|lane| i32::from(Window::with_derived_carry(rows.map(|row| row[lane])).carry));
            assert_eq!(derived_carries(&rows), expected);
        }
    }
}
