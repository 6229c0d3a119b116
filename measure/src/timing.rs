//! How everything here is timed: the contenders take turns in short slices, and each one's best slice counts.
//!
//! Whatever slows a shared host then slows all of them alike, and the best slice is the one it disturbed least.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The least time that a contender runs for in its turn.
pub const SLICE: Duration = Duration::from_millis(3);
const ROUNDS: std::ops::RangeInclusive<usize> = 3..=31;
/// The spread above which a measurement is called noisy.
const NOISY: f64 = 0.1;

/// A call to be timed. All contenders of a race write to one buffer.
pub struct Contender<'a> {
    repeat: Box<Repeat<'a>>,
    values: usize,
}

type Repeat<'a> = dyn FnMut(&mut [u64], u64) + 'a;

impl<'a> Contender<'a> {
    /// `call` makes `values` values, and is inlined into the loop that repeats it.
    pub fn new(values: usize, mut call: impl FnMut(&mut [u64]) + 'a) -> Self {
        Self::repeating(values, move |buffer, calls| (0..calls).for_each(|_| call(black_box(&mut *buffer))))
    }

    /// `repeat` makes the given number of calls, each of `values` values.
    pub fn repeating(values: usize, repeat: impl FnMut(&mut [u64], u64) + 'a) -> Self {
        Self { repeat: Box::new(repeat), values }
    }

    fn time(&mut self, buffer: &mut [u64], calls: u64) -> Duration {
        let start = Instant::now();
        (self.repeat)(buffer, calls);
        start.elapsed()
    }

    /// The number of calls that last a slice. It must do so twice, since the first may pay for tables or pages.
    fn calls_in_slice(&mut self, buffer: &mut [u64]) -> u64 {
        let mut calls = 1;
        while self.time(buffer, calls) < SLICE || self.time(buffer, calls) < SLICE {
            calls *= 2;
        }
        calls
    }
}

/// Nanoseconds a value.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    pub best: f64,
    pub median: f64,
}

impl Timing {
    /// How much slower the median slice was than the best, as a fraction.
    pub fn spread(self) -> f64 {
        self.median / self.best - 1.0
    }
}

pub struct Race {
    /// In the order of the contenders.
    pub timings: Vec<Timing>,
    pub rounds: usize,
}

impl Race {
    /// Runs 31 rounds, or as few as 3 once `budget` is spent. `report` is told the fraction that is done.
    pub fn run(
        contenders: &mut [Contender],
        buffer: &mut [u64],
        budget: Duration,
        report: impl Fn(f64),
    ) -> Self {
        let start = Instant::now();
        let calls: Vec<u64> =
            contenders.iter_mut().map(|contender| contender.calls_in_slice(buffer)).collect();
        let mut samples = vec![Vec::new(); contenders.len()];
        let mut rounds = 0;
        while rounds < *ROUNDS.start() || rounds < *ROUNDS.end() && start.elapsed() < budget {
            for ((contender, &calls), samples) in contenders.iter_mut().zip(&calls).zip(&mut samples) {
                let nanoseconds = contender.time(buffer, calls).as_nanos().max(1) as f64;
                samples.push(nanoseconds / (calls as f64 * contender.values as f64));
            }
            rounds += 1;
            let share = |rounds_wanted: &usize| rounds as f64 / *rounds_wanted as f64;
            report(
                start
                    .elapsed()
                    .div_duration_f64(budget)
                    .clamp(share(ROUNDS.end()), share(ROUNDS.start()))
                    .min(1.0),
            );
        }
        let timing = |mut samples: Vec<f64>| Timing { median: median(&mut samples), best: samples[0] };
        Self { timings: samples.into_iter().map(timing).collect(), rounds }
    }

    /// What to tell the user if the typical contender's slices differ too much to trust.
    pub fn noise(&self) -> Option<String> {
        let spread = median(&mut self.timings.iter().map(|timing| timing.spread()).collect::<Vec<_>>());
        let percent = 100.0 * spread;
        (spread > NOISY)
            .then(|| format!("the host is noisy: a typical slice took {percent:.0}% longer than the best"))
    }
}

/// Sorts the values.
fn median(values: &mut [f64]) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn contenders_take_turns() {
        let turns = std::cell::RefCell::new(String::new());
        let contender = |name| {
            let turns = &turns;
            Contender::repeating(1000, move |_, _| {
                turns.borrow_mut().push(name);
                std::thread::sleep(SLICE);
            })
        };
        let race = Race::run(&mut ['a', 'b'].map(contender), &mut [], Duration::from_nanos(1), |_| {});
        assert_eq!((race.rounds, turns.take().as_str()), (3, "aabbababab"));
        assert!(race.timings.iter().all(|timing| 3000.0 <= timing.best && timing.best <= timing.median));
    }

    #[test]
    fn one_disturbed_contender_is_not_noise_but_most_are() {
        let race = |medians: [f64; 3]| Race {
            timings: medians.map(|median| Timing { best: 1.0, median }).into(),
            rounds: 3,
        };
        assert_eq!(race([1.01, 2.0, 1.02]).noise(), None);
        assert!(race([1.5, 2.0, 1.02]).noise().unwrap().contains("50%"));
    }
}
