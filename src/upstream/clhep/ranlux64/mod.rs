//! CLHEP's `Ranlux64Engine`.
//!
//! CLHEP makes its word steps twelve at a time, and calls that a *dozen* (`pDozens`). A carry of 1 is never cleared
//! from one dozen to the next. So this is no congruential generator: it cannot jump, and has to be stepped.

pub(crate) mod engine;
mod overflow;
mod stepping;

use self::engine::{FRESH, Options, Ranlux64Engine, word_steps};
use self::overflow::{LIMIT, overflows};
use super::classes::RANLUX64;
use super::seed_list::{DEFAULT_SEED, list};
use super::stand_in::SeedingCall;
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Fact, Format, Method, Purpose, Sizes, Skipping, Source};
use crate::ranlux::checkpoint::{read_window, save_window};
use crate::ranlux::window::{WORD_MASK, WORDS, Window};
use crate::seed::{INT, Seed};
use crate::spec::seeding_parameter;
use crate::text::checkpoint::{Reader, Writer};
use crate::text::{decode, join};
use crate::upstream::luscher::saved::WORD_STEPS;

pub(crate) const ENTRY: Entry = Entry {
    name: "clhep-ranlux64",
    summary: "CLHEP's and Geant4's Ranlux64Engine; it cannot jump",
    purpose: Purpose::Upstream,
    origin: "CLHEP 2.4.7, as in Geant4 11.4.0",
    parameters: &[
        (
            "luxury",
            "a level from 0 to 2 (default 1), or q + 12 for q word steps; any other value means level 1",
        ),
        (
            "seeding",
            "constructor (default), set-seed, set-seeds or default-constructor: four different streams",
        ),
        ("release", "current (default) for CLHEP 2.4.5 and later, or legacy for CLHEP up to 2.4.4.2"),
    ],
    seeds: "a seed or a list, of which the low 32 bits count; with seeding=set-seed, any \
            64-bit seed; without a seed, the first default-constructed engine",
    flaws: &[
        "its carry sticks, so it is not Lüscher's generator, and its period is unknown",
        "a skip has to step",
        "CLHEP has no valid stream for a list that begins with 0, or for one in three seeds with bit 31 set; \
         there the stream is Luxrand's own",
    ],
    formats: &["status", "put"],
    examples: &[
        "clhep-ranlux64",
        "clhep-ranlux64:luxury=0,seeding=set-seed",
        "clhep-ranlux64:luxury=41,release=legacy",
    ],
    build: |spec, cpu| {
        let lux = spec.integer("luxury", INT)?.unwrap_or(1) as i32;
        let seeding = spec.choice("seeding", &SEEDINGS)?;
        let block = spec.choice("release", &[("current", WORDS), ("legacy", WORDS - 1)])?;
        let options = Options { block, cpu };
        let q = word_steps(lux) as u32;
        let engine = Ranlux64Engine { words: Window::UNIT.words, carry: 0, unread: FRESH, q, luxury: lux };
        Ok(Box::new(Ranlux64 { engine, options, lux, seeding }))
    },
};

const SEEDINGS: [(&str, SeedingCall); 4] = [
    ("constructor", SeedingCall::Constructor),
    ("set-seed", SeedingCall::SetSeed),
    ("set-seeds", SeedingCall::SetSeeds),
    ("default-constructor", SeedingCall::DefaultConstructor),
];

/// A double is the middle of its word's interval.
#[derive(Clone, Copy)]
struct Centred;

impl Format for Centred {
    #[inline(always)]
    fn width(self) -> u32 {
        48
    }

    #[inline(always)]
    fn f64(self, word: u64) -> f64 {
        self.open(word)
    }

    #[inline(always)]
    fn f32(self, word: u64) -> f32 {
        self.open(word) as f32
    }
}

#[derive(Clone)]
struct Ranlux64 {
    engine: Ranlux64Engine,
    options: Options,
    /// The luxury in force, as the spec has it. The engine's own field may be stale, as it can be in CLHEP.
    lux: i32,
    seeding: SeedingCall,
}

impl Source for Ranlux64 {
    fn format(&self) -> &dyn Convert {
        &Centred
    }

    fn sizes(&self) -> Sizes {
        Sizes {
            block: self.options.block,
            batch: self.options.block,
            buffer: 16 * self.options.block,
            ..Sizes::ANY
        }
    }

