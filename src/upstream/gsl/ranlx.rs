//! `gsl_rng_ranlxs0` to `2` and `gsl_rng_ranlxd1` and `2`. Each is one of Lüscher's generators, where his later
//! routines have four.

use super::fields::{Fields, ints};
use super::ranlux::RANLUX;
use crate::error::Result;
use crate::generator::{Bits, Convert, Degenerate, Entry, Format};
use crate::ranlux::layout::{Layout, Unit};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{Variant, source};
use crate::ranlux::window::{DIGITS, WORD_MASK, WORDS, Window, digits_of};
use crate::seed::Seed;
use crate::upstream::luscher::saved::WORD_STEPS;
use crate::upstream::luscher::seeding::ShiftRegister;
use crate::upstream::rings::{fraction_bits, from_rising, last_taken, redundant, to_rising, used_between};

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

/// The words, oldest first, that `gsl_rng_set` gives the three `gsl_rng_ranlxs` types. The borrow is 0.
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

/// `ranlxs` delivers digits, and `ranlxd` words.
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
        // `ranlxs` also keeps each word plus 2^28, with which it splits the word, and a copy of the digits as floats.
        // Both are zeros until the first block is made.
        let scale = if sequence.elapsed == 0 { 0.0 } else { 1.0 };
        // That sum rounds a word to 24 bits, a tie to even. Integers do so in every rounding mode.
        let rounded = |word: u64| (word + (1 << 23) - 1 + (word >> 24 & 1)) >> 24;
        let shifted = |word: u64| rounded(word) as f64 / f64::from(1 << 24) + 268_435_456.0;
        ring.iter().for_each(|&word| bytes.extend((shifted(word) * scale).to_le_bytes()));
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
        let copy;
        let oldest;
        let last;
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
