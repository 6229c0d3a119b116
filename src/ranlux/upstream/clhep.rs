//! CLHEP's `RanluxEngine` and ROOT's copy of it, `TRandom1`.

use super::james::{Padded, level};
use super::rings::Falling;
use super::seeding::{congruential, james_window, table, table_from_list};
use super::{INT, seeding_parameter};
use crate::checkpoint::{Reader, Writer};
use crate::clhep_text::{ClhepText, int_field};
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Purpose};
use crate::ranlux::layout::{Layout, Unit};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{LEVELS, Variant, source};
use crate::ranlux::window::{DIGIT_MASK, DIGITS};
use crate::seed::Seed;
use crate::text::decode;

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
        source(Clhep { lux: lux as i32, set_seed }, Sequence::new(cpu, layout(lux)))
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
    build: |spec, cpu| {
        source(Trandom1, Sequence::new(cpu, layout(spec.integer("luxury", INT)?.unwrap_or(3))))
    },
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
    Layout::running(p, Unit::Padded, DIGITS)
}

/// The part of a list that `setSeeds` reads: up to 24 values, ended by a zero.
pub(super) fn until_zero(values: &[i128]) -> Result<&[i128]> {
    match values.iter().take(DIGITS).take_while(|&&value| value != 0).count() {
        0 if values.is_empty() => Ok(&[DEFAULT_SEED]),
        0 => Err(Error::seed("seed 0 is an empty list to upstream, which has no repeatable stream for it")),
        length => Ok(&values[..length]),
    }
}

fn set_seeds(sequence: &mut Sequence<1>, values: &[i128]) -> Result<Degenerate> {
    let list = until_zero(values)?;
    if let Some(seed) = list.iter().find(|&&seed| seed < 0) {
        return Err(Error::seed(format!(
            "seed {seed} would start upstream with negative digits; use a positive one"
        )));
    }
    Ok(sequence.start([james_window(table_from_list(list, DIGIT_MASK))], 0))
}

#[derive(Clone)]
struct Trandom1;

impl Variant for Trandom1 {
    const RINGED: bool = false;

    fn format(&self) -> &dyn Convert {
        &Padded::<false>
    }

    fn parameters(&self, sequence: &Sequence<1>) -> String {
        format!("luxury={}", level(sequence.layout.p))
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        let narrowed: Vec<i128> =
            seed.values(Seed::UNSIGNED_64_BITS)?.iter().map(|&seed| (seed as u32).into()).collect();
        set_seeds(sequence, &narrowed)
    }
}

#[derive(Clone)]
struct Clhep {
    /// The luxury field of saved states: the value as it was given, which may be stale.
    lux: i32,
    set_seed: bool,
}

const TEXT: ClhepText = ClhepText { class: "RanluxEngine", tag: 1_721_393_824, uvec: true };

impl Variant for Clhep {
    const U32_TAKES_BYTE: bool = true;

    fn format(&self) -> &dyn Convert {
        &Padded::<true>
    }

    fn parameters(&self, sequence: &Sequence<1>) -> String {
        let seeding = seeding_parameter(&ROUTES[..2], self.set_seed).map(|route| format!(",{route}"));
        format!("luxury={}{}", level(sequence.layout.p), seeding.unwrap_or_default())
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        if self.set_seed {
            let seed = seed.one(DEFAULT_SEED, -(1 << 33)..=1 << 33)?;
            return Ok(sequence.start([james_window(table(congruential(seed as i64)))], 0));
        }
        set_seeds(sequence, seed.values(i64::MIN.into()..=i64::MAX.into())?)
    }

    fn export(&self, sequence: &Sequence<1>, format: &str) -> Result<Vec<u8>> {
        let sequence = sequence.eager();
        let Falling { ring, i, j, carry } = Falling::of(sequence.window(), sequence.slot);
        let rest =
            [i, j, carry.into(), sequence.used as u64, self.lux as u64, sequence.layout.p - DIGITS as u64];
        Ok(TEXT.write(format == "put", ring.into_iter().chain(rest)))
    }

    fn import(&mut self, sequence: &mut Sequence<1>, state: &[u8]) -> Result<()> {
        TEXT.read(&decode(state), |tokens| {
            let mut ring = [0; DIGITS];
            tokens.numbers("table", DIGIT_MASK, &mut ring)?;
            let (i, j) = (tokens.number("i_lag", 0..=23)?, tokens.number("j_lag", 0..=23)?);
            let (window, slot) =
                Falling { ring, i, j, carry: tokens.number("carry", 0..=1)? == 1 }.window()?;
            let used = tokens.number("count24", 0..=23)? as usize;
            self.lux = int_field(tokens, "luxury")?;
            sequence.set_stride(tokens.number("nskip", 0..=i32::MAX as u64 - 24)? + DIGITS as u64);
            sequence.resume("table", [window], slot, used)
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
