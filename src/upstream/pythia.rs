//! Pythia 8's `Rndm`, whose words have 48 bits.

use crate::error::{Error, Result};
use crate::generator::{Convert, Entry, Purpose};
use crate::ranmar::ring::Ring;
use crate::ranmar::variant::{TopBits, Variant, source};
use crate::ranmar::window::WORDS;
use crate::seed::{INT, Seed};
use crate::text::checkpoint::{Reader, Writer};
use crate::upstream::FOR_NEW_WORK;

pub(crate) const ENTRY: Entry = Entry {
    name: "pythia-ranmar",
    summary: "Pythia 8's default generator: RANMAR with words of 48 bits",
    purpose: Purpose::Upstream,
    origin: "Pythia 8.311; Marsaglia, Zaman and Tsang, Toward a universal random number generator (1990)",
    parameters: &[],
    seeds: "Random:seed, a signed 32-bit seed; a negative one means 19780503, the default; seeds are confused \
            modulo 942438978; Pythia's unrepeatable seed 0 is refused",
    flaws: &[
        "two earlier values, 33 and 97 steps back, predict each one to within 3 × 2^−24",
        "the arithmetic sequence that hides this relation is the same for every seed, and leaves the low 24 \
         bits bare",
        FOR_NEW_WORK,
    ],
    formats: &["dump"],
    examples: &["pythia-ranmar"],
    build: |_, cpu| source(Pythia { seed: DEFAULT_SEED, drawn: 0 }, cpu),
};

const WIDTH: u32 = 48;
const DEFAULT_SEED: i32 = 19_780_503;
/// `Rndm::dumpState` writes the seed, the count of draws, i97, j97, c, cd, cm and the ring, little-endian.
const DUMP_BYTES: usize = 4 + 8 + 2 * 4 + (3 + WORDS) * 8;

/// What a dump records beside the ring.
#[derive(Clone)]
struct Pythia {
    seed: i32,
    drawn: u64,
}

impl Variant for Pythia {
    const WIDTH: u32 = WIDTH;

    fn format(&self) -> &dyn Convert {
        &TopBits::<WIDTH, 1>
    }

    fn seed(&mut self, seed: &Seed) -> Result<u64> {
        self.seed = match seed.one(-1, INT)? as i32 {
            0 => {
                return Err(Error::seed(
                    "seed 0 makes Pythia read the clock, so it has no repeatable stream",
                ));
            }
            ..0 => DEFAULT_SEED,
            seed => seed,
        };
        self.drawn = 0;
        Ok(self.seed as u64)
    }

    fn count(&mut self, draws: u128) {
        self.drawn = self.drawn.wrapping_add(draws as u64);
    }

    fn export(&self, ring: &Ring, _: &str) -> Vec<u8> {
        let mut dump = Vec::with_capacity(DUMP_BYTES);
        dump.extend(self.seed.to_le_bytes());
        dump.extend(self.drawn.to_le_bytes());
        dump.extend([ring.i(), ring.j].iter().flat_map(|&slot| (slot as u32).to_le_bytes()));
        dump.extend(ring.sequence.iter().chain(&ring.u).flat_map(|double| double.to_le_bytes()));
        dump
    }

    fn import(&mut self, mut state: &[u8]) -> Result<Ring> {
        if state.len() != DUMP_BYTES {
            let problem =
                format!("found {} bytes, expected the {DUMP_BYTES} of Rndm::dumpState", state.len());
            return Err(Error::state("size", problem));
        }
        let dump = &mut state;
        self.seed = i32::from_le_bytes(take(dump));
        self.drawn = u64::from_le_bytes(take(dump));
        let [i, j] = [(); 2].map(|()| u32::from_le_bytes(take(dump)) as usize);
        let sequence = std::array::from_fn(|_| f64::from_le_bytes(take(dump)));
        let ring = Ring { u: std::array::from_fn(|_| f64::from_le_bytes(take(dump))), sequence, j };
        if j < WORDS && i != ring.i() {
            return Err(Error::state("i97", format!("found {i}, expected {} where j97 is {j}", ring.i())));
        }
        Ok(ring)
    }

    fn save(&self, fields: &mut Writer) {
        fields.number("seed", (self.seed as u32).into());
        fields.number("drawn", self.drawn);
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.seed = fields.number("seed", 0..=u32::MAX.into())? as i32;
        self.drawn = fields.number("drawn", 0..=u64::MAX)?;
        Ok(())
    }
}

fn take<const N: usize>(dump: &mut &[u8]) -> [u8; N] {
    let (bytes, rest) = dump.split_first_chunk().expect("the size was checked");
    *dump = rest;
    *bytes
}
