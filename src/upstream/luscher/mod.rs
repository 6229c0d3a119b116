//! Lüscher's `ranlxs` and `ranlxd`, stand-alone and in openQCD: four generators that take turns.

pub(crate) mod replacement;
pub(crate) mod seeding;

use self::seeding::ShiftRegister;
use crate::error::{Error, Result};
use crate::generator::{Bits, Convert, Degenerate, Entry, Purpose, Source};
use crate::kernel::Cpu;
use crate::ranlux::layout::{Layout, Unit};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{Variant, source};
use crate::ranlux::window::{DIGIT_MASK, DIGITS, Window};
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::{Tokens, decode, join, lines};
use crate::upstream::rings::{from_rising, last_taken, redundant, to_rising, used_between};

/// q, the word steps from block to block, at levels 0 to 2.
pub(super) const WORD_STEPS: [u64; 3] = [109, 202, 397];

const THREAD: (&str, &str) =
    ("thread", "which thread's generator to load from an openQCD 2.4 state of several");

pub(crate) const RANLXS: Entry = Entry {
    name: "luscher-ranlxs",
    summary: "Lüscher's single-precision ranlxs, as in openQCD and tmLQCD",
    purpose: Purpose::Upstream,
    origin: "Lüscher's ranlux 3.2 to 3.4, and openQCD 1.6 and 2.4",
    parameters: &[("luxury", "level 0, 1 or 2 (default)"), THREAD],
    seeds: "1 to 2^31 - 1, default 1",
    flaws: &["values have 24 bits, and can be 0"],
    formats: &["rlx104", "rlx105", "openqcd24"],
    examples: &["luscher-ranlxs", "luscher-ranlxs:luxury=0"],
    build: |spec, cpu| build(spec, cpu, Unit::Digits),
};

pub(crate) const RANLXD: Entry = Entry {
    name: "luscher-ranlxd",
    summary: "Lüscher's double-precision ranlxd, as in openQCD and tmLQCD",
    parameters: &[("luxury", "level 1 or 2 (default)"), THREAD],
    flaws: &["values have 48 bits, and can be 0"],
    examples: &["luscher-ranlxd", "luscher-ranlxd:luxury=1"],
    build: |spec, cpu| build(spec, cpu, Unit::Words),
    ..RANLXS
};

pub(super) const LANES: usize = 4;
/// The rings, lanes varying fastest, and then the carries.
pub(super) const RINGS: usize = LANES * (DIGITS + 1);
/// What openQCD 2.4 saves for each thread: the rings and two positions.
const THREAD_SIZE: u64 = RINGS as u64 + 2;

#[derive(Clone)]
struct Luscher {
    doubles: bool,
    thread: Option<u64>,
}

fn build(spec: &Spec, cpu: Cpu, unit: Unit) -> Result<Box<dyn Source>> {
    let doubles = unit == Unit::Words;
    let level = spec.integer("luxury", doubles.into()..=2)?.unwrap_or(2) as usize;
    let thread = spec.integer("thread", 0..=i32::MAX.into())?.map(|thread| thread as u64);
    source(Luscher { doubles, thread }, Sequence::new(cpu, Layout::whole(2 * WORD_STEPS[level], unit)))
}

pub(super) fn seeded(seed: u32, doubles: bool) -> [Window; LANES] {
    let mut register = ShiftRegister::new(seed);
    std::array::from_fn(|lane| {
        let flip = |k: usize| if (k % LANES == lane) != doubles { DIGIT_MASK } else { 0 };
        Window::from_digits(&std::array::from_fn(|k| register.take(24) ^ flip(k)), false)
    })
}

/// Before version 3.4, `ranlxd` counted its position in digits.
pub(super) fn old_position(last: u64, doubles: bool) -> u64 {
    if doubles { 8 * (last / 4) + last % 4 } else { last }
}

/// The digits from block to block, by the word steps that a saved state holds.
pub(super) fn stride(q: i128, doubles: bool) -> Result<u64> {
    let valid = &WORD_STEPS[doubles.into()..];
    match u64::try_from(q) {
        Ok(q) if valid.contains(&q) => Ok(2 * q),
        _ => Err(Error::state("pr", format!("found {q}, expected one of {}", join(valid, ", ")))),
    }
}

impl Luscher {
    fn read_stride(&self, tokens: &mut Tokens) -> Result<u64> {
        stride(tokens.number("pr", 0..=u64::MAX)?.into(), self.doubles)
    }

