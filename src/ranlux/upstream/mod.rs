//! One file for each library's stream, and the one [`Source`] that they share.

pub(super) mod clhep;
pub(super) mod cxx;
pub(super) mod gsl;
pub(super) mod james;
pub(super) mod luscher;
pub(super) mod ranlux64;
pub(super) mod ranluxpp;
pub(super) mod sibidanov;

use std::fmt::Display;

use super::cut::Cut;
use super::stream::{LONG_AGO, Stream};
use super::window::DIGITS;
use crate::checkpoint::{Reader, Writer};
use crate::entry::Fact;
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Kind, Sizes, Source, no_format};
use crate::seed::Seed;
use crate::text::join;

/// p at James's luxury levels 0 to 4.
const LEVELS: [u64; 5] = [24, 48, 97, 223, 389];

/// The values of a C `int`.
const INT: std::ops::RangeInclusive<i128> = i32::MIN as i128..=i32::MAX as i128;

/// What sets one library's stream apart. Its state is in the [`Stream`] of `G` generators.
trait Upstream<const G: usize = 1>: Clone + Send + Sync + 'static {
    /// Whether saved states show where the ring stands, so that a checkpoint has to keep that.
    const RINGED: bool = true;
    /// Whether a seed can lead to the state of all zeros, so that a checkpoint may hold it.
    const SEEDS_ZERO: bool = false;
    /// Whether a `u32` draw needs [`Cut::PaddedWithByte`].
    const U32_TAKES_BYTE: bool = false;

    /// Unless digits are padded, its `f64` must be the default one, which the lanes make themselves.
    fn format(&self) -> &dyn Convert;

    fn parameters(&self, _stream: &Stream<G>) -> String {
        String::new()
    }

    fn seed(&mut self, stream: &mut Stream<G>, seed: &Seed) -> Result<Degenerate>;

    fn export(&self, _stream: &Stream<G>, _format: &str) -> Result<Vec<u8>> {
        no_format()
    }

    fn import(&mut self, _stream: &mut Stream<G>, _state: &[u8]) -> Result<()> {
        no_format()
    }

    /// Writes what upstream's formats record, though it has no effect on the numbers.
    fn save(&self, _fields: &mut Writer) {}

    fn restore(&mut self, _fields: &mut Reader) -> Result<()> {
        Ok(())
    }
}

#[derive(Clone)]
struct Ranlux<U, const G: usize> {
    upstream: U,
    stream: Stream<G>,
}

fn source<U: Upstream<G>, const G: usize>(upstream: U, stream: Stream<G>) -> Result<Box<dyn Source>> {
    Ok(Box::new(Ranlux { upstream, stream }))
}

impl<U: Upstream<G>, const G: usize> Source for Ranlux<U, G> {
    fn format(&self) -> &dyn Convert {
        self.upstream.format()
    }

    fn sizes(&self) -> Sizes {
        self.stream.sizes()
    }

    fn parameters(&self) -> String {
        self.upstream.parameters(&self.stream)
    }

    fn facts(&self) -> Vec<Fact> {
        let layout = self.stream.layout;
        facts(layout.p, layout.outputs * layout.step())
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        self.upstream.seed(&mut self.stream, seed)
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        self.stream.generate(out)
    }

    fn generate_f64(&mut self, out: &mut [u64]) -> Option<usize> {
        if self.format().may_reject() { None } else { self.stream.generate_fractions(out) }
    }

    fn skip(&mut self, n: u128) {
        self.stream.skip(n);
    }

    fn save(&self, fields: &mut Writer) {
        self.stream.save(fields);
        if U::RINGED {
            fields.number("slot", self.stream.slot as u64);
            fields.number("elapsed", self.stream.elapsed);
        }
        self.upstream.save(fields);
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.stream.restore(fields, U::SEEDS_ZERO)?;
        if U::RINGED {
            self.stream.slot = fields.number("slot", 0..=DIGITS as u64 - 1)? as usize;
            self.stream.elapsed = fields.number("elapsed", 0..=LONG_AGO)?;
            // An upstream that makes whole windows does so only to deliver from them.
            if !self.stream.layout.running && self.stream.used == 0 {
                return Err(Error::state("used", "found 0, expected at least 1"));
            }
        }
        self.upstream.restore(fields)
    }

    fn export(&self, format: &str) -> Result<Vec<u8>> {
        self.upstream.export(&self.stream, format)
    }

    fn import(&mut self, state: &[u8]) -> Result<()> {
        self.upstream.import(&mut self.stream, state)
    }

    fn serves(&self, kind: Kind) -> bool {
        !(U::U32_TAKES_BYTE && kind == Kind::U32 && self.stream.layout.cut != Cut::PaddedWithByte)
    }

    fn select(&mut self, _: Kind) {
        self.stream.layout.cut = Cut::PaddedWithByte;
    }
}

/// What follows from delivering `kept` digits of every `p`.
fn facts(p: u64, kept: usize) -> Vec<Fact> {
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

/// A saved state with one item a line.
fn lines(items: impl IntoIterator<Item: Display>) -> Vec<u8> {
    (join(items, "\n") + "\n").into_bytes()
}

/// `seeding=…`, unless the route is the first, which is the default.
fn seeding_parameter<R: PartialEq>(routes: &[(&str, R)], route: R) -> Option<String> {
    routes[1..].iter().find(|(_, r)| *r == route).map(|(name, _)| format!("seeding={name}"))
}
