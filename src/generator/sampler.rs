//! What the generator needs to know of any type of draw or variate.

use super::buffer::Buffer;
use super::kind::Kind;

/// Makes values of type `V` from a buffer's outputs. Each value uses the same number of them.
pub trait Sampler<V>: Sync {
    /// The uniform draw whose outputs it takes.
    const KIND: Kind;

    fn draw(&self, buffer: &mut Buffer) -> V;

    /// Gives the values that single draws would.
    fn fill(&self, buffer: &mut Buffer, out: &mut [V]);

    /// The outputs that a value uses, once the buffer has selected [`Self::KIND`].
    fn span(&self, buffer: &Buffer) -> usize {
        buffer.source().format().span(Self::KIND)
    }

    /// Goes where `n` values would lead.
    fn discard(&self, buffer: &mut Buffer, n: u128) {
        /// A stream that throws outputs away does so at once for a degenerate seed, and otherwise almost never.
        const CHECKED_FOR_REJECTS: u128 = 1024;

        buffer.select(Self::KIND);
        let drawn = if buffer.source().format().may_reject() { n.min(CHECKED_FOR_REJECTS) } else { 0 };
        for _ in 0..drawn {
            self.draw(buffer);
        }
        let span = self.span(buffer) as u128;
        match (n - drawn).checked_mul(span) {
            Some(outputs) => buffer.skip(outputs),
            None => (0..span).for_each(|_| buffer.skip(n - drawn)),
        }
    }
}
