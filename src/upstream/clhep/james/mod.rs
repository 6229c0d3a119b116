//! CLHEP's `HepJamesRandom`, whose words have the paper's 24 bits.

pub(crate) mod plain;

use super::classes::JAMES;
use super::frame::Body;
use super::seed_list::{LONG, seed_and_int};
use super::seed_table::{TABLE, flips_of_count, flips_of_seed, row};
use crate::error::{Error, Result, quoted};
use crate::generator::{Convert, Entry, Format, Purpose};
use crate::ranmar::ring::Ring;
use crate::ranmar::variant::{Variant, source};
use crate::ranmar::window::{SPARE_BYTE, WORDS};
use crate::seed::{INT, Seed};
use crate::spec::seeding_parameter;
use crate::text::{Tokens, decode};
use crate::upstream::FOR_NEW_WORK;

pub(crate) const ENTRY: Entry = Entry {
    name: "clhep-james",
    summary: "CLHEP's and Geant4's HepJamesRandom: RANMAR",
    purpose: Purpose::Upstream,
    origin: "CLHEP 2.4.7, as in Geant4 11.4.0; Marsaglia, Zaman and Tsang, Toward a universal random number \
             generator (1990)",
    parameters: &[(
        "seeding",
        "constructor (default), which setSeed and setSeeds agree with; table: the row and the column of \
         HepJamesRandom(row, column); default-constructor: the number of engines that were \
         default-constructed before this one",
    )],
    seeds: "a signed 64-bit seed, default 9876, whose sign is dropped; seeds are confused modulo 942438978; \
            of a list only the first counts",
    flaws: &[
        "values have 24 bits",
        "two earlier values, 33 and 97 steps back, predict each one to within 3 units of its last place",
        "the arithmetic sequence that hides this relation is the same for every seed",
        FOR_NEW_WORK,
    ],
    formats: &["status", "put", "vec"],
    examples: &["clhep-james"],
    build: |spec, cpu| source(James(spec.choice("seeding", &SEEDINGS)?), cpu),
};

pub(crate) const WIDTH: u32 = 24;
/// The numbers that follow the tag: each of 100 doubles as two halves, the high one first, and then j.
pub(crate) const NUMBERS: usize = JAMES.numbers;

const SEEDINGS: [(&str, JamesSeeding); 3] = [
    ("constructor", JamesSeeding::Constructor),
    ("table", JamesSeeding::Table),
    ("default-constructor", JamesSeeding::DefaultConstructor),
];

#[derive(Clone, Copy, PartialEq)]
enum JamesSeeding {
    Constructor,
    Table,
    DefaultConstructor,
}

/// The seed of `HepJamesRandom(n, column)`.
pub(crate) fn table_seed(n: i32, column: i32) -> u32 {
    TABLE[row(n.into())][(column & 1) as usize] ^ flips_of_seed(n)
}

/// The seed of the default-constructed engine that has `n` before it.
pub(crate) fn default_seed(n: u32) -> u32 {
    TABLE[row(n.into())][0] ^ flips_of_count(n)
}

pub(crate) fn to_numbers(ring: &Ring) -> [u64; NUMBERS] {
    let mut numbers = [ring.j as u64; NUMBERS];
    let (of_ring, of_sequence) = numbers.as_chunks_mut().0.split_at_mut(WORDS);
    for (halves, doubles) in [(of_ring, &ring.u[..]), (of_sequence, &ring.sequence)] {
        for (halves, double) in halves.iter_mut().zip(doubles) {
            *halves = [double.to_bits() >> 32, double.to_bits() & 0xffff_ffff];
        }
    }
    numbers
}

pub(crate) fn from_numbers(numbers: &[u64; NUMBERS]) -> Ring {
    let double = |i: usize| f64::from_bits(numbers[2 * i] << 32 | numbers[2 * i + 1] & 0xffff_ffff);
    let j = usize::try_from(numbers[NUMBERS - 1]).unwrap_or(usize::MAX);
    Ring { u: std::array::from_fn(double), sequence: std::array::from_fn(|i| double(WORDS + i)), j }
}

/// The ring of a saved state, and the seed that an old one begins with.
pub(crate) fn read_state(text: &str) -> Result<(Ring, Option<i64>)> {
    JAMES.read(text, read_numbers)
}

fn read_numbers(tokens: &mut Tokens, body: Body) -> Result<(Ring, Option<i64>)> {
    if body == Body::Vector {
        let mut numbers = [0; NUMBERS];
        tokens.numbers("vector", u32::MAX.into(), &mut numbers)?;
        return Ok((from_numbers(&numbers), None));
    }
    let seed = tokens.signed("seed", LONG)? as i64;
    let u = doubles(tokens, "u")?;
    let sequence = doubles(tokens, "c, cd and cm")?;
    let j = tokens.number("j97", 0..=WORDS as u64 - 1)? as usize;
    Ok((Ring { u, sequence, j }, Some(seed)))
}

fn doubles<const N: usize>(tokens: &mut Tokens, field: &str) -> Result<[f64; N]> {
    let mut doubles = [0.0; N];
    for double in &mut doubles {
        let word = tokens.word(field)?;
        let refuse = |_| Error::state(field, format!("found {}, expected a real number", quoted(word)));
        *double = word.parse().map_err(refuse)?;
    }
    Ok(doubles)
}

#[derive(Clone, Copy)]
struct James(JamesSeeding);

impl Format for James {
    const OWN_U32: bool = true;

    #[inline(always)]
    fn width(self) -> u32 {
        WIDTH
    }

    #[inline(always)]
    fn bits(self, output: u64) -> u64 {
        output >> (64 - WIDTH)
    }

    /// CLHEP draws again for a zero.
    fn range(self) -> [u64; 2] {
        [1, (1 << WIDTH) - 1]
    }

    #[inline(always)]
    fn u32(self, output: u64) -> u32 {
        (output >> 32) as u32
    }
}

impl Variant for James {
    const WIDTH: u32 = WIDTH;
    const SPARE: u64 = SPARE_BYTE;

    fn format(&self) -> &dyn Convert {
        self
    }

    fn parameters(&self) -> String {
        seeding_parameter(&SEEDINGS, self.0).unwrap_or_default()
    }

    fn seed(&mut self, seed: &Seed) -> Result<u64> {
        Ok(match (self.0, seed.values(LONG)?) {
            (JamesSeeding::Constructor, [first, ..]) => first.unsigned_abs() as u64,
            (JamesSeeding::Table, _) => seed_and_int(seed, INT).map(|(n, k)| table_seed(n as i32, k))?.into(),
            _ => default_seed(seed.one(0, 0..=*INT.end())? as u32).into(),
        })
    }

    fn export(&self, ring: &Ring, format: &str) -> Vec<u8> {
        JAMES.write(format, to_numbers(ring)).into()
    }

    fn import(&mut self, state: &[u8]) -> Result<Ring> {
        read_state(&decode(state)).map(|(ring, _)| ring)
    }
}
