//! CLHEP's `RanluxEngine` and ROOT's copy of it, `TRandom1`; and the text frame of CLHEP's saved states.

use super::james::{Padded, level};
use super::{INT, LEVELS, Upstream, lines, seeding_parameter, source};
use crate::checkpoint::{Reader, Writer};
use crate::entry::{Entry, Purpose};
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate};
use crate::ranlux::cut::Cut;
use crate::ranlux::saved::Falling;
use crate::ranlux::seeding::{congruential, james_window, table, table_from_list};
use crate::ranlux::stream::{Layout, Stream};
use crate::ranlux::window::{DIGIT_MASK, DIGITS};
use crate::seed::Seed;
use crate::text::{Tokens, decode};

const LUXURY: (&str, &str) = (
    "luxury",
    "a level from 0 to 4 (default 3), or p from 24 up; as upstream, any other value means level 3",
);

pub(in crate::ranlux) const RANLUX: Entry = Entry {
    name: "clhep-ranlux",
    summary: "CLHEP's and Geant4's RanluxEngine",
    purpose: Purpose::Upstream,
    origin: "CLHEP 2.4.7, as in Geant4 11.4.0",
    parameters: &[
        LUXURY,
        ("seeding", "constructor (default) or set-seeds, which agree; or set-seed, which differs"),
    ],
    seeds: "a positive seed or a list, default 9876, of which only the low 24 bits count; with \
            seeding=set-seed, one seed from -2^33 to 2^33, confused modulo 2147483563",
    flaws: &["values have 24 bits", "the constructor and setSeed give different streams for one seed"],
    formats: &["status", "put"],
    examples: &["clhep-ranlux", "clhep-ranlux:luxury=0", "clhep-ranlux:luxury=4,seeding=set-seed"],
    build: |spec, cpu| {
        let lux = spec.integer("luxury", INT)?.unwrap_or(3);
        let set_seed = spec.choice("seeding", &ROUTES)?;
        source(Clhep { lux: lux as i32, set_seed }, Stream::new(cpu, layout(lux)))
    },
};

pub(in crate::ranlux) const TRANDOM1: Entry = Entry {
    name: "root-trandom1",
    summary: "ROOT's TRandom1",
    purpose: Purpose::Upstream,
    origin: "ROOT 6.40.00",
    parameters: &[LUXURY],
    seeds: "a positive seed or a list, default 9876, of which only the low 24 bits count; ROOT's \
            unrepeatable seed 0 is refused",
    flaws: &["values have 24 bits"],
    formats: &[],
    examples: &["root-trandom1"],
    build: |spec, cpu| source(Trandom1, Stream::new(cpu, layout(spec.integer("luxury", INT)?.unwrap_or(3)))),
};

/// Whether each route is `setSeed`.
const ROUTES: [(&str, bool); 3] = [("constructor", false), ("set-seed", true), ("set-seeds", false)];
pub(super) const DEFAULT_SEED: i128 = 9876;

fn layout(lux: i128) -> Layout {
    let p = match lux {
        0..=4 => LEVELS[lux as usize],
        24.. => lux as u64,
        _ => LEVELS[3],
    };
    Layout::running(p, Cut::Padded, DIGITS)
}

/// The part of a list that `setSeeds` reads: up to 24 values, ended by a zero.
pub(super) fn until_zero(values: &[i128]) -> Result<&[i128]> {
    match values.iter().take(DIGITS).take_while(|&&value| value != 0).count() {
        0 if values.is_empty() => Ok(&[DEFAULT_SEED]),
        0 => Err(Error::seed("seed 0 is an empty list to upstream, which has no repeatable stream for it")),
        length => Ok(&values[..length]),
    }
}

fn set_seeds(stream: &mut Stream<1>, values: &[i128]) -> Result<Degenerate> {
    let list = until_zero(values)?;
    if let Some(seed) = list.iter().find(|&&seed| seed < 0) {
        return Err(Error::seed(format!(
            "seed {seed} would start upstream with negative digits; use a positive one"
        )));
    }
    Ok(stream.start([james_window(table_from_list(list, DIGIT_MASK))], 0))
}

#[derive(Clone)]
struct Trandom1;

impl Upstream for Trandom1 {
    const RINGED: bool = false;

    fn format(&self) -> &dyn Convert {
        &Padded::<false>
    }

    fn parameters(&self, stream: &Stream<1>) -> String {
        format!("luxury={}", level(stream.layout.p))
    }

    fn seed(&mut self, stream: &mut Stream<1>, seed: &Seed) -> Result<Degenerate> {
        let narrowed: Vec<i128> =
            seed.values(Seed::UNSIGNED_64_BITS)?.iter().map(|&seed| (seed as u32).into()).collect();
        set_seeds(stream, &narrowed)
    }
}

