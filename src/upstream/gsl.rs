//! GSL's seven RANLUX types. Their states are the bytes of `gsl_rng_fwrite` on 64-bit little-endian Linux.

use crate::error::{Error, Result};
use crate::generator::{Bits, Convert, Degenerate, Entry, Format, Purpose};
use crate::ranlux::layout::{Layout, Unit};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{Variant, source};
use crate::ranlux::window::{DIGIT_MASK, DIGITS, WORD_MASK, WORDS, Window, digits_of};
use crate::seed::Seed;
use crate::upstream::james::seeding::{congruential, james_window, table};
use crate::upstream::luscher::saved::WORD_STEPS;
use crate::upstream::luscher::seeding::ShiftRegister;
use crate::upstream::rings::{
    Falling, fraction_bits, from_rising, last_taken, redundant, to_rising, used_between,
};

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

macro_rules! ranlx {
    ($name:literal, $level:literal, $unit:expr, $seeds:expr, $flaws:expr) => {
        Entry {
            name: concat!("gsl-", $name, $level),
            summary: concat!("GSL's gsl_rng_", $name, $level),
            seeds: $seeds,
            flaws: $flaws,
            examples: &[concat!("gsl-", $name, $level)],
            build: |_, cpu| {
                source(Ranlx($unit), Sequence::new(cpu, Layout::whole(2 * WORD_STEPS[$level], $unit)))
            },
            ..RANLUX
        }
    };
}

const S_SEEDS: &str = "any unsigned 64-bit seed; 0, the default, means 1; only the low 31 bits count";
const S_FLAWS: &[&str] =
    &["values have 24 bits, and can be 0", "a nonzero multiple of 2^31 as seed gives zeros for ever"];
const D_SEEDS: &str =
    "any unsigned 64-bit seed; 0, the default, means 1; s, s + 2^32 and 2^32 - s are confused";
const D_FLAWS: &[&str] = &["a nonzero multiple of 2^31 as seed starts from all ones"];

pub(crate) const RANLXS0: Entry = ranlx!("ranlxs", 0, Unit::Digits, S_SEEDS, S_FLAWS);
pub(crate) const RANLXS1: Entry = ranlx!("ranlxs", 1, Unit::Digits, S_SEEDS, S_FLAWS);
pub(crate) const RANLXS2: Entry = ranlx!("ranlxs", 2, Unit::Digits, S_SEEDS, S_FLAWS);
pub(crate) const RANLXD1: Entry = ranlx!("ranlxd", 1, Unit::Words, D_SEEDS, D_FLAWS);
pub(crate) const RANLXD2: Entry = ranlx!("ranlxd", 2, Unit::Words, D_SEEDS, D_FLAWS);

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

/// [`ranlux_seeded`] for the three `gsl_rng_ranlxs` types.
pub fn ranlxs_seeded(seed: u64) -> [u64; WORDS] {
    register_words(seed.max(1) as u32)
}

/// The same for the two `gsl_rng_ranlxd` types.
pub fn ranlxd_seeded(seed: u64) -> [u64; WORDS] {
    register_words((seed.max(1) as i32).unsigned_abs()).map(|word| word ^ WORD_MASK)
}

fn register_words(seed: u32) -> [u64; WORDS] {
    let mut register = ShiftRegister::new(seed);
    std::array::from_fn(|_| register.take(48))
}

/// A C structure of the right size, read field by field.
struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    fn new(state: &'a [u8], size: usize) -> Result<Self> {
        if state.len() != size {
            let problem =
                format!("{} bytes are neither a Luxrand checkpoint nor this type's {size}", state.len());
            return Err(Error::state("size", problem));
        }
        Ok(Self(state))
    }

    fn bytes<const N: usize>(&mut self) -> [u8; N] {
        let (bytes, rest) = self.0.split_first_chunk().expect("the size was checked");
        self.0 = rest;
        *bytes
    }

    fn int(&mut self, field: &str, most: u64) -> Result<u64> {
        within(field, u32::from_le_bytes(self.bytes()).into(), most)
    }

    fn equal(&mut self, field: &str, expected: u64) -> Result<()> {
        redundant(field, u32::from_le_bytes(self.bytes()).into(), expected)
    }

    fn double(&mut self, field: &str, limit: u64) -> Result<u64> {
        fraction_bits(field, f64::from_le_bytes(self.bytes()), 48, limit)
    }
}

fn within(field: &str, value: u64, most: u64) -> Result<u64> {
    if value > most {
        return Err(Error::state(field, format!("found {value}, expected an integer from 0 to {most}")));
    }
    Ok(value)
}

