//! The ways in which the standard's libraries seed their RANLUX engines. Each first makes 24 words of 32 bits.

use crate::error::{Error, Result};
use crate::generator::Degenerate;
use crate::ranlux::layout::Unit;
use crate::ranlux::sequence::Sequence;
use crate::ranlux::window::{DIGIT_MASK, DIGITS, WORD_MASK, WORDS, Window};
use crate::seed::Seed;
use crate::upstream::james::seeding::{MODULUS, congruential, table};

/// The ways from a seed to the first window.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum StandardSeeding {
    Standard,
    SeedSeq,
    Generated,
    Boost,
    Lwg3809,
}

/// The 24 words that `std::seed_seq` generates from `values`.
fn seed_seq(values: &[i128]) -> [u64; DIGITS] {
    let mut g = [0x8b8b_8b8b_u32; DIGITS];
    let places = |k: usize| [0, 10, 13, DIGITS - 1].map(|offset| (k + offset) % DIGITS);
    let temper = |word: u32, factor: u32| (word ^ word >> 27).wrapping_mul(factor);
    let rounds = (values.len() + 1).max(DIGITS);
    for k in 0..rounds {
        let [here, p, q, before] = places(k);
        let u = temper(g[here] ^ g[p] ^ g[before], 1_664_525);
        let given = if k == 0 { values.len() as u32 } else { values.get(k - 1).map_or(0, |&v| v as u32) };
        let w = u.wrapping_add(here as u32).wrapping_add(given);
        g[p] = g[p].wrapping_add(u);
        g[q] = g[q].wrapping_add(w);
        g[here] = w;
    }
    for k in rounds..rounds + DIGITS {
        let [here, p, q, before] = places(k);
        let u = temper(g[here].wrapping_add(g[p]).wrapping_add(g[before]), 1_566_083_941);
        let w = u.wrapping_sub(here as u32);
        g[p] ^= u;
        g[q] ^= w;
        g[here] = w;
    }
    g.map(u64::from)
}

/// The 24 words that the standard's seeding makes of an integer.
pub(super) fn generated_from_integer(seed: u64) -> [u64; DIGITS] {
    successors(or_default(seed))
}

fn or_default(seed: u64) -> u64 {
    if seed == 0 { 19_780_503 } else { seed }
}

fn successors(seed: u64) -> [u64; DIGITS] {
    table(congruential(((seed % MODULUS as u64) as i64).max(1)))
}

/// The window that 24 generated words of 32 bits start. A `wide` engine has words of 48 bits.
#[inline]
pub(super) fn seeded_window(generated: &[u64; DIGITS], wide: bool) -> Window {
    if wide {
        let words = std::array::from_fn(|k| (generated[2 * k] | generated[2 * k + 1] << 32) & WORD_MASK);
        return Window { words, carry: words[WORDS - 1] == 0 };
    }
    Window::from_digits(&generated.map(|word| word & DIGIT_MASK), generated[DIGITS - 1] & DIGIT_MASK == 0)
}

impl StandardSeeding {
    pub fn start(self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        let wide = sequence.layout.unit == Unit::Words;
        let generated = match (self, seed.values(Seed::ANY_64_BITS)?) {
            (Self::Generated, _) => match seed.values(0..=u32::MAX.into())? {
                words if words.len() == DIGITS => table(words.iter().map(|&word| word as i64)),
                words => {
                    return Err(Error::seed(format!(
                        "{} seeds were given, and this seeding takes 24",
                        words.len()
                    )));
                }
            },
            (Self::SeedSeq, values) | (_, values @ [_, _, ..]) => seed_seq(values),
            _ => self.words_from_integer(seed.one(0, Seed::UNSIGNED_64_BITS)? as u64, wide),
        };
        Ok(sequence.start([seeded_window(&generated, wide)], 0))
    }

    /// The libraries differ in whether they cut a seed to 32 bits, and whether they do so before they test it for 0.
    fn words_from_integer(self, seed: u64, wide: bool) -> [u64; DIGITS] {
        let narrow = |seed: u64| seed & u64::from(u32::MAX);
        match self {
            Self::Boost if !wide => generated_from_integer(narrow(seed)),
            Self::Boost | Self::Lwg3809 => successors(narrow(or_default(seed))),
            _ => generated_from_integer(seed),
        }
    }
}
