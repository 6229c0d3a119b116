//! CORSIKA's `RMMARD`, whose words have 48 bits.
//!
//! CORSIKA saves no ring. Its state is a seed and the number of outputs since, as on the card `SEED s n1 n2`,
//! which means n1 + 10^9 · n2 outputs. CORSIKA steps to that point, and we jump.

pub(crate) mod search;

use std::ops::RangeInclusive;

use crate::error::{Error, Result};
use crate::generator::{Convert, Entry, Purpose};
use crate::kernel::Cpu;
use crate::ranmar::jump::advance;
use crate::ranmar::ring::Ring;
use crate::ranmar::seeding::seeded;
use crate::ranmar::variant::{TopBits, Variant, Zeros, source};
use crate::seed::Seed;
use crate::text::checkpoint::{Reader, Writer};
use crate::text::{Tokens, decode};
use crate::upstream::FOR_NEW_WORK;

pub(crate) const ENTRY: Entry = Entry {
    name: "corsika-rmmard",
    summary: "CORSIKA's RMMARD: RANMAR with words of 48 bits",
    purpose: Purpose::Upstream,
    origin: "CORSIKA 7.7000; Marsaglia, Zaman and Tsang, Toward a universal random number generator (1990)",
    parameters: &[],
    seeds: "the numbers of a SEED card: s, or s,n1,n2 to start after n1 + 10^9 · n2 outputs; s is from 0 to \
            2^31 − 1, default 1; seeds are confused modulo 942438978",
    flaws: &[
        "two earlier values, 33 and 97 steps back, predict each one to within 3 × 2^−24",
        "the arithmetic sequence that hides this relation is the same for every seed, and leaves the low 24 \
         bits bare",
        FOR_NEW_WORK,
    ],
    formats: &["card"],
    examples: &["corsika-rmmard"],
    build: |_, cpu| source(Corsika { seed: 1, drawn: 0 }, cpu),
};

const WIDTH: u32 = 48;
const BILLION: u128 = 1_000_000_000;
/// The values of a Fortran integer that are not negative.
const COUNT: RangeInclusive<i128> = 0..=i32::MAX as i128;

/// What a card records.
#[derive(Clone)]
struct Corsika {
    seed: u64,
    drawn: u128,
}

impl Variant for Corsika {
    const WIDTH: u32 = WIDTH;
    const ZEROS: Zeros = Zeros::BecomeOne;

    fn format(&self) -> &dyn Convert {
        &TopBits::<WIDTH, 1>
    }

    fn seed(&mut self, seed: &Seed) -> Result<u64> {
        let [s, calls, billions] = match *seed.values(COUNT)? {
            [] => [1, 0, 0],
            [s] => [s, 0, 0],
            [s, calls, billions] => [s, calls, billions],
            ref other => {
                let problem = format!("{} seeds were given, and this engine takes s or s,n1,n2", other.len());
                return Err(Error::seed(problem));
            }
        };
        self.seed = s as u64;
        self.drawn = calls as u128 + BILLION * billions as u128;
        Ok(self.seed)
    }

    fn steps_after_seeding(&self) -> u128 {
        self.drawn
    }

    fn count(&mut self, draws: u128) {
        self.drawn = self.drawn.saturating_add(draws);
    }

    fn export(&self, _: &Ring, _: &str) -> Vec<u8> {
        format!("SEED    {}   {}   {}\n", self.seed, self.drawn % BILLION, self.drawn / BILLION).into_bytes()
    }

    fn import(&mut self, state: &[u8]) -> Result<Ring> {
        let card = decode(state);
        let mut tokens = Tokens::new(&card);
        tokens.expect("keyword", "SEED")?;
        self.seed = tokens.signed("SEED", COUNT)? as u64;
        let calls = tokens.signed("CALLS", COUNT)? as u128;
        // A jump may have gone further than CORSIKA can count. A count that has saturated is out of range.
        let billions = tokens.signed("BILLIONS", 0..=(u128::MAX / BILLION) as i128 - 3)? as u128;
        tokens.end()?;
        self.drawn = calls + BILLION * billions;

        let mut window = seeded(self.seed, WIDTH);
        advance(Cpu::Portable, &mut window, self.drawn);
        Ok(Ring::of(&window))
    }

    fn save(&self, fields: &mut Writer) {
        fields.number("seed", self.seed);
        fields.numbers("drawn", &[(self.drawn >> 64) as u64, self.drawn as u64]);
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.seed = fields.number("seed", 0..=*COUNT.end() as u64)?;
        let mut halves = [0; 2];
        fields.numbers("drawn", u64::MAX, &mut halves)?;
        self.drawn = u128::from(halves[0]) << 64 | u128::from(halves[1]);
        Ok(())
    }
}
