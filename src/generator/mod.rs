//! The generator layer: draws, fills, skips, threads and saved states, written once for every engine.

mod buffer;
mod draw;
mod entry;
mod fact;
mod format;
mod gather;
mod kind;
mod method;
#[cfg(feature = "rayon")]
mod parallel;
mod sampler;
mod source;
mod state;
mod value;
mod variates;

use std::convert::Infallible;
use std::fmt;
use std::marker::PhantomData;
use std::mem::MaybeUninit;

use buffer::{Buffer, Form};
pub use draw::{Draw, Native, Open};
pub use entry::{Entry, Purpose};
pub use fact::Fact;
pub(crate) use format::{Bits, Convert, Format, Width, one_and};
pub use kind::Kind;
pub use method::Method;
use sampler::Sampler;
pub use source::Skipping;
pub(crate) use source::{Degenerate, Sizes, Source, no_format};
use value::Value;
pub use variates::Variate;

use crate::error::Result;
use crate::kernel::{Cpu, Kernel};
use crate::seed::Seed;

/// An engine and its position. Use it as [`Ranluxpp`](crate::Ranluxpp), [`Mixmax`](crate::Mixmax),
/// [`Cascade`](crate::Cascade) or [`Engine`](crate::Engine).
///
/// A clone repeats the original's numbers. For another sequence take another stream number.
pub struct Generator<F> {
    buffer: Buffer,
    entry: &'static Entry,
    degenerate: Degenerate,
    family: PhantomData<F>,
}

impl<F> Generator<F> {
    #[inline]
    pub(crate) fn from_source(entry: &'static Entry, cpu: Cpu, source: Box<dyn Source>) -> Self {
        Self { buffer: Buffer::new(cpu, source), entry, degenerate: None, family: PhantomData }
    }

    pub(crate) fn retype<G>(self) -> Generator<G> {
        Generator { buffer: self.buffer, entry: self.entry, degenerate: self.degenerate, family: PhantomData }
    }

    /// One draw of type `D`.
    ///
    /// ```
    /// let mut rng = luxrand::Ranluxpp::new(1, 0);
    /// let uniform = rng.draw::<f64>();
    /// let normal = rng.draw::<luxrand::Normal>();
    /// assert!(uniform < 1.0 && normal.abs() < 8.0);
    /// ```
    #[inline(always)]
    pub fn draw<D: Draw>(&mut self) -> D::Value {
        D::sampler().draw(&mut self.buffer)
    }

    /// Fills a slice of `f64`, `f32`, `u64` or `u32` with the values that single draws would give.
    #[inline]
    pub fn fill<D: Draw<Value = D> + Value>(&mut self, out: &mut [D]) {
        self.fill_as::<D>(out);
    }

    /// [`fill`](Self::fill) for any type of draw, such as [`Open`] or [`Normal`](crate::Normal).
    #[inline]
    pub fn fill_as<D: Draw>(&mut self, out: &mut [D::Value]) {
        D::sampler().fill(&mut self.buffer, out);
    }

