//! Fills on all cores, by block splitting: each thread jumps to its own part of the one sequence.

use std::sync::atomic::{AtomicU32, Ordering};

use rayon::prelude::*;

use super::Generator;
use super::buffer::Buffer;
use super::draw::Draw;
use super::sampler::Sampler;
use super::source::Skipping;
use super::value::Value;
use super::variates::Variate;

/// The fewest values that are worth waking a thread for.
const SHORTEST_PART: usize = 1 << 15;

impl<F> Generator<F> {
    /// [`fill`](Self::fill) on the threads of rayon's current pool, with the same numbers.
    ///
    /// A slice too short to repay the jumps, and an engine that cannot jump, are filled on one thread.
    /// So is any slice in a child of `fork` whose parent has called this, since the pool's threads are not forked.
    /// If the parent has used rayon's global pool only in other ways, the child must install a pool of its own.
    pub fn par_fill<D: Draw<Value = D> + Value>(&mut self, out: &mut [D]) {
        self.par_fill_as::<D>(out);
    }

    /// [`par_fill`](Self::par_fill) for any type of draw.
    pub fn par_fill_as<D: Draw>(&mut self, out: &mut [D::Value]) {
        self.fill_in_parts(D::sampler(), out);
    }

    /// [`par_fill`](Self::par_fill) for a distribution that has parameters.
    pub fn par_fill_from<V: Variate>(&mut self, variate: V, out: &mut [V::Value]) {
        self.fill_in_parts(variate, out);
    }

    /// The fewest values that repay a thread's jump, if the engine can jump.
    fn shortest_part(&self) -> Option<usize> {
        let source = self.buffer.source();
        (source.skipping() == Skipping::Jumps).then(|| SHORTEST_PART.max(2 * source.sizes().jump))
    }

    /// Returns how many parts were filled from a jump of their own.
    fn fill_in_parts<V: Value, S: Sampler<V>>(&mut self, sampler: S, mut out: &mut [V]) -> usize {
        self.buffer.select(S::KIND);
        let span = sampler.span(&self.buffer);
        let shortest = self.shortest_part().unwrap_or(usize::MAX);
        let mut parts = 0;

        // The length comes first, since asking for the number of threads starts the pool.
        while out.len() / shortest > 1 && pool_has_its_threads() && rayon::current_num_threads() > 1 {
            let length = out.len().div_ceil(rayon::current_num_threads().min(out.len() / shortest));
            let start = &self.buffer;
            let fill = |(i, part): (usize, &mut [V])| {
                let mut buffer = start.clone();
                buffer.skip((i * length) as u128 * span as u128);
                sampler.fill(&mut buffer, part);
                buffer
            };
            let mut ends: Vec<Buffer> = out.par_chunks_mut(length).enumerate().map(fill).collect();
            // A part that threw outputs away ran into the next, so all that follows it is done again.
            let last = ends.iter().position(|end| end.rejected > 0).unwrap_or(ends.len() - 1);
            self.buffer = ends.swap_remove(last);
            out = out.get_mut((last + 1) * length..).unwrap_or_default();
            parts += last + 1;
        }
        sampler.fill(&mut self.buffer, out);
        parts
    }
}

/// Whether work that is given to the current pool will be done. A child of `fork` inherits the global pool without
/// its threads, and would wait for them for ever.
fn pool_has_its_threads() -> bool {
    /// The process that first filled on the global pool, or 0.
    static OWNER: AtomicU32 = AtomicU32::new(0);
    if rayon::current_thread_index().is_some() {
        return true;
    }
    let process = std::process::id();
    match OWNER.compare_exchange(0, process, Ordering::Relaxed, Ordering::Relaxed) {
        Ok(_) => true,
        Err(owner) => owner == process,
    }
}

#[cfg(test)]
mod tests {
    use crate::Seed;
    use crate::generator::draw::Sealed;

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
            assert_eq!(pool.install(|| many.fill_in_parts(f64::sampler(), &mut found)), 3, "{}", entry.name);
            assert!(found == expected, "{}", entry.name);
            assert_eq!(many.checkpoint(), one.checkpoint(), "{}", entry.name);
            split.push(entry.examples[0]);
        }
        assert!(["ranluxpp", "mixmax", "cascade", "matrix"].iter().all(|spec| split.contains(spec)));
    }
}