    /// Reads openQCD 2.4's array from its second element on.
    fn read_threads(
        &self,
        tokens: &mut Tokens,
        size: u64,
        block: u64,
    ) -> Result<(u64, [u64; RINGS], u64, u64)> {
        let threads = size / THREAD_SIZE;
        let p = self.read_stride(tokens)?;
        let wanted = self.thread.or((threads == 1).then_some(0)).filter(|&thread| thread < threads);
        let mut found = None;
        for thread in 0..threads {
            let state =
                (p, read_rings(tokens)?, tokens.number("ir", 0..=11)?, tokens.number("is", 0..=block - 1)?);
            found = found.or((Some(thread) == wanted).then_some(state));
        }
        let problem =
            || format!("the state has {threads}; choose one with thread=0 to {} in the spec", threads - 1);
        found.ok_or_else(|| Error::state("threads", problem()))
    }
}

fn read_rings(tokens: &mut Tokens) -> Result<[u64; RINGS]> {
    let mut rings = [0; RINGS];
    let (digits, carries) = rings.split_at_mut(LANES * DIGITS);
    tokens.numbers("digits", DIGIT_MASK, digits)?;
    tokens.numbers("carries", 1, carries)?;
    Ok(rings)
}

impl Variant<LANES> for Luscher {
    const LUXURIES: &[i64] = &[0, 1, 2];

    fn format(&self) -> &dyn Convert {
        if self.doubles { &Bits::<48> } else { &Bits::<24> }
    }

    fn parameters(&self, sequence: &Sequence<LANES>) -> String {
        let level = WORD_STEPS.iter().filter(|&&q| 2 * q < sequence.layout.p).count();
        format!("luxury={level}{}", self.thread.map(|thread| format!(",thread={thread}")).unwrap_or_default())
    }

    fn seed(&mut self, sequence: &mut Sequence<LANES>, seed: &Seed) -> Result<Degenerate> {
        let windows = seeded(seed.one(1, 1..=i32::MAX.into())? as u32, self.doubles);
        Ok(sequence.start(windows, sequence.block()))
    }

    fn export(&self, sequence: &Sequence<LANES>, format: &str) -> Result<Vec<u8>> {
        let windows = sequence.windows();
        let rings = windows.map(|window| to_rising(window.digits(), sequence.slot));
        let digits = (0..LANES * DIGITS).map(|i| rings[i % LANES][i / LANES]);
        let rings: Vec<u64> = digits.chain(windows.map(|window| window.carry.into())).collect();
        let q = sequence.layout.p / 2;
        let oldest = sequence.slot as u64 / 2;
        let last = last_taken(LANES * sequence.slot / sequence.layout.step(), sequence.used, sequence.block())
            as u64;
        Ok(lines(match format {
            "rlx105" => {
                [&[105], &rings[..], &[q, oldest, (oldest + 7) % 12, old_position(last, self.doubles)]]
                    .concat()
            }
            "rlx104" => [&[104], &rings[..], &[q, oldest, last]].concat(),
            _ => [&[104, q], &rings[..], &[oldest, last]].concat(),
        }))
    }

    fn import(&mut self, sequence: &mut Sequence<LANES>, state: &[u8]) -> Result<()> {
        let text = decode(state);
        let mut tokens = Tokens::new(&text);
        let block = sequence.block() as u64;
        let size = tokens.number("size", 104..=i32::MAX as u64)?;
        // Of the two arrays of 104, the stand-alone one has q where openQCD's has a carry.
        let stand_alone = size == 105 || size == 104 && !matches!(tokens.clone().nth(RINGS), Some("0" | "1"));
        let (p, rings, oldest, last) = if stand_alone {
            let rings = read_rings(&mut tokens)?;
            let p = self.read_stride(&mut tokens)?;
            let oldest = tokens.number("ir", 0..=11)?;
            let last = if size == 105 {
                redundant("jr", tokens.number("jr", 0..=11)?, (oldest + 7) % 12)?;
                let position = tokens.number("is", 0..=95)?;
                let last = (0..block).find(|&last| old_position(last, self.doubles) == position);
                last.ok_or_else(|| Error::state("is", format!("{position} is no position of ranlxd")))?
            } else {
                tokens.number("is", 0..=block - 1)?
            };
            (p, rings, oldest, last)
        } else if size % THREAD_SIZE == 2 {
            self.read_threads(&mut tokens, size, block)?
        } else {
            return Err(Error::state(
                "size",
                format!("found {size}, expected 104, 105, or 2 + 102 a thread"),
            ));
        };
        tokens.end()?;

        let slot = 2 * oldest as usize;
        let windows = std::array::from_fn(|lane| {
            let ring = std::array::from_fn(|k| rings[LANES * k + lane]);
            Window::from_digits(&from_rising(ring, slot), rings[LANES * DIGITS + lane] == 1)
        });
        sequence.set_stride(p);
        let used = used_between(LANES * slot / sequence.layout.step(), last as usize, block as usize);
        sequence.resume("digits", windows, slot, used)
    }
}
