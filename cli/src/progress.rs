//! A progress bar on standard error, for a terminal only, and only once the work has proved long.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// How long work goes on before its bar is shown.
const DELAY: Duration = Duration::from_millis(400);

/// The bar is erased when this is dropped.
pub struct Progress {
    bar: ProgressBar,
    wanted: bool,
}

impl Progress {
    pub fn new(label: impl Into<String>, total: u64) -> Self {
        let style = ProgressStyle::with_template("{bar:30} {percent:>3}%  {eta} left  {wide_msg}");
        let bar = ProgressBar::with_draw_target(Some(total), ProgressDrawTarget::hidden())
            .with_style(style.expect("the template is valid"))
            .with_message(label.into());
        Self { bar, wanted: console_is_watched() }
    }

    /// One that never shows, for work with no end or whose output is the display.
    pub fn hidden() -> Self {
        Self { bar: ProgressBar::hidden(), wanted: false }
    }

    pub fn label(&self, label: impl Into<String>) {
        self.bar.set_message(label.into());
    }

    /// A bar for work that reports the fraction done, through [`reach`](Self::reach).
    pub fn of_fraction(label: impl Into<String>) -> Self {
        Self::new(label, 1000)
    }

    pub fn reach(&self, fraction: f64) {
        let position = fraction * self.bar.length().unwrap_or(0) as f64;
        self.advance((position as u64).saturating_sub(self.bar.position()));
    }

    pub fn advance(&self, done: u64) {
        if self.wanted {
            if self.bar.is_hidden() && self.bar.elapsed() > DELAY {
                self.bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            self.bar.inc(done);
        }
    }
}

fn console_is_watched() -> bool {
    !ProgressDrawTarget::stderr().is_hidden()
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

/// The steps of a progress bar that one run takes.
pub const TICKS: u64 = 1000;

/// Moves a bar on by [`TICKS`] as a run reports the fraction that it has done.
pub fn ticking(progress: &Progress) -> impl FnMut(f64) {
    let mut shown = 0;
    move |fraction| {
        let done = (fraction * TICKS as f64) as u64;
        progress.advance(done - std::mem::replace(&mut shown, done));
    }
}
