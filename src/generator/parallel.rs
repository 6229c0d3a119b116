//! Fills on all cores, by block splitting: each thread jumps to its own part of the one sequence.

use rayon::prelude::*;

use super::Generator;
use super::buffer::Buffer;
use super::draw::{Draw, Value};
use super::source::Skipping;

/// The fewest values that are worth waking a thread for.
const SHORTEST_PART: usize = 1 << 15;

impl<F> Generator<F> {
    /// [`fill`](Self::fill) on the threads of rayon's current pool, with the same numbers.
    ///
    /// A slice too short to repay the jumps, and an engine that cannot jump, are filled on one thread.
    pub fn par_fill<D: Draw<Value = D> + Value>(&mut self, out: &mut [D]) {
        self.par_fill_as::<D>(out);
    }

    /// [`par_fill`](Self::par_fill) for any type of draw.
    pub fn par_fill_as<D: Draw>(&mut self, out: &mut [D::Value]) {
        self.fill_in_parts::<D>(out);
    }

    /// The fewest values that repay a thread's jump, if the engine can jump.
    fn shortest_part(&self) -> Option<usize> {
        let source = self.buffer.source();
        (source.skipping() == Skipping::Jumps).then(|| SHORTEST_PART.max(2 * source.sizes().jump))
    }

    /// Returns how many parts were filled from a jump of their own.
    fn fill_in_parts<D: Draw>(&mut self, mut out: &mut [D::Value]) -> usize {
        self.buffer.select(D::KIND);
        let span = self.buffer.source().format().span(D::KIND);
        let (shortest, mut parts) = (self.shortest_part().unwrap_or(usize::MAX), 0);

        // The length comes first, since asking for the number of threads starts the pool.
        while out.len() / shortest > 1 && rayon::current_num_threads() > 1 {
            let length = out.len().div_ceil(rayon::current_num_threads().min(out.len() / shortest));
            let start = &self.buffer;
            let fill = |(i, part): (usize, &mut [D::Value])| {
                let mut buffer = start.clone();
                buffer.skip((i * length) as u128 * span as u128);
                buffer.fill(D::KIND, part);
                buffer
            };
            let mut ends: Vec<Buffer> = out.par_chunks_mut(length).enumerate().map(fill).collect();
            // A part that threw outputs away ran into the next, so all that follows it is done again.
            let last = ends.iter().position(|end| end.rejected > 0).unwrap_or(ends.len() - 1);
            self.buffer = ends.swap_remove(last);
            out = out.get_mut((last + 1) * length..).unwrap_or_default();
            parts += last + 1;
        }
        self.fill_as::<D>(out);
        parts
    }
}

#[cfg(test)]
mod tests {
    use crate::Seed;

    #[test]
    fn every_engine_that_jumps_is_split_and_gives_the_sequential_numbers() {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        let mut split = Vec::new();
        for entry in crate::catalog() {
            let mut one = crate::open(entry.examples[0], Seed::default()).unwrap();
            let Some(shortest) = one.shortest_part() else { continue };
            one.draw::<f64>();
            let mut many = one.clone();
            let (mut expected, mut found) = (vec![0.0; 3 * shortest + 5], vec![0.0; 3 * shortest + 5]);
            one.fill(&mut expected);
            assert_eq!(pool.install(|| many.fill_in_parts::<f64>(&mut found)), 3, "{}", entry.name);
            assert!(found == expected, "{}", entry.name);
            assert_eq!(many.checkpoint(), one.checkpoint(), "{}", entry.name);
            split.push(entry.examples[0]);
        }
        assert!(["ranluxpp", "mixmax", "cascade", "matrix"].iter().all(|spec| split.contains(spec)));
    }
}