#[derive(Clone)]
struct Clhep {
    /// The luxury field of saved states: the value as it was given, which may be stale.
    lux: i32,
    set_seed: bool,
}

const TEXT: ClhepText = ClhepText { class: "RanluxEngine", tag: 1_721_393_824, uvec: true };

impl Upstream for Clhep {
    const U32_TAKES_BYTE: bool = true;

    fn format(&self) -> &dyn Convert {
        &Padded::<true>
    }

    fn parameters(&self, stream: &Stream<1>) -> String {
        let seeding = seeding_parameter(&ROUTES[..2], self.set_seed).map(|route| format!(",{route}"));
        format!("luxury={}{}", level(stream.layout.p), seeding.unwrap_or_default())
    }

    fn seed(&mut self, stream: &mut Stream<1>, seed: &Seed) -> Result<Degenerate> {
        if self.set_seed {
            let seed = seed.one(DEFAULT_SEED, -(1 << 33)..=1 << 33)?;
            return Ok(stream.start([james_window(table(congruential(seed as i64)))], 0));
        }
        set_seeds(stream, seed.values(i64::MIN.into()..=i64::MAX.into())?)
    }

    fn export(&self, stream: &Stream<1>, format: &str) -> Result<Vec<u8>> {
        let stream = stream.eager();
        let Falling { ring, i, j, carry } = Falling::of(stream.window(), stream.slot);
        let rest = [i, j, carry.into(), stream.used as u64, self.lux as u64, stream.layout.p - DIGITS as u64];
        Ok(TEXT.write(format == "put", ring.into_iter().chain(rest)))
    }

    fn import(&mut self, stream: &mut Stream<1>, state: &[u8]) -> Result<()> {
        TEXT.read(&decode(state), |tokens| {
            let mut ring = [0; DIGITS];
            tokens.numbers("table", DIGIT_MASK, &mut ring)?;
            let (i, j) = (tokens.number("i_lag", 0..=23)?, tokens.number("j_lag", 0..=23)?);
            let (window, slot) =
                Falling { ring, i, j, carry: tokens.number("carry", 0..=1)? == 1 }.window()?;
            let used = tokens.number("count24", 0..=23)? as usize;
            self.lux = int_field(tokens, "luxury")?;
            stream.set_stride(tokens.number("nskip", 0..=i32::MAX as u64 - 24)? + DIGITS as u64);
            stream.resume("table", [window], slot, used)
        })
    }

    fn save(&self, fields: &mut Writer) {
        fields.number("lux", (self.lux as u32).into());
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.lux = fields.number("lux", 0..=u32::MAX.into())? as i32;
        Ok(())
    }
}

/// An `int`, which CLHEP writes as an `unsigned long` of 32 or 64 bits.
pub(super) fn int_field(tokens: &mut Tokens, field: &str) -> Result<i32> {
    match tokens.signed(field, Seed::ANY_64_BITS)? {
        value if u32::try_from(value).is_ok() || i32::try_from(value as i64).is_ok() => Ok(value as i32),
        value => Err(Error::state(field, format!("found {value}, expected a 32-bit integer"))),
    }
}

/// What CLHEP writes around an engine's numbers.
pub(super) struct ClhepText {
    pub class: &'static str,
    /// CLHEP's checksum of the class name.
    pub tag: u64,
    /// Whether the keyword `Uvec` comes before the tag.
    pub uvec: bool,
}

impl ClhepText {
    pub fn write(&self, named: bool, numbers: impl Iterator<Item = u64>) -> Vec<u8> {
        let head = [named.then(|| format!("{}-begin", self.class)), self.uvec.then(|| "Uvec".into())];
        lines(head.into_iter().flatten().chain([self.tag].into_iter().chain(numbers).map(|n| n.to_string())))
    }

    pub fn read<T>(&self, text: &str, numbers: impl FnOnce(&mut Tokens) -> Result<T>) -> Result<T> {
        let (mut tokens, begin) = (Tokens::new(text), format!("{}-begin", self.class));
        if !self.uvec || tokens.clone().next().is_some_and(|word| word.ends_with("-begin")) {
            tokens.expect("engine name", &begin)?;
        }
        if self.uvec {
            tokens.expect("keyword", "Uvec")?;
        }
        tokens.expect("engine tag", &self.tag.to_string())?;
        let state = numbers(&mut tokens)?;
        // Distributions append their own states, each under its name.
        if !tokens.clone().next().is_some_and(|word| word.starts_with(char::is_alphabetic)) {
            tokens.end()?;
        }
        Ok(state)
    }
}
