//! Multiplying on lanes: each lane leaps from one block to a later one, by one product of 576 bits.
//!
//! A block's words are the first digits of the fraction X / m. So the block that a multiplier C leads to is
//! the first digits of the fraction of X · (C / m), and no reduction modulo m is needed. With x[j] the limbs
//! of X and g[k] the digits of C / m, digit r of it, counted from the top, is
//!
//! ```text
//! Σ g[r + j] · x[j]  +  what the digits below it carry in
//! ```
//!
//! which is a Hankel matrix times a vector. The carry into the lowest digit is the integer part of one more
//! sum, the *guard*, of each limb times the tail of C / m that its column left out. The guard is approximate.
//! If it falls too near an integer the batch is in doubt, and the kernel stops.
//!
//! With L lanes, a *batch* is L successive blocks, one in each lane (leapfrogging). A *round* turns a batch into
//! limbs once, and multiplies those by A^L, A^2L, … A^RL: R independent batches, the last of which starts the next
//! round. The first round has only one window to start from. It multiplies that by A, A^2, A^3 and so on, with another
//! power in each lane, and is long enough for a short stream to need no second one.

use super::batch::{Batch, Windows};
use super::floats::{self, Fused, Unfused};
use super::ifma::{self, Ifma};
use super::limbs::{Arithmetic, Fraction};
use crate::kernel::{Cpu, Job, Kernel, Lanes, Words};
use crate::ranlux::encoding::Encoding;
use crate::ranlux::residue::{Field, Residue};
use crate::ranlux::window::{WORDS, Window};

/// R, the batches of a round.
const ROUND: usize = 16;
/// The blocks of the first round.
pub(in crate::ranlux) const FIRST_ROUND: usize = 16;

/// The multipliers of one kernel.
pub(in crate::ranlux) struct Tables {
    first: Multipliers,
    round: Multipliers,
}

/// Tables for one arithmetic. The number is how many copies of each entry they hold. The two-lane kernels always
/// have two, since to spread an entry as it is loaded costs SSE2 a shuffle, and NEON an addition to the address.
enum Multipliers {
    Unfused2(Vec<floats::Table<2>>),
    Fused1(Vec<floats::Table<1>>),
    Fused2(Vec<floats::Table<2>>),
    Fused4(Vec<floats::Table<4>>),
    Fused8(Vec<floats::Table<8>>),
    Ifma1(Vec<ifma::Table<1>>),
    Ifma8(Vec<ifma::Table<8>>),
}

impl Tables {
    pub fn new(cpu: Cpu, multiplier: &Residue) -> Self {
        use Multipliers::*;
        let field = Field::new(cpu);
        let first = fractions(field, multiplier, FIRST_ROUND);
        let round = fractions(field, &field.power(multiplier, cpu.lanes() as u128), ROUND);
        let (first, round) = match cpu.kernel() {
            Kernel::Reference | Kernel::Portable => {
                (Unfused2(by_lane(&first, Unfused::table)), Unfused2(for_all(&round, Unfused::table)))
            }
            Kernel::Neon => (Fused2(by_lane(&first, Fused::table)), Fused2(for_all(&round, Fused::table))),
            Kernel::Avx2 => (Fused4(by_lane(&first, Fused::table)), Fused1(for_all(&round, Fused::table))),
            Kernel::Avx512 if cpu.has_ifma() => {
                (Ifma8(by_lane(&first, ifma::Table::new)), Ifma1(for_all(&round, ifma::Table::new)))
            }
            Kernel::Avx512 => (Fused8(by_lane(&first, Fused::table)), Fused1(for_all(&round, Fused::table))),
        };
        Self { first, round }
    }

    /// Fills `out` with whole batches, and leaves the last in `batch`. They follow `start`, or else `batch` itself.
    /// If it stops at a batch in doubt, the error is the number of blocks made before that.
    #[inline]
    pub fn run(
        &self,
        cpu: Cpu,
        start: Option<&Window>,
        batch: &mut Batch,
        encoding: Encoding,
        out: &mut [u64],
    ) -> Result<(), usize> {
        let blocks = if start.is_some() { FIRST_ROUND } else { 0 };
        let (first, rest) = out.split_at_mut(out.len().min(blocks * encoding.outputs()));
        if start.is_some() {
            cpu.run(Rounds { multipliers: &self.first, start, batch, encoding, out: first })?;
        }
        if rest.is_empty() {
            return Ok(());
        }
        cpu.run(Rounds { multipliers: &self.round, start: None, batch, encoding, out: rest })
            .map_err(|made| blocks + made)
    }
}

