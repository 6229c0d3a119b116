//! `gsl_rng_ranlux` and `gsl_rng_ranlux389`, which are James's generator without his padding.

use super::fields::{Fields, ints, within};
use crate::error::Result;
use crate::generator::{Bits, Convert, Degenerate, Entry, Purpose};
use crate::ranlux::layout::{Layout, Unit};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{Variant, source};
use crate::ranlux::window::{DIGIT_MASK, DIGITS, WORDS, Window};
use crate::seed::Seed;
use crate::upstream::james::seeding::{congruential, james_window, table};
use crate::upstream::rings::Falling;

pub(crate) const RANLUX: Entry = Entry {
    name: "gsl-ranlux",
    summary: "GSL's gsl_rng_ranlux: p = 223",
    purpose: Purpose::Upstream,
    origin: "GSL 2.7.1",
    parameters: &[],
    seeds: "any unsigned 64-bit seed; 0, the default, means 314159265; seeds are confused modulo 2147483563",
    flaws: &["values have 24 bits, and can be 0", "seed 2147483563 gives zeros for ever"],
    formats: &["gsl"],
    examples: &["gsl-ranlux"],
    build: |_, cpu| source(GslRanlux, Sequence::new(cpu, Layout::running(223, Unit::Digits, DIGITS))),
};

pub(crate) const RANLUX389: Entry = Entry {
    name: "gsl-ranlux389",
    summary: "GSL's gsl_rng_ranlux389: p = 389",
    examples: &["gsl-ranlux389"],
    build: |_, cpu| source(GslRanlux, Sequence::new(cpu, Layout::running(389, Unit::Digits, DIGITS))),
    ..RANLUX
};

/// The words, oldest first, that `gsl_rng_set` gives `gsl_rng_ranlux` and `gsl_rng_ranlux389`. The borrow is 0.
#[inline]
pub fn ranlux_seeded(seed: u64) -> [u64; WORDS] {
    james_window(table(congruential(if seed == 0 { 314_159_265 } else { seed as i64 }))).words
}

/// The first 24 digits that those two types draw, as words.
#[inline]
pub fn ranlux_first_block(seed: u64) -> [u64; WORDS] {
    let mut window = Window { words: ranlux_seeded(seed), carry: false };
    window.twelve_steps();
    window.words
}

#[derive(Clone)]
struct GslRanlux;

impl Variant for GslRanlux {
    const SEEDS_ZERO: bool = true;

    fn format(&self) -> &dyn Convert {
        &Bits::<24>
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        let words = ranlux_seeded(seed.one(0, Seed::UNSIGNED_64_BITS)? as u64);
        Ok(sequence.start([Window { words, carry: false }], 0))
    }

    fn export(&self, sequence: &Sequence<1>, _: &str) -> Result<Vec<u8>> {
        let sequence = sequence.eager();
        let Falling { ring, i, j, carry } = Falling::of(sequence.window(), sequence.slot);
        let head = ints([i, j, sequence.used as u64, sequence.layout.p - DIGITS as u64, carry.into(), 0]);
        Ok(head.chain(ring.into_iter().flat_map(u64::to_le_bytes)).collect())
    }

    fn import(&mut self, sequence: &mut Sequence<1>, state: &[u8]) -> Result<()> {
        let mut fields = Fields::new(state, 216)?;
        let i = fields.int("i", 23)?;
        let j = fields.int("j", 23)?;
        let used = fields.int("n", 23)?;
        fields.equal("skip, which tells the type", sequence.layout.p - DIGITS as u64)?;
        let carry = fields.int("carry", 1)? == 1;
        // The structure has a gap before its array.
        fields.bytes::<4>();
        let mut ring = [0; DIGITS];
        for digit in &mut ring {
            *digit = within("u", u64::from_le_bytes(fields.bytes()), DIGIT_MASK)?;
        }
        let (window, slot) = Falling { ring, i, j, carry }.window()?;
        sequence.resume("u", [window], slot, used as usize)
    }
}
