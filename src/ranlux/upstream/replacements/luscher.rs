//! Lüscher's four generators, and the arrays of `rlxs_get` and `rlxd_get`.

use std::array::from_fn;

use super::check_range;
use super::run::{RUN_WORDS, Run};
use crate::error::{Error, Result};
use crate::generator::{Bits, Convert, Format, Kind};
use crate::kernel::Cpu;
use crate::ranlux::layout::{Layout, Unit};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::soundness::refuse_fixed_point;
use crate::ranlux::upstream::luscher::{LANES, RINGS, WORD_STEPS, old_position, seeded, stride};
use crate::ranlux::upstream::rings::{last_taken, redundant, used_between};
use crate::ranlux::window::{DIGIT_MASK, DIGITS, WORDS, Window};

/// The words of a block. Word `i` of each lane is in row `i`.
type Rows = [[u64; LANES]; WORDS];

const MOST_BLOCKS: usize = RUN_WORDS / (LANES * WORDS);

/// One `ranlxs` or `ranlxd` generator.
pub type LuscherRun = Run<Luscher>;

/// The four lanes at one block. C holds the bytes, so every field is an integer.
#[derive(Clone, Copy)]
pub struct Luscher {
    rows: Rows,
    carries: [i32; LANES],
    /// The slot of the oldest word in upstream's rings.
    oldest: usize,
    word_steps: u64,
    /// 1 for `ranlxd`, and 0 for `ranlxs`.
    doubles: u32,
}

impl Luscher {
    fn new(windows: &[Window; LANES], oldest: usize, word_steps: u64, doubles: bool) -> Self {
        let rows = from_fn(|i| from_fn(|lane| windows[lane].words[i]));
        let carries = from_fn(|lane| windows[lane].carry.into());
        Self { rows, carries, oldest, word_steps, doubles: doubles.into() }
    }

    fn window(&self, lane: usize) -> Window {
        Window { words: from_fn(|i| self.rows[i][lane]), carry: self.carries[lane] != 0 }
    }

    fn is_double(&self) -> bool {
        self.doubles != 0
    }

    /// The values of a block.
    fn block(&self) -> usize {
        LANES * if self.is_double() { WORDS } else { DIGITS }
    }
}

/// The low digits of a row, and then the high ones.
#[inline(always)]
fn digits(row: &[u64; LANES]) -> [i32; 2 * LANES] {
    from_fn(|k| (row[k % LANES] >> (k / LANES * 24) & DIGIT_MASK) as i32)
}

impl LuscherRun {
    /// `rlxs_init` or `rlxd_init`, which leave nothing unread.
    pub fn seed(&mut self, doubles: bool, level: i32, seed: i64) -> Result<usize> {
        let lowest = i32::from(doubles);
        if !(lowest..=2).contains(&level) {
            return Err(Error::spec(format!("the luxury level is {level}, and must be from {lowest} to 2")));
        }
        if !(1..=i32::MAX.into()).contains(&seed) {
            return Err(Error::seed(format!("the seed is {seed}, and must be from 1 to 2^31 - 1")));
        }
        self.last = Luscher::new(&seeded(seed as u32, doubles), 0, WORD_STEPS[level as usize], doubles);
        self.length = 1;
        Ok(0)
    }

    /// Makes the next run, of which the caller has a use for `wanted` values, and returns how many it has.
    pub fn refill(&mut self, wanted: usize) -> usize {
        let (cpu, last) = (Cpu::auto_or_portable(), self.last);
        let blocks = self.lengthen(wanted.div_ceil(last.block()), MOST_BLOCKS);
        let mut sequence = Sequence::<LANES>::new(cpu, Layout::whole(2 * last.word_steps, Unit::Words));
        sequence.start(from_fn(|lane| last.window(lane)), sequence.block());

        let first = RUN_WORDS - blocks * LANES * WORDS;
        let words = &mut self.words[first..];
        if !last.is_double() || sequence.generate_fractions(words).is_none() {
            sequence.generate(words);
            self.convert(cpu, first, last.is_double());
        }
        let oldest = last.oldest.wrapping_add(sequence.slot / 2) % WORDS;
        self.last = Luscher::new(&sequence.windows(), oldest, last.word_steps, last.is_double());
        blocks * last.block()
    }

