//! EGSnrc's RANMAR, which BEAMnrc and DOSXYZnrc use, and the record in which they save it.
//!
//! EGSnrc makes 128 outputs at a time. It saves that batch with the place of the next unread output, and the ring
//! as it stands after the batch. A step can be undone, so the engine here needs no batch of its own: loading goes
//! back over the unread outputs, and the saved batch serves as a checksum.

pub(crate) mod search;

use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Purpose};
use crate::ranmar::jump::rewind;
use crate::ranmar::ring::Ring;
use crate::ranmar::variant::{TopBits, Variant, Zeros, source};
use crate::ranmar::window::{DECREMENT, Q, WORDS, Window};
use crate::seed::{INT, Seed};
use crate::text::{Tokens, decode, join, lines};
use crate::upstream::FOR_NEW_WORK;

pub(crate) const ENTRY: Entry = Entry {
    name: "egsnrc-ranmar",
    summary: "EGSnrc's ranmar, the generator of BEAMnrc and DOSXYZnrc: RANMAR",
    purpose: Purpose::Upstream,
    origin: "EGSnrc 9edee3e; Marsaglia, Zaman and Tsang, Toward a universal random number generator (1990)",
    parameters: &[],
    seeds: "the pair i,j; an i outside 1 to 31328 means 1802, and a j that is missing or outside 1 to 30081 \
            means 9373; parallel job n has j + n − 1",
    flaws: &[
        "values have 24 bits, and one in 2^24 is 0",
        "two earlier values, 33 and 97 steps back, predict each one to within 3 units of its last place",
        "the arithmetic sequence that hides this relation is the same for every seed",
        "all seeds that are out of range give the default stream",
        FOR_NEW_WORK,
    ],
    formats: &["egsdat"],
    examples: &["egsnrc-ranmar"],
    build: |_, cpu| source(Egsnrc { seed_was_replaced: false }, cpu),
};

const WIDTH: u32 = 24;
const MOST_WORD: u64 = (1 << WIDTH) - 1;
/// A word times this is its fraction.
const UNIT: f64 = 1.0 / (1 << WIDTH) as f64;
/// The number of outputs that EGSnrc makes at a time.
const BATCH: usize = 128;

/// The greatest value of the seeds i and j, and what stands in for one that is out of range.
const MOST_SEEDS: [i128; 2] = [31_328, 30_081];
const DEFAULT_SEEDS: [i128; 2] = [1802, 9373];

#[derive(Clone)]
struct Egsnrc {
    seed_was_replaced: bool,
}

impl Variant for Egsnrc {
    const WIDTH: u32 = WIDTH;
    const ZEROS: Zeros = Zeros::Unsigned;

    fn format(&self) -> &dyn Convert {
        &TopBits::<WIDTH>
    }

    fn seed(&mut self, seed: &Seed) -> Result<u64> {
        let given = seed.values(INT)?;
        if given.len() > 2 {
            return Err(Error::seed(format!("{} seeds were given, and this engine takes i,j", given.len())));
        }
        self.seed_was_replaced = false;
        let mut seeds = DEFAULT_SEEDS;
        for (k, &value) in given.iter().enumerate() {
            if (1..=MOST_SEEDS[k]).contains(&value) {
                seeds[k] = value;
            } else if value != 0 {
                // A 0 is the usual way to ask for the default.
                self.seed_was_replaced = true;
            }
        }
        let [i, j] = seeds;
        Ok((i * (MOST_SEEDS[1] + 1) + j) as u64)
    }

    fn seed_warning(&self) -> Degenerate {
        self.seed_was_replaced
            .then_some("EGSnrc replaces an i outside 1 to 31328 by 1802, and a j outside 1 to 30081 by 9373")
    }

    /// The record has the ring at the present position, so its batch is used up.
    fn export(&self, ring: &Ring, _: &str) -> Vec<u8> {
        let integers = |fractions: &[f64]| join(fractions.iter().map(|fraction| fraction / UNIT), " ");
        let window = ring.window(WIDTH).expect("the ring was made from a window");
        let places = [ring.i() + 1, ring.j + 1, BATCH + 1];
        let parts = [integers(&ring.u), integers(&ring.sequence), join(places, " ")];
        lines([format!(" {} {}", parts.join(" "), join(last_batch(&window), " "))])
    }

    fn import(&mut self, state: &[u8]) -> Result<Ring> {
        read_record(&decode(state)).map(|window| Ring::of(&window))
    }
}

/// The window before the next unread output. Errors give the fields the names that they have in EGSnrc.
fn read_record(text: &str) -> Result<Window> {
    let mut tokens = Tokens::new(text);
    let mut words = [0; WORDS];
    tokens.numbers("urndm", MOST_WORD, &mut words)?;
    let c = tokens.number("crndm", 0..=u64::from(Q - 1))?;
    tokens.expect("cdrndm", &DECREMENT.to_string())?;
    tokens.expect("cmrndm", &Q.to_string())?;
    // EGSnrc counts places from 1.
    let i = tokens.number("ixx", 1..=WORDS as u64)? as usize;
    let j = tokens.number("jxx", 1..=WORDS as u64)? as usize;
    let next = tokens.number("rng_seed", 1..=BATCH as u64 + 1)? as usize;
    let mut batch = [0; BATCH];
    tokens.numbers("rng_array", MOST_WORD, &mut batch)?;
    tokens.end()?;

    let fraction = |word: u64| word as f64 * UNIT;
    let sequence = [c, DECREMENT.into(), Q.into()].map(fraction);
    let ring = Ring { u: words.map(fraction), sequence, j: j - 1 };
    if i != ring.i() + 1 {
        return Err(Error::state("ixx", format!("found {i}, expected {} where jxx is {j}", ring.i() + 1)));
    }
    let window = ring.window(WIDTH)?;
    let unread = BATCH + 1 - next;
    // Seeding leaves the batch as it was, so one that is used up need not have come from this ring.
    if unread > 0 && batch != last_batch(&window) {
        return Err(Error::state("rng_array", "these are not the last 128 outputs of the saved generator"));
    }
    Ok(earlier(&window, unread))
}

/// The outputs of the steps that led to this window.
fn last_batch(window: &Window) -> [u64; BATCH] {
    let mut start = earlier(window, BATCH);
    std::array::from_fn(|_| start.step() >> (64 - WIDTH))
}

/// The window as it was `steps` ago, which may be more than [`rewind`] takes back at once.
fn earlier(window: &Window, steps: usize) -> Window {
    let mut earlier = window.clone();
    rewind(&mut earlier, steps / 2);
    rewind(&mut earlier, steps - steps / 2);
    earlier
}
