//! The stream of CLHEP's `RanecuEngine`.

pub(crate) mod plain;
mod seeding;

use super::classes::RANECU;
use super::seed_list::{LONG, seed_and_int};
use super::seed_table::{self, ROWS};
use crate::error::Result;
use crate::generator::{Convert, Degenerate, Entry, Fact, Format, Purpose, Sizes, Source};
use crate::kernel::Cpu;
use crate::ranecu::jump::jump;
use crate::ranecu::lanes::{fill_flats, fill_outputs};
use crate::ranecu::pair::{MOST, Pair, U, V, flat};
use crate::ranecu::reference;
use crate::seed::{INT, Seed};
use crate::spec::seeding_parameter;
use crate::text::checkpoint::{Reader, Writer};
use crate::text::decode;
use crate::upstream::FOR_NEW_WORK;

pub(crate) const ENTRY: Entry = Entry {
    name: "clhep-ranecu",
    summary: "CLHEP's and Geant4's RanecuEngine: L'Ecuyer's combined congruential generator",
    purpose: Purpose::Upstream,
    origin: "CLHEP 2.4.7, as in Geant4 11.4.0; L'Ecuyer, Efficient and portable combined random number \
             generators (1988)",
    parameters: &[(
        "seeding",
        "constructor (default): one number as RanecuEngine(n) takes it, or a list as setSeeds does; set-seed: \
         n or n,k as setSeed(n, k), where HepRandom::setTheSeed(n) has k = 3; default-constructor: the number \
         of engines that were default-constructed before this one",
    )],
    seeds: "a signed 32-bit seed, default 0; or two signed 64-bit seeds, whose signs are dropped and which are \
            confused modulo 2147483563 and 2147483399; a multiple of either is degenerate",
    flaws: &[
        "values have 31 bits, and the period is only 2.3 × 10^18",
        "it is close to one congruential generator, so successive values lie on a lattice",
        "the 215 rows of its seed table run into each other after 10^9 draws",
        "seeding does not mix: three seeds in arithmetic progression give streams that predict each other",
        FOR_NEW_WORK,
    ],
    formats: &["status", "put", "vec"],
    examples: &["clhep-ranecu", "clhep-ranecu:seeding=set-seed"],
    build: |spec, cpu| {
        let seeding = spec.choice("seeding", &SEEDINGS)?;
        Ok(Box::new(RanecuStream { cpu, seeding, row: 0, pair: seed_table::TABLE[0] }))
    },
};

/// The numbers of a saved state, each with its greatest value.
const FIELDS: [(&str, u64); 3] = [("index", ROWS as u64 - 1), ("u", MOST as u64), ("v", MOST as u64)];

const SEEDINGS: [(&str, RanecuSeeding); 3] = [
    ("constructor", RanecuSeeding::Constructor),
    ("set-seed", RanecuSeeding::SetSeed),
    ("default-constructor", RanecuSeeding::DefaultConstructor),
];

#[derive(Clone, Copy, PartialEq)]
enum RanecuSeeding {
    Constructor,
    SetSeed,
    DefaultConstructor,
}

/// Outputs are CLHEP's `unsigned int`, which is z with one more bit below it.
#[derive(Clone, Copy)]
struct Draws;

impl Format for Draws {
    const OWN_U32: bool = true;

    #[inline(always)]
    fn width(self) -> u32 {
        31
    }

    #[inline(always)]
    fn bits(self, output: u64) -> u64 {
        output >> 1
    }

    fn range(self) -> [u64; 2] {
        [1, u64::from(U.m) - 1]
    }

    #[inline(always)]
    fn f64(self, output: u64) -> f64 {
        flat(output as u32)
    }

    #[inline(always)]
    fn f32(self, output: u64) -> f32 {
        flat(output as u32) as f32
    }

    #[inline(always)]
    fn u32(self, output: u64) -> u32 {
        output as u32
    }
}

