//! The clocks that work is timed by.
//!
//! On a busy host a thread spends part of its time waiting for a core. The wall clock counts that wait, and the
//! thread's CPU time does not.

use std::sync::{Barrier, LazyLock};
use std::thread;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    ThreadCpu,
    Wall,
}

impl Clock {
    /// Work that is shared among threads has to take the wall clock, since their waits for each other are part
    /// of its cost. So does any work on a system that has no fine CPU clock.
    pub fn for_threads(threads: usize) -> Self {
        static FINE: LazyLock<bool> = LazyLock::new(cpu_clock_is_fine);
        if threads == 1 && *FINE { Self::ThreadCpu } else { Self::Wall }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::ThreadCpu => "the thread's CPU time",
            Self::Wall => "the wall clock",
        }
    }

    pub fn time(self, work: impl FnOnce()) -> Duration {
        let wall_start = Instant::now();
        let cpu_start = if self == Self::ThreadCpu { cpu_time() } else { None };
        work();
        match cpu_start.and_then(|start| cpu_time()?.checked_sub(start)) {
            Some(used) => used,
            None => wall_start.elapsed(),
        }
    }
}

#[cfg(unix)]
fn cpu_time() -> Option<Duration> {
    rustix::time::clock_gettime(rustix::time::ClockId::ThreadCPUTime).try_into().ok()
}

/// Windows counts a thread's time in ticks of 16 ms, which are longer than a slice.
#[cfg(not(unix))]
fn cpu_time() -> Option<Duration> {
    None
}

/// Some sandboxes move the CPU clock only at the scheduler's ticks. A fine one moves between most readings.
fn cpu_clock_is_fine() -> bool {
    const READINGS: usize = 100;
    let mut readings: Vec<Duration> = (0..READINGS).filter_map(|_| cpu_time()).collect();
    readings.dedup();
    readings.len() > READINGS / 10
}

/// Keeps this many threads busy for a moment, and returns the mean share of that time in which they ran.
/// It is near 1 if the host has a free core for each of them.
pub fn share_of_cores(threads: usize) -> f64 {
    const MOMENT: Duration = Duration::from_millis(100);
    let ready = Barrier::new(threads);
    let share = || {
        ready.wait();
        let start = Instant::now();
        let ran = Clock::for_threads(1).time(|| while start.elapsed() < MOMENT {});
        ran.div_duration_f64(start.elapsed())
    };
    thread::scope(|scope| {
        let others: Vec<_> = (1..threads).map(|_| scope.spawn(share)).collect();
        let own = share();
        let others: f64 = others.into_iter().map(|other| other.join().expect("it only spins")).sum();
        (own + others) / threads as f64
    })
}
