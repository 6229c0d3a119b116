//! The numbers that an analysis is given, one at a time but fetched in bulk.

use luxrand::Generator;

use crate::error::{Error, Result};

const BATCH: usize = 4096;

/// Where an analysis gets its numbers: from an engine, or from the input of the command.
pub trait Numbers {
    /// Gives the next doubles, from 0 to 1, or says why there are none.
    fn next_doubles(&mut self, out: &mut [f64]) -> std::result::Result<(), String>;

    /// Whether the doubles are the coordinates of one point after another, and not one sequence.
    fn are_points(&self) -> bool {
        false
    }
}

impl<F> Numbers for Generator<F> {
    fn next_doubles(&mut self, out: &mut [f64]) -> std::result::Result<(), String> {
        self.fill(out);
        Ok(())
    }

    fn are_points(&self) -> bool {
        self.method() == luxrand::family::Method::Halton
    }
}

/// The next `count` doubles of a source, with any 1.0 moved just below. They end early if the source fails.
pub(crate) struct Uniforms<'a> {
    source: &'a mut dyn Numbers,
    batch: Vec<f64>,
    used: usize,
    undrawn: u64,
    failure: Option<Error>,
}

impl<'a> Uniforms<'a> {
    /// Lets `work` use the doubles. If the source fails meanwhile, its error replaces the result.
    pub fn feed<T>(source: &'a mut dyn Numbers, count: u64, work: impl FnOnce(&mut Self) -> T) -> Result<T> {
        let mut uniforms = Self { source, batch: Vec::new(), used: 0, undrawn: count, failure: None };
        let result = work(&mut uniforms);
        uniforms.failure.map_or(Ok(result), Err)
    }

    #[cold]
    fn refill(&mut self) {
        let size = self.undrawn.min(BATCH as u64);
        self.batch.resize(size as usize, 0.0);
        self.used = 0;
        self.undrawn -= size;
        if let Err(why) = self.source.next_doubles(&mut self.batch) {
            // A last batch of zeros spares every statistic the case of an empty sample.
            self.batch.fill(0.0);
            self.undrawn = 0;
            self.failure.get_or_insert(Error(why));
        }
        self.batch.iter_mut().for_each(|u| *u = u.min(1f64.next_down()));
    }
}

impl Iterator for Uniforms<'_> {
    type Item = f64;

    #[inline]
    fn next(&mut self) -> Option<f64> {
        if self.used == self.batch.len() {
            self.refill();
        }
        let u = *self.batch.get(self.used)?;
        self.used += 1;
        Some(u)
    }
}