#[derive(Clone)]
struct RanecuStream {
    cpu: Cpu,
    seeding: RanecuSeeding,
    /// Which of upstream's pairs this is. Only saved states show it.
    row: usize,
    pair: Pair,
}

impl RanecuStream {
    fn degenerate(&self) -> Degenerate {
        match [self.pair[0] % U.m, self.pair[1] % V.m] {
            [0, 0] => Some("it gives the same value for ever"),
            [0, _] | [_, 0] => {
                Some("one of the two components stays 0, which leaves a bare 31-bit generator")
            }
            _ => None,
        }
    }
}

/// The row and the pair of a saved state.
fn read_state(text: &str) -> Result<(usize, Pair)> {
    RANECU.read(text, |tokens, _| from_fields(|field, most| tokens.number(field, 0..=most)))
}

/// The row and the pair, by a function that reads a `number` with a given name and greatest value.
#[inline(always)]
fn from_fields(mut number: impl FnMut(&str, u64) -> Result<u64>) -> Result<(usize, Pair)> {
    let mut next = |i: usize| number(FIELDS[i].0, FIELDS[i].1);
    Ok((next(0)? as usize, [next(1)? as u32, next(2)? as u32]))
}

impl Source for RanecuStream {
    fn format(&self) -> &dyn Convert {
        &Draws
    }

    fn sizes(&self) -> Sizes {
        Sizes::ANY
    }

    fn parameters(&self) -> String {
        seeding_parameter(&SEEDINGS, self.seeding).unwrap_or_default()
    }

    fn facts(&self) -> Vec<Fact> {
        let period = format!("(m1 − 1)(m2 − 1) / 2 ≈ 2.3 × 10^18, where m1 = {} and m2 = {}", U.m, V.m);
        let facts = [Fact::new("period", period), Fact::new("state", "two numbers of 31 bits")];
        facts.into_iter().chain(self.degenerate().map(|why| Fact::new("warning", why))).collect()
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        (self.row, self.pair) = match (self.seeding, seed.values(LONG)?) {
            (RanecuSeeding::Constructor, &[a, b, ..]) => (0, seeding::set_seeds([a as i64, b as i64])),
            (RanecuSeeding::Constructor, _) => {
                let n = seed.one(0, INT)? as i32;
                (seed_table::row(n.into()), seeding::constructed(n))
            }
            (RanecuSeeding::SetSeed, _) => {
                let (n, k) = seed_and_int(seed, LONG)?;
                (seed_table::row(n), seeding::set_seed(n, k))
            }
            (RanecuSeeding::DefaultConstructor, _) => {
                let n = seed.one(0, 0..=*INT.end())? as u32;
                (seed_table::row(n.into()), seeding::default_constructed(n))
            }
        };
        Ok(self.degenerate())
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        if self.cpu.is_reference() {
            out.fill_with(|| reference::draw(&mut self.pair).into());
        } else {
            fill_outputs(self.cpu, &mut self.pair, out);
        }
        out.len()
    }

    fn generate_f64(&mut self, out: &mut [u64]) -> Option<usize> {
        (!self.cpu.is_reference()).then(|| {
            fill_flats(self.cpu, &mut self.pair, out);
            out.len()
        })
    }

    fn skip(&mut self, n: u128) {
        self.pair = jump(self.pair, n);
    }

    fn save(&self, fields: &mut Writer) {
        let numbers = [self.row as u64, self.pair[0].into(), self.pair[1].into()];
        FIELDS.iter().zip(numbers).for_each(|((field, _), number)| fields.number(field, number));
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        (self.row, self.pair) = from_fields(|field, most| fields.number(field, 0..=most))?;
        Ok(())
    }

    fn export(&self, format: &str) -> Result<Vec<u8>> {
        Ok(RANECU.write(format, [self.row as u32, self.pair[0], self.pair[1]]).into())
    }

    fn import(&mut self, state: &[u8]) -> Result<()> {
        (self.row, self.pair) = read_state(&decode(state))?;
        Ok(())
    }
}
