//! How everything here is timed: the contenders take turns in short slices, and each one's best slice counts.
//!
//! Whatever slows a shared host then slows all of them alike, and the best slice is the one it disturbed least.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::clock::{self, Clock};

/// The least time that a contender runs for in its turn.
pub const SLICE: Duration = Duration::from_millis(3);
const ROUNDS: std::ops::RangeInclusive<usize> = 3..=31;
/// The spread above which a measurement is called noisy.
const NOISY: f64 = 0.1;
/// The share of a core for each thread below which the host is called busy.
const BUSY: f64 = 0.75;

/// A call to be timed. All contenders of a race write to one buffer.
pub struct Contender<'a> {
    repeat: Box<Repeat<'a>>,
    values: usize,
    threads: usize,
}

type Repeat<'a> = dyn FnMut(&mut [u64], u64) + 'a;

impl<'a> Contender<'a> {
    /// `call` makes `values` values, and is inlined into the loop that repeats it.
    pub fn new(values: usize, mut call: impl FnMut(&mut [u64]) + 'a) -> Self {
        Self::repeating(values, move |buffer, calls| (0..calls).for_each(|_| call(black_box(&mut *buffer))))
    }

    /// `repeat` makes the given number of calls, each of `values` values.
    pub fn repeating(values: usize, repeat: impl FnMut(&mut [u64], u64) + 'a) -> Self {
        Self { repeat: Box::new(repeat), values, threads: 1 }
    }

    /// Says that the call shares its work among this many threads, which decides the [`Clock`].
    pub fn on_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    fn time(&mut self, clock: Clock, buffer: &mut [u64], calls: u64) -> Duration {
        clock.time(|| (self.repeat)(buffer, calls))
    }

    /// The number of calls that last a slice. It must do so twice, since the first may pay for tables or pages.
    fn calls_in_slice(&mut self, buffer: &mut [u64]) -> u64 {
        let mut calls = 1;
        while (0..2).any(|_| self.time(Clock::Wall, buffer, calls) < SLICE) {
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
    /// How much of a core the host had for each thread: the less of what it had before and after.
    share_of_cores: f64,
}

impl Race {
    /// Runs 31 rounds, or as few as 3 once `budget` is spent. `report` is told the fraction that is done.
    pub fn run(
        contenders: &mut [Contender],
        buffer: &mut [u64],
        budget: Duration,
        report: impl Fn(f64),
    ) -> Self {
        let threads = contenders.iter().map(|contender| contender.threads).max().unwrap_or(1);
        let share_before = clock::share_of_cores(threads);
        let start = Instant::now();
        let calls: Vec<u64> =
            contenders.iter_mut().map(|contender| contender.calls_in_slice(buffer)).collect();
        let mut samples = vec![Vec::new(); contenders.len()];
        let mut rounds = 0;
        while rounds < *ROUNDS.start() || rounds < *ROUNDS.end() && start.elapsed() < budget {
            for ((contender, &calls), samples) in contenders.iter_mut().zip(&calls).zip(&mut samples) {
                let clock = Clock::for_threads(contender.threads);
                let nanoseconds = contender.time(clock, buffer, calls).as_nanos().max(1) as f64;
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
        let share_of_cores = clock::share_of_cores(threads).min(share_before);
        Self { timings: samples.into_iter().map(timing).collect(), rounds, share_of_cores }
    }

    /// What to tell the user if other work disturbed the race. Even CPU time suffers from that, through the
    /// caches and the cores that are shared.
    pub fn noise(&self) -> Option<String> {
        if self.share_of_cores < BUSY {
            let percent = 100.0 * self.share_of_cores;
            return Some(format!(
                "the host is noisy: a thread had a core for only {percent:.0}% of the time"
            ));
        }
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
            .on_threads(2)
        };
        let race = Race::run(&mut ['a', 'b'].map(contender), &mut [], Duration::from_nanos(1), |_| {});
        assert_eq!((race.rounds, turns.take().as_str()), (3, "aabbababab"));
        assert!(race.timings.iter().all(|timing| 3000.0 <= timing.best && timing.best <= timing.median));
    }

    #[test]
    fn time_in_which_a_single_thread_does_not_run_is_not_counted() {
        if Clock::for_threads(1) == Clock::Wall {
            return eprintln!("skipped: this system has no fine CPU clock");
        }
        let sleeper = Contender::repeating(1, |_, _| std::thread::sleep(SLICE));
        let race = Race::run(&mut [sleeper], &mut [], Duration::from_nanos(1), |_| {});
        assert!(race.timings[0].best < SLICE.as_nanos() as f64);
    }

    #[test]
    fn a_host_without_a_core_for_each_thread_is_noisy() {
        if Clock::for_threads(1) == Clock::Wall {
            return eprintln!("skipped: this system has no fine CPU clock");
        }
        let threads = 4 * std::thread::available_parallelism().unwrap().get();
        let steady = Contender::repeating(1, |_, _| std::thread::sleep(SLICE)).on_threads(threads);
        let race = Race::run(&mut [steady], &mut [], Duration::from_nanos(1), |_| {});
        assert!(race.noise().unwrap().contains("had a core for only"));
    }

    #[test]
    fn one_disturbed_contender_is_not_noise_but_most_are() {
        let race = |medians: [f64; 3]| Race {
            timings: medians.map(|median| Timing { best: 1.0, median }).into(),
            rounds: 3,
            share_of_cores: 1.0,
        };
        assert_eq!(race([1.01, 2.0, 1.02]).noise(), None);
        assert!(race([1.5, 2.0, 1.02]).noise().unwrap().contains("50%"));
    }
}
