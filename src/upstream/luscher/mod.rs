//! Lüscher's `ranlxs` and `ranlxd`, stand-alone and in openQCD: four generators that take turns.

pub(crate) mod replacement;
pub(super) mod saved;
pub(super) mod seeding;

use std::array::from_fn;

use self::saved::{LANES, OLD_SIZE, SIZE, Saved, THREAD_SIZE, WORD_STEPS, has_threads, rows_of, window};
use self::seeding::seeded;
use crate::error::{Error, Result};
use crate::generator::{Bits, Convert, Degenerate, Entry, Purpose, Source};
use crate::kernel::Cpu;
use crate::ranlux::layout::{Layout, Unit};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{Variant, source};
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::{Tokens, decode, lines};
use crate::upstream::rings::read_integers;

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

impl Luscher {
    /// Reads the thread that the spec names from an array of openQCD 2.4. The others must be valid too.
    fn read_thread(&self, array: &[i32]) -> Result<Saved> {
        let parts = array[2..].chunks(THREAD_SIZE);
        let threads = parts.len() as u64;
        let wanted = self.thread.or((threads == 1).then_some(0));
        let mut found = None;
        for (thread, part) in (0..).zip(parts) {
            let saved = Saved::read(&[&[SIZE as i32, array[1]], part].concat(), self.doubles)?;
            if wanted == Some(thread) {
                found = Some(saved);
            }
        }
        found.ok_or_else(|| {
            let problem =
                format!("the state has {threads}; choose one with thread=0 to {} in the spec", threads - 1);
            Error::state("threads", problem)
        })
    }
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
        let saved = Saved {
            rows: rows_of(&windows),
            carries: windows.map(|window| window.carry.into()),
            word_steps: sequence.layout.p / 2,
            oldest: sequence.slot / 2,
            used: sequence.used,
        };
        let (head, size) = match format {
            "rlx105" => (vec![], OLD_SIZE),
            "rlx104" => (vec![], SIZE),
            _ => (vec![SIZE as i32, saved.word_steps as i32], THREAD_SIZE),
        };
        let mut array = vec![0; size];
        saved.write(self.doubles, &mut array, |integer| integer);
        Ok(lines([head, array].concat()))
    }

    fn import(&mut self, sequence: &mut Sequence<LANES>, state: &[u8]) -> Result<()> {
        let text = decode(state);
        let mut tokens = Tokens::new(&text);
        let size = tokens.clone().number("size", SIZE as u64..=i32::MAX as u64)? as usize;
        if size != OLD_SIZE && size % THREAD_SIZE != 2 {
            return Err(Error::state(
                "size",
                format!("found {size}, expected 104, 105, or 2 + 102 a thread"),
            ));
        }
        let array = read_integers(&mut tokens, "state", size)?;
        tokens.end()?;

        let saved =
            if has_threads(&array) { self.read_thread(&array) } else { Saved::read(&array, self.doubles) }?;
        let windows = from_fn(|lane| window(&saved.rows, &saved.carries, lane));
        sequence.set_stride(2 * saved.word_steps);
        sequence.resume("digits", windows, 2 * saved.oldest, saved.used)
    }
}
