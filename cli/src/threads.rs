//! The value of `--threads`.

use crate::failure::{Failure, Result};
use crate::number;

pub fn parser() -> impl Fn(&str) -> std::result::Result<usize, String> + Clone {
    number::within(1..=1024)
}

/// Makes rayon's pool this large, the calling thread included. Call it once, before any parallel work.
pub fn start(threads: usize) -> Result {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread();
    pool.build_global().map_err(|error| Failure::failed(format!("cannot start {threads} threads: {error}")))
}

/// A number of values that repays the jump which each of the threads makes to its own stretch.
pub fn batch(threads: usize) -> usize {
    (threads << 20).min(1 << 24)
}
