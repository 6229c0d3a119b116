//! What the C++ stand-ins for CLHEP's RANLUX and MIXMAX classes ask of their plain states.

use std::ffi::c_ulong;

use crate::error::Result;
use crate::generator::{Convert, Kind};
use crate::kernel::Cpu;

/// The calls that seed an engine. In most of CLHEP's classes, each gives another stream.
#[derive(Clone, Copy, PartialEq)]
pub enum SeedingCall {
    /// The constructor that takes a seed.
    Constructor,
    /// `setSeed`.
    SetSeed,
    /// `setSeeds`.
    SetSeeds,
    /// The constructor without arguments, which takes its seed from CLHEP's table.
    DefaultConstructor,
}

/// The plain state of one of CLHEP's classes. Single draws are not here, since the class inlines them.
pub trait StandIn {
    /// Starts afresh from one seed or more, and returns a warning if they are degenerate. No seed is refused.
    fn seed(&mut self, call: SeedingCall, seeds: &[i64], lux: i32) -> Option<&'static str>;

    /// Goes where `n` outputs would lead.
    fn skip(&mut self, n: u64);

    /// Writes the bits of the next `flat()`s to the front of a long array, and returns how many. They come
    /// straight from the vector lanes, which take about a microsecond to start.
    fn fill(&mut self, _out: &mut [u64]) -> usize {
        0
    }

    /// Writes what the original's `put()` returns, as far as there is room.
    fn put(&self, words: &mut [c_ulong]);

    /// Goes on from the words of [`put`](Self::put). A refused state changes nothing.
    fn get(&mut self, words: &[c_ulong]) -> Result<()>;

    /// The same from the text of the original's `saveStatus`.
    fn import(&mut self, text: &str) -> Result<()>;
}

/// [`StandIn::fill`] from a source of outputs. Each piece is converted while it is still in the cache.
pub(super) fn fill_doubles(
    cpu: Cpu,
    format: &dyn Convert,
    out: &mut [u64],
    mut generate: impl FnMut(&mut [u64]) -> usize,
) -> usize {
    const PIECE: usize = 4608;
    let mut made = 0;
    loop {
        let room = PIECE.min(out.len() - made);
        let piece = &mut out[made..][..room];
        let count = generate(piece);
        if count == 0 {
            return made;
        }
        format.convert(cpu, Kind::F64, &mut piece[..count]);
        made += count;
    }
}
