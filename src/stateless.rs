//! Numbers of `ranluxpp` as a function of their seed, stream and position, with no engine to keep.

use crate::engines::Ranluxpp;
use crate::variate::Normal;

/// Fills `out` with the doubles that [`Ranluxpp::new(seed, stream)`](Ranluxpp::new) gives after `position` outputs.
///
/// Give each event, particle or cell a stream number of its own, and its numbers will not depend on the thread that
/// computes it. This cannot fail, and only the first call in a process allocates.
///
/// ```
/// let mut numbers = [0.0; 100];
/// luxrand::ranluxpp_f64_at(7, 1234, 0, &mut numbers); // seed, stream and position
/// assert_eq!(numbers[0], luxrand::Ranluxpp::new(7, 1234).draw::<f64>());
/// ```
pub fn ranluxpp_f64_at(seed: u64, stream: u64, position: u64, out: &mut [f64]) {
    let mut rng = Ranluxpp::new(seed, stream);
    rng.skip(position.into());
    rng.fill(out);
}

/// [`ranluxpp_f64_at`] for [`Normal`] variates. Each uses one output, as a double does.
pub fn ranluxpp_normal_at(seed: u64, stream: u64, position: u64, out: &mut [f64]) {
    let mut rng = Ranluxpp::new(seed, stream);
    rng.skip(position.into());
    rng.fill_as::<Normal>(out);
}
