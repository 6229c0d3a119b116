//! Fills on all cores. Each thread jumps to its own stretch of the one sequence.

use rayon::prelude::*;

use super::Generator;
use super::buffer::Buffer;
use super::draw::{Draw, Value};
use super::source::Skipping;

/// The fewest values that are worth waking a thread for.
const LEAST_STRETCH: usize = 1 << 15;

impl<F> Generator<F> {
    /// [`fill`](Self::fill) on the threads of rayon's current pool, with the same numbers.
    ///
    /// A slice too short to repay the jumps, and an engine that cannot jump, are filled on one thread.
    pub fn par_fill<D: Draw<Value = D> + Value>(&mut self, out: &mut [D]) {
        self.par_fill_as::<D>(out);
    }

    /// [`par_fill`](Self::par_fill) for any type of draw.
    pub fn par_fill_as<D: Draw>(&mut self, mut out: &mut [D::Value]) {
        self.buffer.select(D::KIND);
        let source = self.buffer.source();
        let (span, least) = (source.format().span(D::KIND), LEAST_STRETCH.max(2 * source.sizes().jump));
        let most = if source.skipping() == Skipping::Jumps { out.len() / least } else { 1 };

        while most > 1 && rayon::current_num_threads() > 1 && out.len() >= 2 * least {
            let stretch = out.len().div_ceil(rayon::current_num_threads().min(out.len() / least));
            let start = &self.buffer;
            let fill = |(i, part): (usize, &mut [D::Value])| {
                let mut buffer = start.clone();
                buffer.skip((i * stretch) as u128 * span as u128);
                buffer.fill(D::KIND, part);
                buffer
            };
            let mut ends: Vec<Buffer> = out.par_chunks_mut(stretch).enumerate().map(fill).collect();
            // A stretch that threw outputs away ran into the next, so all that follows it is done again.
            let last = ends.iter().position(|end| end.rejected > 0).unwrap_or(ends.len() - 1);
            self.buffer = ends.swap_remove(last);
            out = out.get_mut((last + 1) * stretch..).unwrap_or_default();
        }
        self.fill_as::<D>(out);
    }
}