    fn parameters(&self) -> String {
        let release = self.options.is_legacy().then(|| "release=legacy".into());
        let parameters =
            [Some(format!("luxury={}", self.lux)), seeding_parameter(&SEEDINGS, self.seeding), release];
        join(parameters.into_iter().flatten(), ",")
    }

    fn method(&self) -> Method {
        Method::Ranlux64 { p: 2 * word_steps(self.lux) }
    }

    fn luxury_levels(&self) -> Vec<i64> {
        vec![0, 1, 2]
    }

    fn facts(&self) -> Vec<Fact> {
        let q = word_steps(self.lux);
        let mut facts = vec![
            Fact::new(
                "luxury",
                format!("q = {q}: of every {q} words of 48 bits, {} are delivered", self.options.block),
            ),
            Fact::new("period", "unknown"),
        ];
        facts.extend(
            (q < WORDS as u64).then(|| Fact::new("warning", "q is under 12, so blocks repeat words")),
        );
        facts
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        let seeds = match self.seeding {
            SeedingCall::SetSeed => vec![seed.one(DEFAULT_SEED.into(), Seed::ANY_64_BITS)? as i64],
            _ => list(seed.values(Seed::ANY_64_BITS)?, |seed| seed as i64),
        };
        let seeding = match self.seeding {
            SeedingCall::Constructor if self.lux == 1 && *seed == Seed::default() => {
                SeedingCall::DefaultConstructor
            }
            seeding => seeding,
        };
        Ok(self.engine.start(self.options, seeding, &seeds, self.lux))
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        let mut made = 0;
        let mut count = self.engine.unread.max(0) as usize;
        while made + count <= out.len() {
            out[made..][..count].copy_from_slice(&self.engine.words[WORDS - count..]);
            made += count;
            if made + self.options.block > out.len() {
                break;
            }
            self.engine.advance(self.options);
            count = self.options.block;
        }
        if made > 0 {
            self.engine.unread = 0;
        }
        made
    }

    fn skip(&mut self, n: u128) {
        self.engine.skip_outputs(self.options, n);
    }

    fn skipping(&self) -> Skipping {
        Skipping::Steps
    }

    fn save(&self, fields: &mut Writer) {
        let window = self.engine.window();
        save_window(fields, &Window { words: window.words.map(|word| word & WORD_MASK), ..window });
        fields.number("fresh", (self.engine.unread == FRESH).into());
        fields.number("unread", self.engine.unread.max(0) as u64);
        fields.number("lux", (self.engine.luxury as u32).into());
        if overflows(&window) {
            fields.numbers("overflow", &window.words.map(|word| word >> 48));
        }
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        let engine = &mut self.engine;
        engine.set_window(read_window(fields, false)?);
        let fresh = fields.number("fresh", 0..=1)? == 1;
        let block = if fresh { 0 } else { self.options.block };
        let unread = fields.number("unread", 0..=block as u64)?;
        engine.unread = if fresh { FRESH } else { unread as i32 };
        engine.luxury = fields.number("lux", 0..=u32::MAX.into())? as i32;
        if fields.has("overflow") {
            let mut tops = [0; WORDS];
            fields.numbers("overflow", u16::MAX.into(), &mut tops)?;
            engine.words.iter_mut().zip(tops).for_each(|(word, top)| *word |= top << 48);
        }
        // The words of a block are delivered as they are, so only the others may be out of range.
        if engine.words[WORDS - block..].iter().any(|&word| word > WORD_MASK)
            || engine.words.iter().any(|&word| (word as i64).unsigned_abs() >= LIMIT)
        {
            return Err(Error::state("overflow", "no seed leaves such words"));
        }
        Ok(())
    }

    fn export(&self, format: &str) -> Result<Vec<u8>> {
        Ok(RANLUX64.write(format, self.engine.saved()).into())
    }

    fn import(&mut self, state: &[u8]) -> Result<()> {
        self.engine = Ranlux64Engine::read_text(&decode(state), self.options.block)?;
        // The saved q decides the numbers. Where the saved luxury is stale, the spec gets one that selects that q.
        let q = u64::from(self.engine.q);
        self.lux = match WORD_STEPS.iter().position(|&steps| steps == q) {
            _ if word_steps(self.engine.luxury) == q => self.engine.luxury,
            Some(level) => level as i32,
            None => q as i32 + 12,
        };
        Ok(())
    }
}