    /// [`fill_as`](Self::fill_as) for memory that may be uninitialised, such as a C caller's array or a vector's
    /// spare capacity. It returns that memory, filled.
    #[inline]
    pub fn fill_uninit<'a, D: Draw>(&mut self, out: &'a mut [MaybeUninit<D::Value>]) -> &'a mut [D::Value] {
        let out = crate::kernel::cast::initialised(out);
        self.fill_as::<D>(out);
        out
    }

    /// Some of the next [`Native`] draws, at least one, without using them up.
    ///
    /// This lets an adapter in another language inline its draws, and later [`skip`](Self::skip) those that
    /// it used. How many there are is not fixed.
    #[inline]
    pub fn peek_native(&mut self) -> &[u64] {
        self.buffer.peek(Form::Uniform(Kind::Native))
    }

    /// [`peek_native`](Self::peek_native) for `f64` draws. Each stands for one output, so [`skip`](Self::skip) uses them up.
    #[inline]
    pub fn peek_f64(&mut self) -> &[f64] {
        crate::kernel::cast::words_as_floats(self.buffer.peek(Form::Uniform(Kind::F64)))
    }

    /// Makes at least one draw of this kind ready, and uses none.
    ///
    /// This and the next two methods let Luxrand's own adapters inline their draws. They are no part of the stable API.
    #[doc(hidden)]
    #[inline]
    pub fn prepare_draws(&mut self, kind: Kind) {
        self.buffer.peek(Form::Uniform(kind));
    }

    /// The bits of the draws that are ready, one for each output from here on, and the outputs that a draw uses.
    #[doc(hidden)]
    #[inline]
    pub fn ready_draws(&self, kind: Kind) -> (&[u64], usize) {
        let form = Form::Uniform(kind);
        (self.buffer.ready(form), self.buffer.span(form))
    }

    /// Goes `n` outputs on, as they are laid out for the draws that are ready.
    #[doc(hidden)]
    #[inline]
    pub fn use_outputs(&mut self, n: usize) {
        self.buffer.skip(n as u128);
    }

    /// Goes where `n` [`Native`] draws would lead, in O(log n) unless [`skipping`](Self::skipping) says
    /// otherwise.
    #[inline]
    pub fn skip(&mut self, n: u128) {
        self.buffer.skip_native(n);
    }

    /// Goes where `n` draws of type `D` would lead.
    ///
    /// Two upstream streams throw away an output that would give 0.0 or 1.0, which a degenerate seed does at
    /// once and otherwise one output in 2^48 or 2^54. A jump cannot see these, so only the first 1024 draws
    /// are checked for them.
    pub fn discard<D: Draw>(&mut self, n: u128) {
        D::sampler().discard(&mut self.buffer, n);
    }

    /// Starts again from a seed, exactly as a new engine with these parameters would.
    /// A refused seed changes nothing.
    pub fn reseed(&mut self, seed: impl Into<Seed>) -> Result<()> {
        let seed = seed.into();
        self.degenerate = self.buffer.restart(|source| source.seed(&seed))?;
        Ok(())
    }

    /// Why the last seed is a bad one, if it is. Only other libraries' streams and textbook ones have such.
    ///
    /// After [`load`](Self::load), it warns of a text that may have been cut inside its last number.
    pub fn seed_warning(&self) -> Option<&'static str> {
        self.degenerate
    }

    /// The spec in full, with the defaults written out.
    pub fn spec(&self) -> String {
        match self.buffer.source().parameters() {
            parameters if parameters.is_empty() => self.entry.name.into(),
            parameters => format!("{}:{parameters}", self.entry.name),
        }
    }

    /// What the catalog says of this engine.
    pub fn entry(&self) -> &'static Entry {
        self.entry
    }

    /// The period, and whatever else follows from the parameters. Some take seconds to work out.
    pub fn facts(&self) -> Vec<Fact> {
        self.buffer.source().facts()
    }

    /// The engine's family, with its parameters as numbers.
    pub fn method(&self) -> Method {
        self.buffer.source().method()
    }

    /// The customary values of the key `luxury` for this engine, rising. There are none if it has no such key.
    pub fn luxury_levels(&self) -> Vec<i64> {
        let (spec, mut levels) = (self.spec(), self.buffer.source().luxury_levels());
        levels.retain(|&level| self.entry.takes_luxury(&spec, level, self.buffer.cpu));
        levels
    }

    /// The kernel that makes the numbers.
    pub fn kernel(&self) -> Kernel {
        self.buffer.cpu.widest().kernel()
    }

    /// The width of an output, in bits.
    pub fn output_bits(&self) -> u32 {
        self.buffer.source().format().output_bits()
    }

    /// Whether [`skip`](Self::skip) jumps, steps or means nothing.
    pub fn skipping(&self) -> Skipping {
        self.buffer.source().skipping()
    }
}

impl<F> Clone for Generator<F> {
    fn clone(&self) -> Self {
        Self { buffer: self.buffer.clone(), ..*self }
    }
}

/// Shows the engine's name and kernel, and no state.
impl<F> fmt::Debug for Generator<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Generator");
        fields.field("engine", &self.entry.name).field("kernel", &self.kernel()).finish_non_exhaustive()
    }
}

impl<F> rand_core::TryRng for Generator<F> {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> std::result::Result<u32, Infallible> {
        Ok(self.draw::<u32>())
    }

    #[inline]
    fn try_next_u64(&mut self) -> std::result::Result<u64, Infallible> {
        Ok(self.draw::<u64>())
    }

    /// Bytes are `u64` draws, little-endian. A partial last draw is used up.
    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> std::result::Result<(), Infallible> {
        const WORDS: usize = 512;
        if bytes.len() <= 64 {
            return rand_core::utils::fill_bytes_via_next_word(bytes, || Ok(self.draw::<u64>()));
        }
        let mut words = [0u64; WORDS];
        for chunk in bytes.chunks_mut(8 * WORDS) {
            let (whole, partial) = chunk.as_chunks_mut::<8>();
            self.fill(&mut words[..whole.len()]);
            whole.iter_mut().zip(&words).for_each(|(to, word)| *to = word.to_le_bytes());
            if !partial.is_empty() {
                partial.copy_from_slice(&self.draw::<u64>().to_le_bytes()[..partial.len()]);
            }
        }
        Ok(())
    }
}
