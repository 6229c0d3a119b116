//! James's Fortran RANLUX, from CERNLIB.

pub(super) mod padded;
pub(crate) mod plain;
pub(crate) mod replacement;
pub(crate) mod seeding;

use self::padded::Padded;
use self::seeding::{congruential, james_window, table};
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Purpose};
use crate::ranlux::layout::{Layout, Unit};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{LEVELS, Variant, source};
use crate::ranlux::window::{DIGIT_MASK, DIGITS, Window};
use crate::seed::{INT, Seed};
use crate::text::checkpoint::{Reader, Writer};
use crate::text::{Tokens, decode, lines};
use crate::upstream::rings::Falling;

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
    build: |spec, cpu| {
        let p = stride(spec.integer("luxury", INT)?.unwrap_or(3));
        source(James { seed: 0 }, Sequence::new(cpu, Layout::running(p, Unit::Padded, DIGITS)))
    },
};

pub(super) const BILLION: u64 = 1_000_000_000;
const MAX_INT: u64 = i32::MAX as u64;
const MAX_P: i128 = 2000;

/// The p that `RLUXGO` makes of its luxury argument.
pub(crate) fn stride(lux: i128) -> u64 {
    match lux {
        ..0 => LEVELS[3],
        0..=4 => LEVELS[lux as usize],
        24..=MAX_P => lux as u64,
        _ => LEVELS[4],
    }
}

/// The level that has this p, or else p.
pub(crate) fn level(p: u64) -> u64 {
    LEVELS.iter().position(|&level| level == p).map_or(p, |level| level as u64)
}

/// The seed that `RLUXGO` really uses, and its window.
pub(super) fn seeded(seed: i128) -> (u64, Window) {
    let seed = if seed <= 0 { 314_159_265 } else { seed as u64 };
    (seed, james_window(table(congruential(seed as i64))))
}

/// The ring, and a last integer whose sign is the carry and whose decimal digits are `high` and the two slots.
pub(super) fn pack(Falling { ring, i, j, carry }: &Falling, high: u64) -> [i32; DIGITS + 1] {
    let packed = ((i + 1) + 100 * (j + 1) + 10_000 * high) as i32;
    let mut integers = [if *carry { packed.wrapping_neg() } else { packed }; DIGITS + 1];
    integers.iter_mut().zip(ring).for_each(|(integer, &digit)| *integer = digit as i32);
    integers
}

/// The two slots and `high` in the last integer of [`pack`].
pub(super) fn lags(packed: i32) -> Option<([u64; 2], u64)> {
    let packed = u64::from(packed.unsigned_abs());
    Some(([(packed % 100).checked_sub(1)?, (packed / 100 % 100).checked_sub(1)?], packed / 10_000))
}

/// The two slots, the outputs used and p, from the last integer of `RLUXUT`.
pub(super) fn unpack(packed: i32) -> Result<([u64; 2], usize, u64)> {
    match lags(packed).map(|(lags, high)| (lags, (high % 100) as usize, i128::from(high / 100))) {
        Some((lags, used @ ..DIGITS, lux @ ..=MAX_P)) => Ok((lags, used, stride(lux))),
        _ => Err(Error::state("seeds[24]", format!("{packed} holds no valid slots, count and luxury level"))),
    }
}

#[derive(Clone)]
struct James {
    /// The seed that `RLUXAT` reports. After `RLUXIN` there is none, and this is 0.
    seed: u64,
}

impl James {
    /// `RLUXGO`, with its two counts as one.
    fn go(&mut self, sequence: &mut Sequence<1>, seed: i128, steps: u64) -> Degenerate {
        let (seed, window) = seeded(seed);
        let degenerate = sequence.start([window], 0);
        self.seed = seed;
        sequence.advance(0, steps);
        sequence.used =
            usize::try_from(steps % sequence.layout.p).ok().filter(|&used| used < DIGITS).unwrap_or(0);
        degenerate
    }

    fn import_counts(&mut self, sequence: &mut Sequence<1>, tokens: &mut Tokens) -> Result<()> {
        sequence.set_stride(stride(tokens.signed("lux", INT)?));
        if tokens.accept("-1") {
            return Err(Error::state(
                "seed",
                "-1: RLUXAT cannot describe a run that RLUXIN restarted; use RLUXUT",
            ));
        }
        let seed = tokens.number("seed", 1..=MAX_INT)?;
        self.go(
            sequence,
            seed.into(),
            tokens.number("K1", 0..=MAX_INT)? + BILLION * tokens.number("K2", 0..=MAX_INT)?,
        );
        Ok(())
    }

    fn import_ring(&mut self, sequence: &mut Sequence<1>, tokens: &mut Tokens) -> Result<()> {
        let mut ring = [0; DIGITS];
        tokens.numbers("seeds", DIGIT_MASK, &mut ring)?;
        let packed = tokens.signed("seeds[24]", INT)? as i32;
        let ([i, j], used, p) = unpack(packed)?;
        let (window, slot) = Falling { ring, i, j, carry: packed < 0 }.window()?;
        sequence.set_stride(p);
        self.seed = 0;
        sequence.resume("seeds", [window], slot, used)
    }
}

impl Variant for James {
    fn format(&self) -> &dyn Convert {
        &Padded::<false>
    }

    fn parameters(&self, sequence: &Sequence<1>) -> String {
        format!("luxury={}", level(sequence.layout.p))
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        match *seed.values(INT)? {
            [] => Ok(self.go(sequence, 0, 0)),
            [seed] => Ok(self.go(sequence, seed, 0)),
            [seed, k1, k2] if k1 >= 0 && k2 >= 0 => {
                Ok(self.go(sequence, seed, k1 as u64 + BILLION * k2 as u64))
            }
            _ => Err(Error::seed("james-ranlux takes one seed, or seed,K1,K2 with counts of 0 or more")),
        }
    }

    fn export(&self, sequence: &Sequence<1>, format: &str) -> Result<Vec<u8>> {
        let sequence = sequence.eager();
        let lux = level(sequence.layout.p);
        if format == "rluxat" {
            let k1 = sequence.elapsed % BILLION;
            let k2 = sequence.elapsed / BILLION;
            if self.seed == 0 || k2 > MAX_INT {
                let reason =
                    "rluxat cannot describe a run that was loaded from rluxut, or is past 2 × 10^18 steps";
                return Err(Error::unsupported(format!("{reason}; use rluxut")));
            }
            return Ok(lines([lux, self.seed, k1, k2]));
        }
        Ok(lines(pack(&Falling::of(sequence.window(), sequence.slot), sequence.used as u64 + 100 * lux)))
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
