//! What sets one RANLUX stream apart from another, and the one [`Source`] that they all share.

use super::layout::Unit;
use super::sequence::{LONG_AGO, Sequence};
use super::window::DIGITS;
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Fact, Kind, Method, Sizes, Source, no_format};
use crate::seed::Seed;
use crate::text::checkpoint::{Reader, Writer};

/// p at James's luxury levels 0 to 4.
pub(crate) const LEVELS: [u64; 5] = [24, 48, 97, 223, 389];

/// The customary values of p: James's levels, and Sibidanov's two above them.
pub(crate) const LUXURIES: &[i64] = &[24, 48, 97, 223, 389, 1024, 2048];

/// What sets one library's stream apart. Its state is in the [`Sequence`] of `G` generators.
pub(crate) trait Variant<const G: usize = 1>: Clone + Send + Sync + 'static {
    /// Whether saved states show where the ring stands, so that a checkpoint has to keep that.
    const RINGED: bool = true;
    /// Whether a seed can lead to the state of all zeros, so that a checkpoint may hold it.
    const SEEDS_ZERO: bool = false;
    /// Whether a `u32` draw needs [`Unit::PaddedWithByte`].
    const U32_TAKES_BYTE: bool = false;
    /// See [`Source::second_buffer`].
    const SECOND_BUFFER: usize = 0;
    /// The customary values of the key `luxury`.
    const LUXURIES: &[i64] = LUXURIES;

    /// How outputs become draws. The lanes make doubles by the default rule, so only a stream of padded digits may
    /// have another rule for `f64`.
    fn format(&self) -> &dyn Convert;

    fn parameters(&self, _sequence: &Sequence<G>) -> String {
        String::new()
    }

    fn seed(&mut self, sequence: &mut Sequence<G>, seed: &Seed) -> Result<Degenerate>;

    fn generate(&mut self, sequence: &mut Sequence<G>, out: &mut [u64]) -> usize {
        sequence.generate(out)
    }

    /// See [`Source::generate_short`].
    fn generate_short(&mut self, _sequence: &mut Sequence<G>, _out: &mut [u64]) -> bool {
        false
    }

    fn skip(&mut self, sequence: &mut Sequence<G>, n: u128) {
        sequence.skip(n);
    }

    fn export(&self, _sequence: &Sequence<G>, _format: &str) -> Result<Vec<u8>> {
        no_format()
    }

    fn import(&mut self, _sequence: &mut Sequence<G>, _state: &[u8]) -> Result<()> {
        no_format()
    }

    /// Writes what upstream's formats record, though it has no effect on the numbers.
    fn save(&self, _fields: &mut Writer) {}

    fn restore(&mut self, _fields: &mut Reader) -> Result<()> {
        Ok(())
    }
}

/// A [`Sequence`] as one library presents it.
#[derive(Clone)]
struct Stream<U, const G: usize> {
    upstream: U,
    sequence: Sequence<G>,
}

#[inline]
pub(crate) fn source<U: Variant<G>, const G: usize>(
    upstream: U,
    sequence: Sequence<G>,
) -> Result<Box<dyn Source>> {
    Ok(Box::new(Stream { upstream, sequence }))
}

impl<U: Variant<G>, const G: usize> Source for Stream<U, G> {
    fn format(&self) -> &dyn Convert {
        self.upstream.format()
    }

    fn sizes(&self) -> Sizes {
        self.sequence.sizes()
    }

    fn parameters(&self) -> String {
        self.upstream.parameters(&self.sequence)
    }

    fn method(&self) -> Method {
        Method::Ranlux { p: self.sequence.layout.p }
    }

    fn luxury_levels(&self) -> Vec<i64> {
        U::LUXURIES.into()
    }

    fn facts(&self) -> Vec<Fact> {
        let layout = self.sequence.layout;
        facts(layout.p, layout.outputs * layout.step())
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        self.upstream.seed(&mut self.sequence, seed)
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        self.upstream.generate(&mut self.sequence, out)
    }

    fn generate_short(&mut self, out: &mut [u64]) -> bool {
        self.upstream.generate_short(&mut self.sequence, out)
    }

    fn second_buffer(&self) -> usize {
        U::SECOND_BUFFER
    }

    fn generate_f64(&mut self, out: &mut [u64]) -> Option<usize> {
        if self.format().may_reject() { None } else { self.sequence.generate_fractions(out) }
    }

    fn skip(&mut self, n: u128) {
        self.upstream.skip(&mut self.sequence, n);
    }

    fn save(&self, fields: &mut Writer) {
        self.sequence.save(fields);
        if U::RINGED {
            fields.number("slot", self.sequence.slot as u64);
            fields.number("elapsed", self.sequence.elapsed);
        }
        self.upstream.save(fields);
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.sequence.restore(fields, U::SEEDS_ZERO)?;
        if U::RINGED {
            self.sequence.slot = fields.number("slot", 0..=DIGITS as u64 - 1)? as usize;
            self.sequence.elapsed = fields.number("elapsed", 0..=LONG_AGO)?;
            // A library that makes whole blocks makes each at its first draw, so it never has an untouched one.
            if !self.sequence.layout.running && self.sequence.used == 0 {
                return Err(Error::state("used", "found 0, expected at least 1"));
            }
        }
        self.upstream.restore(fields)
    }

    fn export(&self, format: &str) -> Result<Vec<u8>> {
        self.upstream.export(&self.sequence, format)
    }

    fn import(&mut self, state: &[u8]) -> Result<()> {
        self.upstream.import(&mut self.sequence, state)
    }

    fn serves(&self, kind: Kind) -> bool {
        !(U::U32_TAKES_BYTE && kind == Kind::U32 && self.sequence.layout.unit != Unit::PaddedWithByte)
    }

    fn select(&mut self, _: Kind) {
        self.sequence.layout.unit = Unit::PaddedWithByte;
    }
}

/// What follows from delivering `kept` digits of every `p`.
pub(crate) fn facts(p: u64, kept: usize) -> Vec<Fact> {
    let mut facts = vec![
        Fact::new("luxury", format!("p = {p}: of every {p} digits of 24 bits, {kept} are delivered")),
        Fact::new("period", "(m − 1) / 48 ≈ 5 × 10^171 digits, where m = 2^576 − 2^240 + 1 is prime"),
        Fact::new("state", "576 bits and a carry"),
    ];
    if p < LEVELS[4] {
        let warning = "p is under 389, so one block is not fully mixed before the next (James)";
        facts.push(Fact::new("warning", warning));
    }
    facts
}
