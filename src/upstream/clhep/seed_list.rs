//! How CLHEP's classes read a list of seeds.

use std::ops::RangeInclusive;

use crate::error::{Error, Result};
use crate::ranlux::window::DIGITS;
use crate::seed::{INT, Seed};
use crate::upstream::james::seeding::{MODULUS, congruential};

/// The first of CLHEP's table of seeds, which its first default-constructed engine takes.
pub(super) const DEFAULT_SEED: i64 = 9876;

/// The values of a 64-bit C `long` that have an absolute value.
pub(super) const LONG: RangeInclusive<i128> = -(i64::MAX as i128)..=i64::MAX as i128;

/// A seed of the form n or n,k, where k is an `int` that is 0 unless it is given.
pub(super) fn seed_and_int(seed: &Seed, range: RangeInclusive<i128>) -> Result<(i64, i32)> {
    let values = seed.values(Seed::ANY_64_BITS)?;
    if values.len() > 2 {
        return Err(Error::seed(format!("{} seeds were given, and this seeding takes 1 or 2", values.len())));
    }
    let value = |i: usize, range| Seed::list(values.get(i).copied()).one(0, range);
    Ok((value(0, range)? as i64, value(1, INT)? as i32))
}

/// The values of a seed as the list that a RANLUX engine takes, or its default.
pub(crate) fn list(values: &[i128], narrow: impl Fn(i128) -> i64) -> Vec<i64> {
    if values.is_empty() { vec![DEFAULT_SEED] } else { values.iter().copied().map(narrow).collect() }
}

/// CLHEP's table from a list that a zero ends: its values, reduced, and then the successors of the last.
///
/// CLHEP has no defined table for a list that begins with the zero, which Geant4 makes once in 10^8 events.
/// Ours is then that of a single seed, counted down from the largest by the list's second value.
pub(super) fn table_from_list(list: &[i64], reduce: impl Fn(i64) -> i64) -> [u64; DIGITS] {
    let given = list.iter().take(DIGITS).take_while(|&&value| value != 0).count();
    let last = match given {
        0 => MODULUS - 1 - list.get(1).map_or(0, |second| second.rem_euclid(MODULUS - 1)),
        _ => reduce(list[given - 1]),
    };
    let mut table = [0; DIGITS];
    let (start, rest) = table.split_at_mut(given);
    start.iter_mut().zip(list).for_each(|(to, &value)| *to = reduce(value) as u64);
    rest.iter_mut().zip(congruential(last)).for_each(|(to, value)| *to = value as u64);
    table
}
