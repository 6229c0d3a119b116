//! The generators of the link-time replacement libraries.

pub(crate) mod james;
pub(crate) mod luscher;
pub(crate) mod run;

use crate::error::{Error, Result};

/// Refuses integers outside 0 to `mask`, which is one less than a power of two.
fn check_range(field: &str, integers: &[i32], mask: u64) -> Result<()> {
    let outside = |integer: i32| integer & !(mask as i32) != 0;
    if !outside(integers.iter().fold(0, |bits, integer| bits | integer)) {
        return Ok(());
    }
    let found = integers.iter().copied().find(|&integer| outside(integer)).unwrap_or_default();
    Err(Error::state(field, format!("found {found}, expected 0 to {mask}")))
}
