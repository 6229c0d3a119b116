//! Lüscher's four generators, and the arrays of `rlxs_get` and `rlxd_get`.

use std::array::from_fn;
use std::mem::MaybeUninit;
use std::sync::atomic::{Ordering, compiler_fence};

use super::{LANES, RINGS, WORD_STEPS, old_position, seeded, stride};
use crate::error::{Error, Result};
use crate::generator::{Bits, Convert, Kind};
use crate::kernel::Cpu;
use crate::ranlux::degeneracy::refuse_fixed_point;
use crate::ranlux::encoding::Encoding;
use crate::ranlux::interleave;
use crate::ranlux::recurrence::Recurrence;
use crate::ranlux::window::{DIGIT_MASK, DIGITS, WORD_MASK, WORDS, Window};
use crate::upstream::replacement::check_range;
use crate::upstream::replacement::{BUFFER_WORDS, BlockBuffer};
use crate::upstream::rings::{last_taken, redundant, used_between};

/// The words of a block. Word `i` of each lane is in row `i`.
type Rows = [[u64; LANES]; WORDS];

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

/// The values of a block.
const fn block(doubles: bool) -> usize {
    LANES * if doubles { WORDS } else { DIGITS }
}

#[inline(always)]
fn window(rows: &Rows, carries: &[i32; LANES], lane: usize) -> Window {
    Window { words: from_fn(|i| rows[i][lane]), carry: carries[lane] != 0 }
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

/// The slots of a ring of words, from the `oldest` on.
#[inline(always)]
fn slots(oldest: usize) -> [usize; WORDS] {
    from_fn(|i| if oldest + i < WORDS { oldest + i } else { oldest + i - WORDS })
}

/// The low digits of a row, and then the high ones.
#[inline(always)]
fn digits(row: &[u64; LANES]) -> [i32; 2 * LANES] {
    from_fn(|k| (row[k % LANES] >> (k / LANES * 24) & DIGIT_MASK) as i32)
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
        let windows = seeded(seed as u32, doubles);
        self.words[LAST_BLOCK..].iter_mut().enumerate().for_each(|(k, word)| {
            *word = windows[k % LANES].words[k / LANES];
        });
        let word_steps = WORD_STEPS[level as usize];
        self.start(Luscher { carries: [0; LANES], oldest: 0, word_steps, doubles: doubles.into() });
        Ok(0)
    }

    /// Makes a run of the one block whose words have been put last.
    fn start(&mut self, lanes: Luscher) {
        let cpu = Cpu::auto_or_portable();
        match lanes.doubles {
            0 => self.make_floats(cpu, LAST_BLOCK),
            _ => Bits::<48>.convert(cpu, Kind::F64, &mut self.words[LAST_BLOCK..]),
        }
        self.last = lanes;
        self.length = 1;
    }

    /// Makes the next run, of which the caller has a use for `wanted` values, and returns how many it has.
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
            // The mantissa of 1 + x is the word and four zeros.
            *word = WORD_MASK & if doubles { (1.0 + f64::from_bits(*word)).to_bits() >> 4 } else { *word };
        }
        rows
    }

    /// Writes the `array` that its length stands for: 102 integers for one thread of openQCD 2.4, 104 for version 3.4,
    /// and 105 for the versions before it. Returns the word steps of a block, which the first kind leaves out.
    pub fn get(&self, unread: usize, array: &mut [MaybeUninit<i32>]) -> Result<usize> {
        if !matches!(array.len(), 102 | 104 | 105) {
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
        let last = last_taken(oldest * block / WORDS, block - unread % block, block);

        let size = array.len();
        let rings = usize::from(array.len() > 102);
        for (slot, row) in slots(oldest).into_iter().zip(&rows) {
            put(&mut array[rings + 2 * LANES * slot..], digits(row));
        }
        put(&mut array[rings + LANES * DIGITS..], carries);
        let old = old_position(last as u64, doubles) as usize;
        let [q, oldest, lagged, last, old] =
            [word_steps as usize, oldest, (oldest + 7) % WORDS, last, old].map(|field| field as i32);
        match size {
            102 => return put(&mut array[RINGS..], [oldest, last]),
            104 => put(&mut array[1 + RINGS..], [q, oldest, last]),
            _ => put(&mut array[1 + RINGS..], [q, oldest, lagged, old]),
        }
        put(array, [size as i32]);
    }

    /// Goes on from either stand-alone array, or openQCD 2.4's of one thread. Returns how many values are unread.
    pub fn reset(&mut self, doubles: bool, array: &[i32]) -> Result<usize> {
        let block = block(doubles);
        let (rings, q, oldest, last) = match *array {
            [105, ref rings @ .., q, oldest, lagged, position] if rings.len() == RINGS => {
                let oldest = index("ir", oldest, WORDS)?;
                redundant("jr", index("jr", lagged, WORDS)? as u64, (oldest as u64 + 7) % WORDS as u64)?;
                let position = index("is", position, LANES * DIGITS)?;
                let last = if doubles { position / 8 * LANES + position % LANES } else { position };
                if old_position(last as u64, doubles) != position as u64 {
                    return Err(Error::state("is", format!("{position} is no position of ranlxd")));
                }
                (rings, q, oldest, last)
            }
            // The stand-alone array has q where openQCD's has a carry.
            [104, ref rings @ .., q @ (..0 | 2..), oldest, last] | [104, q, ref rings @ .., oldest, last]
                if rings.len() == RINGS =>
            {
                (rings, q, index("ir", oldest, WORDS)?, index("is", last, block)?)
            }
            _ => return Err(Error::state("size", "an array begins with its length, 104 or 105")),
        };
        let word_steps = stride(q.into(), doubles)? / 2;
        let (digits, carries) = rings.split_at(LANES * DIGITS);
        check_range("carries", carries, 1)?;
        let carries = from_fn(|lane| carries[lane]);
        Cpu::auto_or_portable().vectorize(
            #[inline(always)]
            || self.load(digits, oldest, &carries),
        )?;
        self.start(Luscher { carries, oldest, word_steps, doubles: doubles.into() });
        Ok(block - used_between(oldest * block / WORDS, last, block))
    }

    /// Puts last the words of the rings, if they are sound.
    #[inline(always)]
    fn load(&mut self, digits: &[i32], oldest: usize, carries: &[i32; LANES]) -> Result<()> {
        let digits = &digits[..LANES * DIGITS];
        check_range("digits", digits, DIGIT_MASK)?;
        let ring = digits.as_chunks::<{ 2 * LANES }>().0;
        let mut rows = Rows::default();
        for (row, slot) in rows.iter_mut().zip(slots(oldest)) {
            let digit = |k: usize| u64::from(ring[slot][k] as u32);
            *row = from_fn(|lane| digit(lane) | digit(LANES + lane) << 24);
        }
        for lane in (0..LANES).filter(|&lane| rows[0][lane] == rows[1][lane]) {
            refuse_fixed_point("digits", &window(&rows, carries, lane))?;
        }
        self.words[LAST_BLOCK..].copy_from_slice(rows.as_flattened());
        Ok(())
    }
}

#[inline(always)]
fn put<const N: usize>(to: &mut [MaybeUninit<i32>], integers: [i32; N]) {
    to[..N].copy_from_slice(&integers.map(MaybeUninit::new));
}

fn index(field: &str, found: i32, count: usize) -> Result<usize> {
    let index = usize::try_from(found).ok().filter(|&index| index < count);
    index.ok_or_else(|| Error::state(field, format!("found {found}, expected 0 to {}", count - 1)))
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
