//! An engine's doubles, one at a time but made in bulk.

use luxrand::Generator;

const BATCH: usize = 4096;

/// The next `count` doubles of `rng`. The few upstream streams that can give 1.0 have it moved just below.
pub(crate) struct Uniforms<'a, F> {
    rng: &'a mut Generator<F>,
    batch: Vec<f64>,
    used: usize,
    undrawn: u64,
}

impl<'a, F> Uniforms<'a, F> {
    pub fn new(rng: &'a mut Generator<F>, count: u64) -> Self {
        Self { rng, batch: Vec::new(), used: 0, undrawn: count }
    }

    #[cold]
    fn refill(&mut self) {
        let size = self.undrawn.min(BATCH as u64);
        self.batch.resize(size as usize, 0.0);
        self.rng.fill(&mut self.batch);
        self.batch.iter_mut().for_each(|u| *u = u.min(1f64.next_down()));
        (self.used, self.undrawn) = (0, self.undrawn - size);
    }
}

impl<F> Iterator for Uniforms<'_, F> {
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
