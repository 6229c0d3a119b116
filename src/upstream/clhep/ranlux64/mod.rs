//! CLHEP's `Ranlux64Engine`. Its carry sticks at 1 from one dozen of words to the next, so it is no
//! congruential generator, and has to be stepped.

mod overflow;
pub(crate) mod plain;
mod stepping;

use self::overflow::{LIMIT, overflows};
use self::plain::{Ranlux64Engine, TEXT, seeded, word_steps};
use super::seed_list::{DEFAULT_SEED, list};
use super::words::Route;
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Fact, Format, Method, Purpose, Sizes, Skipping, Source};
use crate::ranlux::checkpoint::{read_window, save_window};
use crate::ranlux::reference;
use crate::ranlux::sequence::cursor_after;
use crate::ranlux::soundness::degenerate;
use crate::ranlux::window::{DIGITS, WORD_MASK, WORDS, Window};
use crate::seed::INT;
use crate::seed::Seed;
use crate::spec::seeding_parameter;
use crate::text::checkpoint::{Reader, Writer};
use crate::text::{decode, join};
use crate::upstream::luscher::WORD_STEPS;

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
        ("release", "current (default), or legacy for the stream before July 2021, up to Geant4 10.7"),
    ],
    seeds: "a seed or a list, of which the low 32 bits count; with seeding=set-seed, any \
            64-bit seed; without a seed, the first default-constructed engine",
    flaws: &[
        "its carry sticks, so it is not Lüscher's generator, and its period is unknown",
        "a skip has to step",
        "CLHEP has no sound stream for a list that begins with 0, or for one in three seeds with bit 31 set; \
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
        Ok(Box::new(Ranlux64 {
            lux,
            recorded_lux: lux,
            route: spec.choice("seeding", &ROUTES)?,
            block: spec.choice("release", &[("current", WORDS), ("legacy", WORDS - 1)])?,
            reference: cpu.is_reference(),
            window: Window::UNIT,
            unread: None,
        }))
    },
};

const ROUTES: [(&str, Route); 4] = [
    ("constructor", Route::Constructor),
    ("set-seed", Route::SetSeed),
    ("set-seeds", Route::SetSeeds),
    ("default-constructor", Route::DefaultConstructor),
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
    lux: i32,
    /// The luxury field of saved states, which may be stale.
    recorded_lux: i32,
    route: Route,
    /// The newest words of each window that are delivered.
    block: usize,
    reference: bool,
    window: Window,
    /// `None` in a fresh engine, which upstream tells from a used-up one.
    unread: Option<usize>,
}

impl Ranlux64 {
    fn dozens(&mut self, count: u64) {
        if !self.reference {
            return stepping::dozens(&mut self.window, count);
        }
        for _ in 0..count {
            let stuck = self.window.carry;
            self.window = reference::step(&self.window, DIGITS as u64);
            self.window.carry |= stuck;
        }
    }

    fn next_block(&mut self) {
        let mut q = word_steps(self.lux);
        if overflows(&self.window) {
            q = overflow::settle(&mut self.window, q);
        }
        if !self.reference {
            return stepping::next_block(&mut self.window, q);
        }
        self.dozens(q / WORDS as u64);
        self.window = reference::step(&self.window, 2 * (q % WORDS as u64));
    }

    /// The words that will be delivered as they are, and so must be in range.
    fn unread_words(&mut self) -> &mut [u64] {
        &mut self.window.words[WORDS - self.unread.map_or(0, |_| self.block)..]
    }
}

impl Source for Ranlux64 {
    fn format(&self) -> &dyn Convert {
        &Centred
    }

    fn sizes(&self) -> Sizes {
        Sizes { block: self.block, batch: self.block, buffer: 16 * self.block, ..Sizes::ANY }
    }

