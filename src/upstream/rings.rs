//! The rings in which upstreams keep a window, and the fields that their saved states hold beside them.

use crate::error::{Error, Result};
use crate::ranlux::window::{DIGITS, Window};
use crate::seed::INT;
use crate::text::Tokens;

/// Lays out a window as a rising ring, which holds element n of the sequence in slot n modulo its length. `slot` is the oldest one's.
pub(super) fn to_rising<const N: usize>(mut oldest_first: [u64; N], slot: usize) -> [u64; N] {
    oldest_first.rotate_right(slot);
    oldest_first
}

/// The elements of such a ring, oldest first.
pub(super) fn from_rising<const N: usize>(mut ring: [u64; N], slot: usize) -> [u64; N] {
    ring.rotate_left(slot);
    ring
}

/// James's layout: a ring that holds digit n in slot 23 − n modulo 24.
pub(crate) struct Falling {
    pub ring: [u64; DIGITS],
    /// The slot of the oldest digit.
    pub i: u64,
    /// The slot of the digit that is ten steps old.
    pub j: u64,
    pub carry: bool,
}

impl Falling {
    /// `slot` is where a rising ring would hold the oldest digit.
    pub(super) fn of(window: &Window, slot: usize) -> Self {
        let mut ring = to_rising(window.digits(), slot);
        ring.reverse();
        let i = (DIGITS - 1 - slot) as u64;
        Self { ring, i, j: (i + 10) % DIGITS as u64, carry: window.carry }
    }

    /// The window and its rising slot.
    #[inline(always)]
    pub(super) fn window(self) -> Result<(Window, usize)> {
        let i = self.i;
        let j = self.j;
        if i >= DIGITS as u64 || j != (i + 10) % DIGITS as u64 {
            return Err(Error::state("lags", format!("slots {i} and {j} are not 10 apart in a ring of 24")));
        }
        let slot = DIGITS - 1 - i as usize;
        // With the ring written out twice, the digits fall from slot i + 24 without wrapping round.
        let twice = [self.ring.map(|digit| digit as u32); 2];
        let newest_first = &twice.as_flattened()[i as usize + 1..][..DIGITS];
        let digits = std::array::from_fn(|age| newest_first[DIGITS - 1 - age].into());
        Ok((Window::from_digits(&digits, self.carry), slot))
    }
}

/// The integer below `limit` that a saved float holds in units of 2^−`bits`.
pub(super) fn fraction_bits(field: &str, value: f64, bits: u32, limit: u64) -> Result<u64> {
    let scaled = value * (1u64 << bits) as f64;
    match scaled as u64 {
        integer if integer as f64 == scaled && integer < limit => Ok(integer),
        _ => Err(Error::state(
            field,
            format!("found {value:e}, expected k / 2^{bits} for an integer k below {limit}"),
        )),
    }
}

/// The outputs taken from a block, 1 to `block`, by the ring positions of its first and of the last one taken.
pub(super) fn used_between(first: usize, last: usize, block: usize) -> usize {
    (last + block - first) % block + 1
}

/// The ring position of the last output taken.
pub(super) fn last_taken(first: usize, used: usize, block: usize) -> usize {
    (first + used + block - 1) % block
}

/// Refuses a field that only repeats another, unless it agrees.
pub(super) fn redundant(field: &str, found: u64, expected: u64) -> Result<()> {
    if found != expected {
        return Err(Error::state(field, format!("found {found}, expected {expected}")));
    }
    Ok(())
}

/// Refuses an array of saved integers unless all are from 0 to `mask`, which is one less than a power of two.
#[inline(always)]
pub(super) fn check_range(field: &str, integers: &[i32], mask: u64) -> Result<()> {
    #[cold]
    fn refusal(field: &str, integers: &[i32], mask: u64) -> Error {
        let i = integers.iter().position(|&integer| integer as u64 > mask).unwrap_or_default();
        let problem = format!("found {}, expected an integer from 0 to {mask}", integers[i]);
        Error::state(&format!("{field}[{i}]"), problem)
    }
    if integers.iter().fold(0, |bits, integer| bits | integer) as u64 > mask {
        return Err(refusal(field, integers, mask));
    }
    Ok(())
}

/// The next `count` integers of a text in which a program has printed a saved array.
pub(super) fn read_integers(tokens: &mut Tokens, field: &str, count: usize) -> Result<Vec<i32>> {
    let mut integers = Vec::new();
    for i in 0..count {
        let mut again = tokens.clone();
        let integer = tokens.signed(field, INT).or_else(|_| again.signed(&format!("{field}[{i}]"), INT))?;
        integers.push(integer as i32);
    }
    Ok(integers)
}
