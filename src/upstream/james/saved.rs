//! James's two ways to save a run: the 25 integers of `RLUXUT` and `RLUXIN`, and the count of steps that `RLUXAT`
//! reports and `RLUXGO` takes. The catalog's streams and the replacement libraries both use these.

use super::luxury::{MAX_P, level, stride};
use crate::error::{Error, Result};
use crate::ranlux::window::{DIGIT_MASK, DIGITS};
use crate::upstream::rings::{Falling, check_range};

/// The integers of a saved ring: its 24 digits, and one that packs all the rest.
pub(super) type Integers = [i32; DIGITS + 1];

/// What `RLUXUT` writes.
pub(super) struct Saved {
    pub ring: Falling,
    /// The draws from the current block.
    pub used: usize,
    pub p: u64,
}

impl Saved {
    pub fn write(&self) -> Integers {
        pack(&self.ring, self.used as u64 + 100 * level(self.p))
    }

    pub fn read(integers: &Integers) -> Result<Self> {
        let (ring, rest) = unpack(integers)?;
        let used = (rest % 100) as usize;
        let lux = i128::from(rest / 100);
        if used >= DIGITS || lux > MAX_P {
            return Err(last_is_invalid(integers));
        }
        Ok(Self { ring, used, p: stride(lux) })
    }

    /// EGSnrc's copy of the generator saves only between blocks, and packs the number of digits that it discards.
    pub fn write_as_egsnrc(&self) -> Integers {
        pack(&self.ring, self.p.wrapping_sub(DIGITS as u64))
    }

    pub fn read_as_egsnrc(integers: &Integers) -> Result<Self> {
        let (ring, discarded) = unpack(integers)?;
        Ok(Self { ring, used: 0, p: discarded + DIGITS as u64 })
    }
}

/// The sign of the last integer is the carry. Its decimal digits are, from the right, two for each of the ring's
/// slots, counted from 1, and then the `rest`.
fn pack(Falling { ring, i, j, carry }: &Falling, rest: u64) -> Integers {
    let packed = ((i + 1) + 100 * (j + 1) + 10_000 * rest) as i32;
    let mut integers = [if *carry { packed.wrapping_neg() } else { packed }; DIGITS + 1];
    integers.iter_mut().zip(ring).for_each(|(integer, &digit)| *integer = digit as i32);
    integers
}

/// The ring and the rest, as [`pack`] was given them.
#[inline(always)]
fn unpack(integers: &Integers) -> Result<(Falling, u64)> {
    check_range("seeds", &integers[..DIGITS], DIGIT_MASK)?;
    let packed = u64::from(integers[DIGITS].unsigned_abs());
    let slot = |digits: u64| (digits % 100).checked_sub(1).ok_or_else(|| last_is_invalid(integers));
    let ring = std::array::from_fn(|k| integers[k] as u64);
    let carry = integers[DIGITS] < 0;
    Ok((Falling { ring, i: slot(packed)?, j: slot(packed / 100)?, carry }, packed / 10_000))
}

#[cold]
pub(super) fn last_is_invalid(integers: &Integers) -> Error {
    Error::state("seeds[24]", format!("{} holds no valid slots, count and luxury level", integers[DIGITS]))
}

/// The steps since seeding, discarded ones included. James splits their number as K1 + 10^9 · K2.
#[derive(Clone, Copy)]
pub(super) struct Steps(pub u64);

impl Steps {
    const BILLION: u64 = 1_000_000_000;

    pub fn of_counts([k1, k2]: [i32; 2]) -> Result<Self> {
        match (u64::try_from(k1), u64::try_from(k2)) {
            (Ok(k1), Ok(k2)) => Ok(Self(k1 + Self::BILLION * k2)),
            _ => Err(Error::seed(format!("K1 and K2 are {k1} and {k2}, and must be 0 or more"))),
        }
    }

    /// K1 and K2, unless K2 outgrows an integer.
    pub fn counts(self) -> Option<[i32; 2]> {
        Some([(self.0 % Self::BILLION) as i32, (self.0 / Self::BILLION).try_into().ok()?])
    }

    /// How many values of the current block `RLUXGO` takes for drawn. If the steps end among the discarded digits,
    /// it begins a block there.
    pub fn used(self, p: u64) -> usize {
        let into_block = self.0 % p;
        if into_block < DIGITS as u64 { into_block as usize } else { 0 }
    }
}
