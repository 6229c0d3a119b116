//! James's Fortran RANLUX, from CERNLIB.

pub(super) mod luxury;
pub(super) mod padded;
pub(super) mod plain;
pub(crate) mod replacement;
mod saved;
pub(super) mod seeding;

use self::luxury::{MAX_P, level, stride};
use self::padded::{Padded, Unrounded};
use self::saved::{Saved, Steps};
use self::seeding::seeded;
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Purpose, Source};
use crate::kernel::Cpu;
use crate::ranlux::layout::{Layout, Unit};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{Variant, source};
use crate::ranlux::window::DIGITS;
use crate::seed::{INT, Seed};
use crate::spec::Spec;
use crate::text::checkpoint::{Reader, Writer};
use crate::text::{Tokens, decode, lines};
use crate::upstream::rings::{Falling, read_integers};

pub(crate) const ENTRY: Entry = Entry {
    name: "james-ranlux",
    summary: "James's Fortran RANLUX, from CERNLIB",
    purpose: Purpose::Upstream,
    origin: "CERNLIB 2006, V115 (James, 1994)",
    parameters: &[(
        "luxury",
        "a level from 0 to 4 (default 3), or p from 24 to 2000; as in RLUXGO, a negative value means level 3, \
         and any other level 4",
    )],
    seeds: "a signed 32-bit seed, perhaps followed by RLUXGO's K1 and K2; 0 and below mean 314159265, the \
            default; seeds are confused modulo 2147483563",
    flaws: &["values have 24 bits", "seed 2147483563 starts from nearly all zeros"],
    formats: &["rluxut", "rluxat"],
    examples: &["james-ranlux", "james-ranlux:luxury=0", "james-ranlux:luxury=4", "james-ranlux:luxury=29"],
    build: |spec, cpu| build(spec, cpu, false),
};

pub(crate) const REAL8: Entry = Entry {
    name: "james-ranlux-real8",
    summary: "James's RANLUX compiled with 8-byte reals, as in SIMC",
    origin: "SIMC, commit 0e409f3, built with -fdefault-real-8",
    flaws: &["values have 24 bits, unless they are under 2^-12", ENTRY.flaws[1]],
    examples: &["james-ranlux-real8", "james-ranlux-real8:luxury=0"],
    build: |spec, cpu| build(spec, cpu, true),
    ..ENTRY
};

const MAX_INT: u64 = i32::MAX as u64;

#[derive(Clone)]
struct James {
    /// The seed that `RLUXAT` reports. After `RLUXIN` there is none, and this is 0.
    seed: u64,
    /// Whether the routine's `REAL` has 8 bytes.
    real8: bool,
}

fn build(spec: &Spec, cpu: Cpu, real8: bool) -> Result<Box<dyn Source>> {
    let p = stride(spec.integer("luxury", INT)?.unwrap_or(3));
    source(James { seed: 0, real8 }, Sequence::new(cpu, Layout::running(p, Unit::Padded, DIGITS)))
}

impl James {
    /// `RLUXGO`.
    fn go(&mut self, sequence: &mut Sequence<1>, seed: i128, counts: [i32; 2]) -> Result<Degenerate> {
        let steps = Steps::of_counts(counts)?;
        let (seed, window) = seeded(seed);
        let degenerate = sequence.start([window], 0);
        self.seed = seed;
        sequence.advance(0, steps.0);
        sequence.used = steps.used(sequence.layout.p);
        Ok(degenerate)
    }

    fn import_counts(&mut self, sequence: &mut Sequence<1>, tokens: &mut Tokens) -> Result<()> {
        sequence.set_stride(stride(tokens.signed("lux", INT)?));
        if tokens.accept("-1") {
            let problem = "-1: RLUXAT cannot describe a run that RLUXIN restarted; use RLUXUT";
            return Err(Error::state("seed", problem));
        }
        let seed = tokens.number("seed", 1..=MAX_INT)?;
        let k1 = tokens.number("K1", 0..=MAX_INT)? as i32;
        let k2 = tokens.number("K2", 0..=MAX_INT)? as i32;
        self.go(sequence, seed.into(), [k1, k2])?;
        Ok(())
    }

    fn import_ring(&mut self, sequence: &mut Sequence<1>, tokens: &mut Tokens) -> Result<()> {
        let integers = read_integers(tokens, "seeds", DIGITS + 1)?.try_into().expect("that many were read");
        let Saved { ring, used, p } = Saved::read(&integers)?;
        // `RLUXIN` takes a level from 5 to 23 for 4, but `RLUXUT` never writes one. In a file it means a lost digit.
        if (5..24).contains(&(integers[DIGITS].unsigned_abs() / 1_000_000)) {
            return Err(saved::last_is_invalid(&integers));
        }
        let (window, slot) = ring.window()?;
        sequence.set_stride(p);
        self.seed = 0;
        sequence.resume("seeds", [window], slot, used)
    }
}

impl Variant for James {
    fn format(&self) -> &dyn Convert {
        if self.real8 { &Unrounded } else { &Padded::<false> }
    }

    fn parameters(&self, sequence: &Sequence<1>) -> String {
        format!("luxury={}", level(sequence.layout.p))
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        match *seed.values(INT)? {
            [] => self.go(sequence, 0, [0, 0]),
            [seed] => self.go(sequence, seed, [0, 0]),
            [seed, k1, k2] => self.go(sequence, seed, [k1 as i32, k2 as i32]),
            _ => Err(Error::seed("james-ranlux takes one seed, or seed,K1,K2 with counts of 0 or more")),
        }
    }

    fn export(&self, sequence: &Sequence<1>, format: &str) -> Result<Vec<u8>> {
        let sequence = sequence.eager();
        let p = sequence.layout.p;
        if format == "rluxut" {
            let ring = Falling::of(sequence.window(), sequence.slot);
            return Ok(lines(Saved { ring, used: sequence.used, p }.write()));
        }
        match Steps(sequence.elapsed).counts() {
            Some([k1, k2]) if self.seed != 0 => Ok(lines([level(p) as i32, self.seed as i32, k1, k2])),
            _ => {
                let reason =
                    "rluxat cannot describe a run that was loaded from rluxut, or is past 2 × 10^18 steps";
                Err(Error::unsupported(format!("{reason}; use rluxut")))
            }
        }
    }

    fn import(&mut self, sequence: &mut Sequence<1>, state: &[u8]) -> Result<()> {
        let text = decode(state);
        let mut tokens = Tokens::new(&text);
        // A ring that was cut after four numbers begins with a digit, and hardly ever with a luxury level.
        let starts_with_lux = tokens.clone().number("lux", 0..=MAX_P as u64).is_ok();
        match tokens.clone().take(5).count() {
            ..=4 if starts_with_lux => self.import_counts(sequence, &mut tokens)?,
            _ => self.import_ring(sequence, &mut tokens)?,
        }
        tokens.end()
    }

    fn save(&self, fields: &mut Writer) {
        fields.number("seed", self.seed);
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.seed = fields.number("seed", 0..=MAX_INT)?;
        Ok(())
    }
}
