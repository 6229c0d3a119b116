//! The array of integers in which `rlxs_get` and `rlxd_get` save the four generators.
//!
//! It holds the *rings*, which are the digits with the generators varying fastest and then the four carries, and
//! three numbers: the word steps of a block (`pr`), the slot of the oldest word (`ir`), and the position of the
//! last value drawn (`is`). The catalog's streams and the replacement libraries both read and write it here.

use std::array::from_fn;

use crate::error::{Error, Result};
use crate::ranlux::degeneracy::refuse_fixed_point;
use crate::ranlux::window::{DIGIT_MASK, DIGITS, TAP, WORDS, Window};
use crate::text::join;
use crate::upstream::rings::{check_range, last_taken, redundant, used_between};

/// q, the word steps from block to block, at levels 0 to 2.
pub(crate) const WORD_STEPS: [u64; 3] = [109, 202, 397];

/// The generators that take turns.
pub(super) const LANES: usize = 4;
/// The integers of the rings.
const RINGS: usize = LANES * (DIGITS + 1);

/// What openQCD 2.4 saves for each thread: the rings, `ir` and `is`. Its array is its length, `pr`, and those parts.
pub(super) const THREAD_SIZE: usize = RINGS + 2;
/// The array of version 3.4: its length, the rings, `pr`, `ir` and `is`.
pub(super) const SIZE: usize = RINGS + 4;
/// The array of earlier versions, which also has the slot of the tap (`jr`) before `is`.
pub(super) const OLD_SIZE: usize = RINGS + 5;

/// The words of a block, oldest first. Word `i` of each lane is in row `i`.
pub(super) type Rows = [[u64; LANES]; WORDS];

/// The values of a block.
pub(super) const fn block(doubles: bool) -> usize {
    LANES * if doubles { WORDS } else { DIGITS }
}

/// The low digits of a row, and then the high ones.
#[inline(always)]
pub(super) fn digits(row: &[u64; LANES]) -> [i32; 2 * LANES] {
    from_fn(|k| (row[k % LANES] >> (k / LANES * 24) & DIGIT_MASK) as i32)
}

#[inline(always)]
pub(super) fn window(rows: &Rows, carries: &[i32; LANES], lane: usize) -> Window {
    Window { words: from_fn(|i| rows[i][lane]), carry: carries[lane] != 0 }
}

#[inline(always)]
pub(super) fn rows_of(windows: &[Window; LANES]) -> Rows {
    from_fn(|i| from_fn(|lane| windows[lane].words[i]))
}

/// What an array says. It does not say whether it is of `ranlxs` or `ranlxd`, so the caller passes `doubles`.
pub(super) struct Saved {
    pub rows: Rows,
    pub carries: [i32; LANES],
    pub word_steps: u64,
    /// The slot of the oldest word.
    pub oldest: usize,
    /// The values drawn from the block, at least 1.
    pub used: usize,
}

impl Saved {
    /// Fills an `array` of [`THREAD_SIZE`], [`SIZE`] or [`OLD_SIZE`] elements, which `wrap` makes of integers.
    #[inline(always)]
    pub fn write<T: Copy>(&self, doubles: bool, array: &mut [T], wrap: impl Fn(i32) -> T + Copy) {
        let size = array.len();
        let rings = usize::from(size != THREAD_SIZE);
        for (slot, row) in slots(self.oldest).into_iter().zip(&self.rows) {
            array[rings + 2 * LANES * slot..][..2 * LANES].copy_from_slice(&digits(row).map(wrap));
        }
        array[rings + LANES * DIGITS..][..LANES].copy_from_slice(&self.carries.map(wrap));

        let last = last_taken(self.oldest * block(doubles) / WORDS, self.used, block(doubles));
        let field = |value: usize| wrap(value as i32);
        let q = self.word_steps as usize;
        let tap = (self.oldest + TAP) % WORDS;
        let tail = &mut array[rings + RINGS..];
        match size {
            THREAD_SIZE => return tail.copy_from_slice(&[self.oldest, last].map(field)),
            SIZE => tail.copy_from_slice(&[q, self.oldest, last].map(field)),
            _ => tail.copy_from_slice(&[q, self.oldest, tap, old_position(last, doubles)].map(field)),
        }
        array[0] = field(size);
    }