    fn parameters(&self) -> String {
        let release = (self.block < WORDS).then(|| "release=legacy".into());
        let parameters =
            [Some(format!("luxury={}", self.lux)), seeding_parameter(&ROUTES, self.route), release];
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
                format!("q = {q}: of every {q} words of 48 bits, {} are delivered", self.block),
            ),
            Fact::new("period", "unknown"),
        ];
        facts.extend(
            (q < WORDS as u64).then(|| Fact::new("warning", "q is under 12, so blocks repeat words")),
        );
        facts
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        let seeds = match self.route {
            Route::SetSeed => vec![seed.one(DEFAULT_SEED.into(), Seed::ANY_64_BITS)? as i64],
            _ => list(seed.values(Seed::ANY_64_BITS)?, |seed| seed as i64),
        };
        let route = match self.route {
            Route::Constructor if self.lux == 1 && *seed == Seed::default() => Route::DefaultConstructor,
            route => route,
        };
        let (mut window, dozens) = seeded(route, &seeds, self.lux);
        let (warning, dozens) = (degenerate(&window), overflow::dozens(&mut window, dozens));
        (self.window, self.unread) = (window, (self.block < WORDS).then_some(self.block));
        if dozens > 0 {
            self.dozens(dozens);
        }
        self.unread_words().iter_mut().for_each(|word| *word &= WORD_MASK);
        Ok(warning)
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        let (mut made, mut count) = (0, self.unread.unwrap_or(0));
        while made + count <= out.len() {
            out[made..][..count].copy_from_slice(&self.window.words[WORDS - count..]);
            made += count;
            if made + self.block > out.len() {
                break;
            }
            self.next_block();
            count = self.block;
        }
        if made > 0 {
            self.unread = Some(0);
        }
        made
    }

    fn skip(&mut self, n: u128) {
        if n > 0 {
            let (blocks, used) = cursor_after(self.block - self.unread.unwrap_or(0), self.block, n);
            (0..blocks).for_each(|_| self.next_block());
            self.unread = Some(self.block - used);
        }
    }

    fn skipping(&self) -> Skipping {
        Skipping::Steps
    }

    fn save(&self, fields: &mut Writer) {
        let Window { words, carry } = self.window;
        save_window(fields, &Window { words: words.map(|word| word & WORD_MASK), carry });
        fields.number("fresh", self.unread.is_none().into());
        fields.number("unread", self.unread.unwrap_or(0) as u64);
        fields.number("lux", (self.recorded_lux as u32).into());
        if overflows(&self.window) {
            fields.numbers("overflow", &words.map(|word| word >> 48));
        }
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.window = read_window(fields, false)?;
        let fresh = fields.number("fresh", 0..=1)? == 1;
        let unread = fields.number("unread", 0..=if fresh { 0 } else { self.block as u64 })?;
        self.unread = (!fresh).then_some(unread as usize);
        self.recorded_lux = fields.number("lux", 0..=u32::MAX.into())? as i32;
        if fields.has("overflow") {
            let mut tops = [0; WORDS];
            fields.numbers("overflow", u16::MAX.into(), &mut tops)?;
            self.window.words.iter_mut().zip(tops).for_each(|(word, top)| *word |= top << 48);
        }
        if self.unread_words().iter().any(|&word| word > WORD_MASK)
            || self.window.words.iter().any(|&word| (word as i64).unsigned_abs() >= LIMIT)
        {
            return Err(Error::state("overflow", "no seed leaves such words"));
        }
        Ok(())
    }

    fn export(&self, format: &str) -> Result<Vec<u8>> {
        let engine = Ranlux64Engine {
            words: self.window.words,
            carry: self.window.carry.into(),
            unread: self.unread.map_or(-1, |unread| unread as i32),
            q: word_steps(self.lux) as u32,
            luxury: self.recorded_lux,
        };
        Ok(TEXT.write(format == "put", engine.saved().into_iter()))
    }

    fn import(&mut self, state: &[u8]) -> Result<()> {
        let engine = TEXT.read(&decode(state), |tokens| Ranlux64Engine::read(tokens, self.block))?;
        (self.window, self.unread) = (engine.window(), engine.unread.try_into().ok());
        let q = u64::from(engine.q);
        let level =
            WORD_STEPS.iter().position(|&steps| steps == q).map_or(q as i32 + 12, |level| level as i32);
        self.recorded_lux = engine.luxury;
        self.lux = if word_steps(engine.luxury) == q { engine.luxury } else { level };
        Ok(())
    }
}
