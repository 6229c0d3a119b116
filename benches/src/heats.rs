//! Many comparisons in one race.
//!
//! A shared host can be slow for seconds on end. With every contender's turns spread over the whole run, each
//! has the same chance of an undisturbed one.

use std::time::Duration;

use crate::console;
use crate::row::FILL;
use crate::timing::{Contender, Race};

/// Calls of more values than this race apart, so that they do not use up the others' rounds.
const LONG_CALL: usize = 1_000_000;
const BUDGET: Duration = Duration::from_secs(17);

/// Contenders that are compared with each other, and the words of buffer that they need.
pub struct Heat {
    pub size: usize,
    pub contenders: Vec<Contender<'static>>,
}

/// The best nanoseconds a value of each heat's contenders.
pub fn run(heats: Vec<Heat>) -> Vec<Vec<f64>> {
    let mut times = vec![Vec::new(); heats.len()];
    let (long, short): (Vec<_>, _) =
        heats.into_iter().enumerate().partition(|(_, heat)| heat.size > LONG_CALL);
    for heats in [short, long] {
        let size = heats.iter().fold(FILL, |size, (_, heat)| size.max(heat.size));
        let entered =
            heats.into_iter().flat_map(|(i, heat)| heat.contenders.into_iter().map(move |one| (i, one)));
        let (heat_of, mut contenders): (Vec<usize>, Vec<_>) = entered.unzip();
        let race = Race::run(&mut contenders, &mut vec![0; size], BUDGET, |_| {});
        race.noise().inspect(|noise| console::warn(noise));
        heat_of.into_iter().zip(race.timings).for_each(|(i, timing)| times[i].push(timing.best));
    }
    times
}

/// The index and the time of the fastest.
pub fn fastest(times: &[f64]) -> (usize, f64) {
    times.iter().copied().enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).expect("every row has a rival")
}