    /// Reads either stand-alone array, or openQCD 2.4's of one thread.
    #[inline(always)]
    pub fn read(array: &[i32], doubles: bool) -> Result<Self> {
        let block = block(doubles);
        let (rings, q, oldest, last) = match *array {
            [105, ref rings @ .., q, oldest, tap, position] if rings.len() == RINGS => {
                let oldest = index("ir", oldest, WORDS)?;
                redundant("jr", index("jr", tap, WORDS)? as u64, ((oldest + TAP) % WORDS) as u64)?;
                (rings, q, oldest, from_old_position(position, doubles)?)
            }
            [104, ref rings @ .., q, oldest, last] if rings.len() == RINGS && !has_threads(array) => {
                (rings, q, index("ir", oldest, WORDS)?, index("is", last, block)?)
            }
            [104, q, ref rings @ .., oldest, last] if rings.len() == RINGS => {
                (rings, q, index("ir", oldest, WORDS)?, index("is", last, block)?)
            }
            _ => return Err(Error::state("size", "an array begins with its length, 104 or 105")),
        };
        let word_steps = word_steps(q, doubles)?;
        let (digits, carries) = rings[..RINGS].split_at(LANES * DIGITS);
        check_range("digits", digits, DIGIT_MASK)?;
        check_range("carries", carries, 1)?;

        let carries = from_fn(|lane| carries[lane]);
        let ring = digits.as_chunks::<{ 2 * LANES }>().0;
        let mut rows = Rows::default();
        for (row, slot) in rows.iter_mut().zip(slots(oldest)) {
            let digit = |k: usize| u64::from(ring[slot][k] as u32);
            *row = from_fn(|lane| digit(lane) | digit(LANES + lane) << 24);
        }
        // All words of a fixed point are equal, so one comparison spares nearly every lane the full check.
        for lane in (0..LANES).filter(|&lane| rows[0][lane] == rows[1][lane]) {
            refuse_fixed_point("digits", &window(&rows, &carries, lane))?;
        }
        let used = used_between(oldest * block / WORDS, last, block);
        Ok(Self { rows, carries, word_steps, oldest, used })
    }
}

/// Whether a whole array is openQCD 2.4's. That of one thread is as long as the stand-alone one, but has a carry
/// where the other has `pr`.
#[inline(always)]
pub(super) fn has_threads(array: &[i32]) -> bool {
    array.len() > OLD_SIZE || array.len() == SIZE && matches!(array[1 + RINGS], 0 | 1)
}

/// The slots of a ring of words, from the `oldest` on.
#[inline(always)]
fn slots(oldest: usize) -> [usize; WORDS] {
    from_fn(|i| if oldest + i < WORDS { oldest + i } else { oldest + i - WORDS })
}

/// Before version 3.4, `ranlxd` counted its position in digits.
fn old_position(last: usize, doubles: bool) -> usize {
    if doubles { 2 * LANES * (last / LANES) + last % LANES } else { last }
}

fn from_old_position(position: i32, doubles: bool) -> Result<usize> {
    let position = index("is", position, LANES * DIGITS)?;
    let last = if doubles { position / (2 * LANES) * LANES + position % LANES } else { position };
    if old_position(last, doubles) != position {
        return Err(Error::state("is", format!("{position} is no position of ranlxd")));
    }
    Ok(last)
}

/// `ranlxd` has no level 0.
fn word_steps(q: i32, doubles: bool) -> Result<u64> {
    let valid = &WORD_STEPS[doubles.into()..];
    match u64::try_from(q) {
        Ok(q) if valid.contains(&q) => Ok(q),
        _ => Err(Error::state("pr", format!("found {q}, expected one of {}", join(valid, ", ")))),
    }
}

fn index(field: &str, found: i32, count: usize) -> Result<usize> {
    let index = usize::try_from(found).ok().filter(|&index| index < count);
    index.ok_or_else(|| {
        Error::state(field, format!("found {found}, expected an integer from 0 to {}", count - 1))
    })
}
