//! The generators of the link-time replacement libraries.

pub(crate) mod james;
pub(crate) mod luscher;
pub(crate) mod run;

use crate::error::{Error, Result};

/// Refuses integers outside 0 to `mask`, which is one less than a power of two.
#[inline(always)]
fn check_range(field: &str, integers: &[i32], mask: u64) -> Result<()> {
    #[cold]
    fn refusal(field: &str, integers: &[i32], mask: u64) -> Error {
        let found = integers.iter().copied().find(|&integer| integer as u64 > mask).unwrap_or_default();
        Error::state(field, format!("found {found}, expected 0 to {mask}"))
    }
    match integers.iter().fold(0, |bits, integer| bits | integer) as u64 > mask {
        true => Err(refusal(field, integers, mask)),
        false => Ok(()),
    }
}
