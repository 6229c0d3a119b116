//! CLHEP's `Ranlux64Engine`. Its carry sticks at 1 from one dozen of words to the next, so it is no
//! congruential generator, and has to be stepped.

use super::clhep::{DEFAULT_SEED, until_zero};
use super::luscher::WORD_STEPS;
use super::rings::fraction_bits;
use super::seeding::{congruential, table, table_from_list};
use super::{INT, seeding_parameter};
use crate::checkpoint::{Reader, Writer};
use crate::clhep_text::{ClhepText, int_field};
use crate::error::{Error, Result};
use crate::generator::{
    Bits, Convert, Degenerate, Entry, Fact, Format, Method, Purpose, Sizes, Skipping, Source,
};
use crate::ranlux::checkpoint::{read_window, save_window};
use crate::ranlux::reference;
use crate::ranlux::sequence::cursor_after;
use crate::ranlux::soundness::{degenerate, refuse_fixed_point};
use crate::ranlux::window::{DIGITS, WORDS, Window};
use crate::seed::Seed;
use crate::text::{Tokens, decode, join};

pub(in crate::ranlux) const ENTRY: Entry = Entry {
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
    seeds: "a seed or a list, of which the low 32 bits count, with bit 31 clear; with seeding=set-seed, any \
            64-bit seed; without a seed, the first default-constructed engine",
    flaws: &[
        "its carry sticks, so it is not Lüscher's generator, and its period is unknown",
        "a skip has to step",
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

#[derive(Clone, Copy, PartialEq)]
enum Route {
    Constructor,
    SetSeed,
    SetSeeds,
    DefaultConstructor,
}

const ROUTES: [(&str, Route); 4] = [
    ("constructor", Route::Constructor),
    ("set-seed", Route::SetSeed),
    ("set-seeds", Route::SetSeeds),
    ("default-constructor", Route::DefaultConstructor),
];

const TEXT: ClhepText = ClhepText { class: "Ranlux64Engine", tag: 4_010_409_557, uvec: true };

fn word_steps(lux: i32) -> u64 {
    match lux {
        0..=2 => WORD_STEPS[lux as usize],
        12.. => lux as u64 - 12,
        _ => WORD_STEPS[1],
    }
}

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
        let mut window = self.window;
        let mut left = count;
        while left > 0 && (self.reference || !window.carry) {
            let before = window.carry;
            window = if self.reference {
                reference::step(&window, DIGITS as u64)
            } else {
                window.stepped(DIGITS as u64)
            };
            window.carry |= before;
            left -= 1;
        }
        // Once the carry has stuck, a dozen need not wait for the last borrow of the one before.
        for _ in 0..left {
            window.dozen();
            window.carry = true;
        }
        self.window = window;
    }

    fn next_block(&mut self) {
        let q = word_steps(self.lux);
        self.dozens(q / WORDS as u64);
        let steps = 2 * (q % WORDS as u64);
        self.window =
            if self.reference { reference::step(&self.window, steps) } else { self.window.stepped(steps) };
    }

    fn seed_table(&self, seed: &Seed) -> Result<[u64; DIGITS]> {
        if self.route == Route::SetSeed {
            let seed = seed.one(DEFAULT_SEED, Seed::ANY_64_BITS)? as u64;
            let mut g = table(congruential((seed as u32).into()));
            g[0] ^= seed >> 32 & 0xffff;
            g[2] ^= seed >> 48;
            return Ok(g);
        }
        let list = until_zero(seed.values(Seed::ANY_64_BITS)?)?;
        match list.iter().step_by(2).find(|&&seed| seed >> 31 & 1 == 1) {
            Some(seed) => Err(Error::seed(format!(
                "seed {seed} has bit 31 set, which overflows upstream's first words; clear it, or use seeding=set-seed"
            ))),
            None => Ok(table_from_list(list, u32::MAX.into())),
        }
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
        let g = self.seed_table(seed)?;
        let words = std::array::from_fn(|k| (g[DIGITS - 2 - 2 * k] << 17) + (g[DIGITS - 1 - 2 * k] >> 15));
        self.window = Window { words, carry: words[0] == 0 };
        let warning = degenerate(&self.window);
        self.dozens(match self.route {
            Route::Constructor if self.lux == 1 && *seed == Seed::default() => 8,
            Route::Constructor => (2 * i64::from(self.lux) + 1).max(0) as u64,
            Route::DefaultConstructor => 8,
            Route::SetSeed | Route::SetSeeds => 0,
        });
        self.unread = (self.block < WORDS).then_some(self.block);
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
        save_window(fields, &self.window);
        fields.number("fresh", self.unread.is_none().into());
        fields.number("unread", self.unread.unwrap_or(0) as u64);
        fields.number("lux", (self.recorded_lux as u32).into());
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.window = read_window(fields, false)?;
        let fresh = fields.number("fresh", 0..=1)? == 1;
        let unread = fields.number("unread", 0..=if fresh { 0 } else { self.block as u64 })?;
        self.unread = (!fresh).then_some(unread as usize);
        self.recorded_lux = fields.number("lux", 0..=u32::MAX.into())? as i32;
        Ok(())
    }

    fn export(&self, format: &str) -> Result<Vec<u8>> {
        let values = self.window.words.into_iter().rev().chain([self.window.carry.into()]);
        let halves = values
            .map(|value| Bits::<48>.f64(value).to_bits())
            .flat_map(|bits| [bits >> 32, bits & 0xffff_ffff]);
        let rest =
            [self.unread.map_or(u64::MAX, |n| n as u64), self.recorded_lux as u64, word_steps(self.lux)];
        Ok(TEXT.write(format == "put", halves.chain(rest)))
    }

    fn import(&mut self, state: &[u8]) -> Result<()> {
        fn value(tokens: &mut Tokens, field: &str, limit: u64) -> Result<u64> {
            let (high, low) =
                (tokens.number(field, 0..=u32::MAX.into())?, tokens.number(field, 0..=u32::MAX.into())?);
            fraction_bits(field, f64::from_bits(high << 32 | low), 48, limit)
        }
        TEXT.read(&decode(state), |tokens| {
            for (i, word) in self.window.words.iter_mut().rev().enumerate() {
                *word = value(tokens, &format!("randoms[{i}]"), 1 << 48)?;
            }
            self.window.carry = value(tokens, "carry", 2)? == 1;
            self.unread = match int_field(tokens, "index")? {
                -1 => None,
                index if (0..=self.block as i32).contains(&index) => Some(index as usize),
                index => {
                    return Err(Error::state(
                        "index",
                        format!("found {index}, expected -1 to {}", self.block),
                    ));
                }
            };
            self.recorded_lux = int_field(tokens, "luxury")?;
            let q = tokens.number("pDiscard", 0..=i32::MAX as u64 - 12)?;
            let level =
                WORD_STEPS.iter().position(|&steps| steps == q).map_or(q as i32 + 12, |level| level as i32);
            self.lux = if word_steps(self.recorded_lux) == q { self.recorded_lux } else { level };
            refuse_fixed_point("randoms", &self.window)
        })
    }
}