    /// Turns the words from the `first` on into values.
    fn convert(&mut self, cpu: Cpu, first: usize, doubles: bool) {
        let words = &mut self.words[first..];
        if doubles {
            return Bits::<48>.convert(cpu, Kind::F64, words);
        }
        let floats = self.floats[2 * first..].as_chunks_mut().0;
        cpu.vectorize(
            #[inline(always)]
            || {
                for (floats, row) in floats.iter_mut().zip(words.as_chunks().0) {
                    *floats = digits(row).map(|digit| Bits::<24>.f32(digit as u64));
                }
            },
        );
    }

    /// The lanes at the block that lies `back` blocks before the last.
    fn earlier(&self, back: usize) -> Luscher {
        let mut lanes = self.last;
        if back > 0 {
            let words = &self.words[RUN_WORDS - (back + 1) * LANES * WORDS..][..LANES * WORDS];
            let rows = lanes.rows.as_flattened_mut();
            rows.copy_from_slice(words);
            if lanes.doubles != 0 {
                // The mantissa of 1 + x is the word and four zeros.
                rows.iter_mut().for_each(|word| *word = (1.0 + f64::from_bits(*word)).to_bits() << 12 >> 16);
            }
            lanes.carries = from_fn(|lane| Window::settled(lanes.window(lane).words).carry.into());
            lanes.oldest = lanes.oldest.wrapping_add(back * (WORDS - lanes.word_steps as usize % WORDS));
        }
        lanes
    }

    /// The array of versions before 3.4 if `old`, and else that of 3.4, which leaves the last integer unused.
    pub fn get(&self, unread: usize, old: bool) -> [i32; RINGS + 5] {
        let block = self.last.block();
        let lanes = self.earlier(unread / block % MOST_BLOCKS);
        let oldest = lanes.oldest % WORDS;
        let last = last_taken(oldest * block / WORDS, block - unread % block, block);
        let positions = match old {
            true => [oldest, (oldest + 7) % WORDS, old_position(last as u64, lanes.is_double()) as usize],
            false => [oldest, last, 0],
        };

        let mut array = [104 + i32::from(old); RINGS + 5];
        let (rings, rest) = array[1..].split_at_mut(LANES * DIGITS);
        let (wrapped, first) = rings.as_chunks_mut().0.split_at_mut(oldest);
        first.iter_mut().chain(wrapped).zip(&lanes.rows).for_each(|(slot, row)| *slot = digits(row));
        rest[..LANES].copy_from_slice(&lanes.carries);
        rest[LANES] = lanes.word_steps as i32;
        rest[LANES + 1..].copy_from_slice(&positions.map(|position| position as i32));
        array
    }

    /// Goes on from either stand-alone array, or openQCD 2.4's of one thread. Returns how many values are unread.
    pub fn reset(&mut self, doubles: bool, array: &[i32]) -> Result<usize> {
        let block = LANES * if doubles { WORDS } else { DIGITS };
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
        check_range("digits", digits, DIGIT_MASK)?;
        check_range("carries", carries, 1)?;

        let mut rows = Rows::default();
        let (wrapped, first) = digits.as_chunks::<{ 2 * LANES }>().0.split_at(oldest);
        for (row, digits) in rows.iter_mut().zip(first.iter().chain(wrapped)) {
            *row = from_fn(|lane| digits[lane] as u64 | (digits[LANES + lane] as u64) << 24);
        }
        let lanes = Luscher {
            rows,
            carries: from_fn(|lane| carries[lane]),
            oldest,
            word_steps,
            doubles: doubles.into(),
        };
        for lane in (0..LANES).filter(|&lane| rows[0][lane] == rows[1][lane]) {
            refuse_fixed_point("digits", &lanes.window(lane))?;
        }

        (self.last, self.length) = (lanes, 1);
        let first = RUN_WORDS - LANES * WORDS;
        self.words[first..].copy_from_slice(rows.as_flattened());
        self.convert(Cpu::auto_or_portable(), first, doubles);
        Ok(block - used_between(oldest * block / WORDS, last, block))
    }
}

fn index(field: &str, found: i32, count: usize) -> Result<usize> {
    let index = usize::try_from(found).ok().filter(|&index| index < count);
    index.ok_or_else(|| Error::state(field, format!("found {found}, expected 0 to {}", count - 1)))
}