fn ints<const N: usize>(values: [u64; N]) -> impl Iterator<Item = u8> {
    values.into_iter().flat_map(|value| (value as u32).to_le_bytes())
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
        fields.bytes::<4>();
        let mut ring = [0; DIGITS];
        for digit in &mut ring {
            *digit = within("u", u64::from_le_bytes(fields.bytes()), DIGIT_MASK)?;
        }
        let (window, slot) = Falling { ring, i, j, carry }.window()?;
        sequence.resume("u", [window], slot, used as usize)
    }
}

/// `gsl_rng_get` gives a word's top 32 bits.
#[derive(Clone, Copy)]
struct Ranlxd;

impl Format for Ranlxd {
    #[inline(always)]
    fn width(self) -> u32 {
        48
    }

    #[inline(always)]
    fn native(self, word: u64) -> u64 {
        word >> 16
    }
}

/// `ranlxs` cuts digits, and `ranlxd` words.
#[derive(Clone)]
struct Ranlx(Unit);

impl Variant for Ranlx {
    const SEEDS_ZERO: bool = true;

    fn format(&self) -> &dyn Convert {
        if self.0 == Unit::Words { &Ranlxd } else { &Bits::<24> }
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        let seed = seed.one(0, Seed::UNSIGNED_64_BITS)? as u64;
        let words = if self.0 == Unit::Words { ranlxd_seeded(seed) } else { ranlxs_seeded(seed) };
        Ok(sequence.start([Window { words, carry: false }], sequence.block()))
    }

    fn export(&self, sequence: &Sequence<1>, _: &str) -> Result<Vec<u8>> {
        let oldest = sequence.slot as u64 / 2;
        let q = sequence.layout.p / 2;
        let ring = to_rising(sequence.window().words, oldest as usize);
        let last = last_taken(sequence.slot / sequence.layout.step(), sequence.used, sequence.block()) as u64;
        let double = |word: u64| Bits::<48>.f64(word);
        let carry = double(sequence.window().carry.into()).to_le_bytes();

        let mut bytes = Vec::with_capacity(320);
        ring.iter().for_each(|&word| bytes.extend(double(word).to_le_bytes()));
        if self.0 == Unit::Words {
            bytes.extend(carry.into_iter().chain(ints([last, (oldest + 7) % 12, oldest, q])));
            return Ok(bytes);
        }
        // The scratch doubles and the float copy are first written with the first block.
        let scale = if sequence.elapsed == 0 { 0.0 } else { 1.0 };
        ring.iter().for_each(|&word| bytes.extend(((double(word) + 268_435_456.0) * scale).to_le_bytes()));
        bytes.extend(carry);
        digits_of(&ring)
            .iter()
            .for_each(|&digit| bytes.extend((Bits::<24>.f32(digit) * scale as f32).to_le_bytes()));
        bytes.extend(ints([oldest, (oldest + 7) % 12, last, 2 * oldest, q, 0]));
        Ok(bytes)
    }

    fn import(&mut self, sequence: &mut Sequence<1>, state: &[u8]) -> Result<()> {
        let singles = self.0 == Unit::Digits;
        let mut fields = Fields::new(state, if singles { 320 } else { 120 })?;
        let mut ring = [0; WORDS];
        for word in &mut ring {
            *word = fields.double("xdbl", 1 << 48)?;
        }
        let fresh = singles && fields.bytes::<96>() == [0; 96];
        let carry = fields.double("carry", 2)? == 1;
        let (copy, oldest, last);
        if singles {
            copy = fields.bytes::<96>();
            oldest = fields.int("ir", 11)?;
            fields.equal("jr", (oldest + 7) % 12)?;
            last = fields.int("is", 23)?;
            fields.equal("is_old", 2 * oldest)?;
        } else {
            copy = [0; 96];
            last = fields.int("ir", 11)?;
            let lagged = fields.int("jr", 11)?;
            oldest = fields.int("ir_old", 11)?;
            redundant("jr", lagged, (oldest + 7) % 12)?;
        }
        fields.equal("pr, which tells the type", sequence.layout.p / 2)?;

        let slot = 2 * oldest as usize;
        let used = used_between(slot / sequence.layout.step(), last as usize, sequence.block());
        if singles {
            // Upstream delivers the unread digits from the copy. The rest of it may be stale.
            let digits = digits_of(&ring);
            let copy = copy.as_chunks().0;
            for at in (used..DIGITS).map(|i| (slot + i) % DIGITS) {
                redundant(
                    "xflt",
                    fraction_bits("xflt", f32::from_le_bytes(copy[at]).into(), 24, 1 << 24)?,
                    digits[at],
                )?;
            }
        }
        sequence.resume("xdbl", [Window { words: from_rising(ring, oldest as usize), carry }], slot, used)?;
        if fresh && used == DIGITS {
            sequence.elapsed = 0;
        }
        Ok(())
    }
}
