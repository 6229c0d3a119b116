//! What the reference and the vector kernel both provide.

use super::trinomial::Trinomial;
use crate::generator::Sizes;
use crate::kernel::Cpu;

/// A way to run the registers. A register's state is its next n bits, packed with the first lowest.
pub(super) trait Registers: Clone + Send + Sync + 'static {
    const SIZES: Sizes;

    fn new(cpu: Cpu, states: impl Iterator<Item = (Trinomial, Vec<u64>)>) -> Self;

    fn states(&self) -> Vec<Vec<u64>>;

    fn generate(&mut self, out: &mut [u64]) -> usize;

    /// See [`Source::generate_f64`](crate::generator::Source::generate_f64).
    fn generate_f64(&mut self, _out: &mut [u64]) -> Option<usize> {
        None
    }

    fn skip(&mut self, outputs: u128);
}
