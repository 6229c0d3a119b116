//! James's luxury argument, which is either a level or p itself.

use crate::ranlux::variant::LEVELS;

pub(super) const MAX_P: i128 = 2000;

/// The p that `RLUXGO` makes of its luxury argument.
pub(crate) fn stride(lux: i128) -> u64 {
    match lux {
        ..0 => LEVELS[3],
        0..=4 => LEVELS[lux as usize],
        24..=MAX_P => lux as u64,
        _ => LEVELS[4],
    }
}

/// The level that has this p, or else p.
pub(crate) fn level(p: u64) -> u64 {
    LEVELS.iter().position(|&level| level == p).map_or(p, |level| level as u64)
}