/// A table for each batch, which gives each lane a multiplier of its own.
fn by_lane<T, const LANES: usize>(fractions: &[Fraction], table: fn([&Fraction; LANES]) -> T) -> Vec<T> {
    fractions.as_chunks().0.iter().map(|batch| table(batch.each_ref())).collect()
}

/// A table for each multiplier, which all lanes share.
fn for_all<T, const COPIES: usize>(fractions: &[Fraction], table: fn([&Fraction; COPIES]) -> T) -> Vec<T> {
    fractions.iter().map(|fraction| table([fraction; COPIES])).collect()
}

/// C / m for the first `count` powers C of `base`. Its digits are the generator's own, backward in time.
fn fractions(field: Field, base: &Residue, count: usize) -> Vec<Fraction> {
    let block_back = field.power(&Residue::small(1 << 48), WORDS as u128);
    let fraction = |mut c: Residue| {
        let mut fraction = [0; 3 * WORDS];
        for words in fraction.as_chunks_mut().0 {
            *words = Window::of(&c).words;
            words.reverse();
            c = field.product(&c, &block_back);
        }
        fraction
    };
    field.powers(*base).take(count).map(fraction).collect()
}

struct Rounds<'a> {
    multipliers: &'a Multipliers,
    /// The window that all lanes start from, if they do not go on from `batch`.
    start: Option<&'a Window>,
    batch: &'a mut Batch,
    encoding: Encoding,
    out: &'a mut [u64],
}

impl Job for Rounds<'_> {
    type Output = Result<(), usize>;

    const USES_IFMA: bool = true;
    const PREFERS_SSE2: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        use Multipliers::*;
        // The conditions are constants, so each instruction set compiles only its own arithmetic.
        match self.multipliers {
            Unfused2(tables) if const { L::COUNT == 2 && !L::FUSED } => {
                self.by::<L, Unfused<2>>(lanes, tables)
            }
            Fused2(tables) if const { L::COUNT == 2 && L::FUSED } => self.by::<L, Fused<2>>(lanes, tables),
            Fused1(tables) if const { L::COUNT >= 4 && !L::IFMA } => self.by::<L, Fused<1>>(lanes, tables),
            Fused4(tables) if const { L::COUNT == 4 } => self.by::<L, Fused<4>>(lanes, tables),
            Fused8(tables) if const { L::COUNT == 8 && !L::IFMA } => self.by::<L, Fused<8>>(lanes, tables),
            Ifma1(tables) if const { L::IFMA } => self.by::<L, Ifma<1>>(lanes, tables),
            Ifma8(tables) if const { L::IFMA } => self.by::<L, Ifma<8>>(lanes, tables),
            _ => unreachable!("another kernel's tables"),
        }
    }
}

impl Rounds<'_> {
    #[inline(always)]
    fn by<L: Lanes, A: Arithmetic<L>>(self, lanes: L, tables: &[A::Table]) -> Result<(), usize> {
        // The limbs spill, and only a vector whose address escapes makes the compiler align the stack for them.
        std::hint::black_box(&lanes.splat(0));
        let Self { start, batch, encoding, out, .. } = self;
        if let Some(window) = start {
            batch.store(Windows::splat(lanes, window));
        }
        let outputs = L::COUNT * encoding.outputs();
        let mut made = 0;
        for mut round in out.chunks_mut(tables.len() * outputs) {
            let limbs = A::limbs(lanes, &batch.load(lanes).lcg(lanes, A::CENTRE));
            for table in tables {
                let (words, words_in_doubt) = A::product(lanes, table, &limbs);
                let (windows, carry_in_doubt) = Windows::with_derived_carry(lanes, words);
                encoding.store(lanes, &windows, round, None);
                if (words_in_doubt | carry_in_doubt).any_negative() {
                    return Err(made);
                }
                round = &mut round[outputs..];
                made += L::COUNT;
                if round.is_empty() {
                    batch.store(windows);
                    break;
                }
            }
        }
        Ok(())
    }
}
