//! The C++ standard's `ranlux24`, `ranlux48` and their base engines.

pub(crate) mod plain;

use crate::error::{Error, Result};
use crate::generator::{Bits, Convert, Degenerate, Entry, Purpose, Source};
use crate::kernel::Cpu;
use crate::ranlux::layout::{Layout, Unit};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{Variant, source};
use crate::ranlux::window::{DIGIT_MASK, DIGITS, WORD_MASK, WORDS, Window};
use crate::seed::Seed;
use crate::spec::{Spec, seeding_parameter};
use crate::text::{Tokens, decode, join};
use crate::upstream::james::seeding::{MODULUS, congruential, table};
use crate::upstream::rings::{from_rising, to_rising};

pub(crate) const RANLUX24: Entry = Entry {
    name: "std-ranlux24",
    summary: "C++ std::ranlux24",
    purpose: Purpose::Upstream,
    origin: "the C++ standard, as in libstdc++ 12, libc++ 19 and Boost",
    parameters: &[(
        "seeding",
        "standard (default): one integer, or a list through std::seed_seq; seed-seq: always through \
         std::seed_seq; generated: the 24 words that a seed sequence generated; boost: an integer as Boost \
         takes it, and std::ranlux24 on Windows and macOS; lwg3809: an integer as early GCC 13 takes it",
    )],
    seeds: "any unsigned 64-bit seed; 0 means 19780503, the default; seeds are confused modulo 2147483563",
    flaws: &["libraries disagree on seeds from 2^32 up: see the key `seeding`"],
    formats: &["libstdcxx", "libcxx"],
    examples: &["std-ranlux24", "std-ranlux24:seeding=seed-seq"],
    build: |spec, cpu| build(spec, cpu, Layout::running(223, Unit::Digits, 23)),
};

pub(crate) const RANLUX48: Entry = Entry {
    name: "std-ranlux48",
    summary: "C++ std::ranlux48",
    examples: &["std-ranlux48"],
    build: |spec, cpu| build(spec, cpu, Layout::running(2 * 389, Unit::Words, 11)),
    ..RANLUX24
};

const UNDECIMATED: &[&str] = &["nothing is thrown away, so it fails statistical tests", RANLUX24.flaws[0]];

pub(crate) const RANLUX24_BASE: Entry = Entry {
    name: "std-ranlux24-base",
    summary: "C++ std::ranlux24_base: subtract with borrow, undecimated",
    flaws: UNDECIMATED,
    examples: &["std-ranlux24-base"],
    build: |spec, cpu| build(spec, cpu, Layout::running(24, Unit::Digits, DIGITS)),
    ..RANLUX24
};

pub(crate) const RANLUX48_BASE: Entry = Entry {
    name: "std-ranlux48-base",
    summary: "C++ std::ranlux48_base: subtract with borrow, undecimated",
    flaws: UNDECIMATED,
    examples: &["std-ranlux48-base"],
    build: |spec, cpu| build(spec, cpu, Layout::running(24, Unit::Words, WORDS)),
    ..RANLUX24
};

const SEEDINGS: [(&str, StandardSeeding); 5] = [
    ("standard", StandardSeeding::Standard),
    ("seed-seq", StandardSeeding::SeedSeq),
    ("generated", StandardSeeding::Generated),
    ("boost", StandardSeeding::Boost),
    ("lwg3809", StandardSeeding::Lwg3809),
];

/// The ways from a seed to the first window.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum StandardSeeding {
    Standard,
    SeedSeq,
    Generated,
    Boost,
    Lwg3809,
}

#[derive(Clone)]
struct Cxx {
    seeding: StandardSeeding,
    wide: bool,
}

