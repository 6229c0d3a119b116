//! Many comparisons in one race.
//!
//! A shared host can be slow for seconds on end. With every contender's turns spread over the whole run, each
//! has the same chance of an undisturbed one.

use std::time::Duration;

use luxrand_measure::timing::{Contender, Race};

/// The number of values in a fill, unless a sweep varies it.
pub const FILL: usize = 4096;
/// Calls of more values than this race apart, so that they do not use up the others' rounds.
const LONG_CALL: usize = 1_000_000;

/// Contenders that are compared with each other, and the words of buffer that they need.
pub struct Comparison {
    pub size: usize,
    pub contenders: Vec<Contender<'static>>,
}

/// The best nanoseconds a value of each comparison's contenders. Short and long calls each have the `budget`.
pub fn run(comparisons: Vec<Comparison>, budget: Duration) -> Vec<Vec<f64>> {
    let mut times = vec![Vec::new(); comparisons.len()];
    let (long, short): (Vec<_>, _) =
        comparisons.into_iter().enumerate().partition(|(_, one)| one.size > LONG_CALL);
    for group in [short, long] {
        let size = group.iter().fold(FILL, |size, (_, one)| size.max(one.size));
        let entered = group
            .into_iter()
            .flat_map(|(i, one)| one.contenders.into_iter().map(move |contender| (i, contender)));
        let (owners, mut contenders): (Vec<usize>, Vec<_>) = entered.unzip();
        let race = Race::run(&mut contenders, &mut vec![0; size], budget, |_| {});
        race.noise().inspect(|noise| eprintln!("warning: {noise}"));
        owners.into_iter().zip(race.timings).for_each(|(i, timing)| times[i].push(timing.best));
    }
    times
}

/// The index and the time of the fastest.
pub fn fastest(times: &[f64]) -> (usize, f64) {
    times.iter().copied().enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).expect("every row has a rival")
}
