//! What a family supplies: make the next outputs, jump, and give and take its exact state.

use super::fact::Fact;
use super::format::Convert;
use super::kind::Kind;
use super::method::Method;
use crate::error::{Error, Result};
use crate::seed::Seed;
use crate::text::checkpoint::{Reader, Writer};

/// How an engine gets past outputs that nobody wants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Skipping {
    /// It jumps, in O(log n).
    Jumps,
    /// It has to compute every one.
    Steps,
    /// It has no position, so it cannot be skipped, seeded or saved.
    Impossible,
}

/// The sizes, in outputs, at which a source works well.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizes {
    /// Room in which `generate` always makes progress. A fresh engine's first buffer has this size.
    pub block: usize,
    /// The least room in which it runs at about full speed.
    pub batch: usize,
    /// The buffer that a long run of single draws grows to.
    pub buffer: usize,
    /// The piece of a bulk fill that is made, and then converted while it is still in cache.
    pub piece: usize,
    /// How many outputs make a clone's cost negligible. Saving may replay this many.
    pub clone: usize,
    /// How many outputs take as long as a far jump. A thread is given several times as many.
    #[cfg_attr(not(feature = "rayon"), allow(dead_code))]
    pub jump: usize,
}

impl Sizes {
    /// For a source with a small state that can stop after any output.
    pub const ANY: Self = Self { block: 8, batch: 64, buffer: 1024, piece: 2048, clone: 0, jump: 1 << 13 };
}

/// A warning that a seed, though accepted, starts a degenerate sequence.
pub(crate) type Degenerate = Option<&'static str>;

/// A stream of raw outputs. Its state is exact at every position, also within a block.
///
/// The generator calls the fallible methods on a clone, so they may fail half done.
pub(crate) trait Source: CloneSource + Send + Sync + 'static {
    /// How outputs become draws.
    fn format(&self) -> &dyn Convert;

    fn sizes(&self) -> Sizes;

    /// All parameters as `key=value,…`, defaults included, such that they build this source again.
    fn parameters(&self) -> String;

    /// The period and whatever else follows from the parameters.
    fn facts(&self) -> Vec<Fact>;

    fn method(&self) -> Method {
        Method::Other
    }

    /// The family's customary values of the key `luxury`, rising. This engine need not take all of them.
    fn luxury_levels(&self) -> Vec<i64> {
        Vec::new()
    }

    /// Starts afresh. This must not change the source when it fails.
    fn seed(&mut self, seed: &Seed) -> Result<Degenerate>;

    /// Writes the next outputs to the front of `out`, as many as suits it, and returns their number.
    /// That is 0 only if `out` is shorter than [`Sizes::block`]. The rest of `out` may be overwritten.
    fn generate(&mut self, out: &mut [u64]) -> usize;

    /// [`Source::generate`] with each output as the bits of its `f64` draw, where that saves a pass over them.
    /// `None` changes nothing.
    fn generate_f64(&mut self, _out: &mut [u64]) -> Option<usize> {
        None
    }

    /// Fills all of a short `out` with outputs, if the source can do that quickly and make nothing ahead. A stream that
    /// is filled once and dropped then needs no buffer. `false` changes nothing. Not for a format that rejects outputs.
    fn generate_short(&mut self, _out: &mut [u64]) -> bool {
        false
    }

    /// The fewest outputs that are worth making when single draws have used up the first block.
    fn second_buffer(&self) -> usize {
        0
    }

    /// Goes where `n` outputs would lead. Saving calls this with a small `n`, which should be cheap.
    fn skip(&mut self, n: u128);

    fn skipping(&self) -> Skipping {
        Skipping::Jumps
    }

    /// Writes the state in a form that depends neither on the kernel nor on how it was reached.
    fn save(&self, fields: &mut Writer);

    fn restore(&mut self, fields: &mut Reader) -> Result<()>;

    /// Writes the state as upstream would. `format` is one of its entry's `formats`.
    fn export(&self, _format: &str) -> Result<Vec<u8>> {
        no_format()
    }

    /// Reads a state in any of upstream's formats, and takes on the parameters that it holds.
    fn import(&mut self, _state: &[u8]) -> Result<()> {
        no_format()
    }

    /// Whether the outputs, as they are now laid out, serve draws of this kind. A few upstreams divide their blocks
    /// differently for each type; the generator then hands back its unread outputs and calls `select`.
    fn serves(&self, _kind: Kind) -> bool {
        true
    }

    fn select(&mut self, _kind: Kind) {}
}

/// For an engine that has no upstream format.
pub(crate) fn no_format<T>() -> Result<T> {
    Err(Error::state("header", "not a Luxrand checkpoint, and this engine has no other format"))
}

pub(crate) trait CloneSource {
    fn boxed(&self) -> Box<dyn Source>;
}

impl<S: Source + Clone> CloneSource for S {
    fn boxed(&self) -> Box<dyn Source> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Source> {
    fn clone(&self) -> Self {
        (**self).boxed()
    }
}