fn build(spec: &Spec, cpu: Cpu, layout: Layout) -> Result<Box<dyn Source>> {
    source(
        Cxx { seeding: spec.choice("seeding", &SEEDINGS)?, wide: layout.unit == Unit::Words },
        Sequence::new(cpu, layout),
    )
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
pub(crate) fn generated_from_integer(seed: u64) -> [u64; DIGITS] {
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
pub(crate) fn seeded_window(generated: &[u64; DIGITS], wide: bool) -> Window {
    if wide {
        let words = std::array::from_fn(|k| (generated[2 * k] | generated[2 * k + 1] << 32) & WORD_MASK);
        return Window { words, carry: words[WORDS - 1] == 0 };
    }
    Window::from_digits(&generated.map(|word| word & DIGIT_MASK), generated[DIGITS - 1] & DIGIT_MASK == 0)
}

impl StandardSeeding {
    pub fn start(self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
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
            _ => self.words_from_integer(seed.one(0, Seed::UNSIGNED_64_BITS)? as u64, wide(sequence)),
        };
        Ok(sequence.start([seeded_window(&generated, wide(sequence))], 0))
    }

    fn words_from_integer(self, seed: u64, wide: bool) -> [u64; DIGITS] {
        let narrow = |seed: u64| seed & u64::from(u32::MAX);
        match self {
            Self::Boost if !wide => generated_from_integer(narrow(seed)),
            Self::Boost | Self::Lwg3809 => successors(narrow(or_default(seed))),
            _ => generated_from_integer(seed),
        }
    }
}

impl Variant for Cxx {
    fn format(&self) -> &dyn Convert {
        if self.wide { &Bits::<48> } else { &Bits::<24> }
    }

    fn parameters(&self, _: &Sequence<1>) -> String {
        seeding_parameter(&SEEDINGS, self.seeding).unwrap_or_default()
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        self.seeding.start(sequence, seed)
    }

    fn export(&self, sequence: &Sequence<1>, format: &str) -> Result<Vec<u8>> {
        Ok(write_text(sequence, format == "libstdcxx"))
    }

    fn import(&mut self, sequence: &mut Sequence<1>, state: &[u8]) -> Result<()> {
        read_text(sequence, state, true)
    }
}

/// What `operator<<` writes. A `ringed` text is libstdc++'s, which has one number more than the others: the
/// slot of the oldest value.
pub(super) fn write_text(sequence: &Sequence<1>, ringed: bool) -> Vec<u8> {
    let window = sequence.window();
    let slot = if ringed { sequence.slot / sequence.layout.step() } else { 0 };
    let mut numbers = if wide(sequence) {
        to_rising(window.words, slot).to_vec()
    } else {
        to_rising(window.digits(), slot).to_vec()
    };
    numbers.push(window.carry.into());
    numbers.extend(ringed.then_some(slot as u64));
    numbers.extend(discards(sequence).then_some(sequence.used as u64));
    join(numbers, " ").into_bytes()
}

/// What `operator>>` reads. Only the count of its numbers tells one library's text from another's.
pub(super) fn read_text(sequence: &mut Sequence<1>, state: &[u8], may_be_ringed: bool) -> Result<()> {
    let text = decode(state);
    let mut tokens = Tokens::new(&text);
    let mut words = [0; WORDS];
    let mut digits = [0; DIGITS];
    let (values, most) =
        if wide(sequence) { (&mut words[..], WORD_MASK) } else { (&mut digits[..], DIGIT_MASK) };
    // Before Visual Studio 2022 17.1, MSVC wrote each 48-bit value as two 32-bit halves, the high one first.
    let halved = wide(sequence) && tokens.clone().nth(2 * WORDS).is_some();
    if halved {
        for value in values.iter_mut() {
            let high = tokens.number("values", 0..=WORD_MASK >> 32)?;
            let low = tokens.number("values", 0..=u32::MAX.into())?;
            *value = high << 32 | low;
        }
    } else {
        tokens.numbers("values", most, values)?;
    }
    let carry = tokens.number("carry", 0..=1)? == 1;
    let ringed = may_be_ringed && !halved && tokens.clone().nth(discards(sequence).into()).is_some();
    let slot = if ringed { tokens.number("slot", 0..=values.len() as u64 - 1)? as usize } else { 0 };
    let used =
        if discards(sequence) { tokens.number("used", 0..=sequence.block() as u64)? as usize } else { 0 };
    tokens.end()?;
    let window = match wide(sequence) {
        true => Window { words: from_rising(words, slot), carry },
        false => Window::from_digits(&from_rising(digits, slot), carry),
    };
    sequence.resume("values", [window], slot * sequence.layout.step(), used)
}

fn wide(sequence: &Sequence<1>) -> bool {
    sequence.layout.unit == Unit::Words
}

fn discards(sequence: &Sequence<1>) -> bool {
    sequence.layout.p > DIGITS as u64
}
