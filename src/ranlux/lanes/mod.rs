//! The lane kernel: several blocks of the one sequence at a time.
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
//! If it falls too near an integer the batch is *in doubt*, the kernel stops, and scalar code makes that batch.
//!
//! With L lanes, lane l holds block n + l. A *round* turns these into limbs once, and multiplies them by A^L,
//! A^2L, … A^RL: R independent batches, the last of which starts the next round.

pub(super) mod carry_free;
mod floats;
mod hankel;
mod ifma;

use super::encoding::Encoding;
use super::residue::{Field, Residue};
use super::window::{Block, WORD_MASK, WORDS, Window};
use crate::kernel::{Cpu, Job, Kernel, Lanes, Words};

pub(super) const MAX_LANES: usize = 8;
/// R, the batches of a round.
const ROUND: usize = 16;

/// The first words of a fraction, most significant first: two blocks for the matrix, and one for its tails.
type Fraction = [u64; 3 * WORDS];

/// A way to compute the product: a choice of limbs, and of the instruction that multiplies them.
trait Arithmetic<L: Lanes> {
    type Table;
    type Limbs;

    /// Added to each word of X before it is cut into limbs.
    const CENTRE: u64;

    /// `x` has 48-bit words, but for the last, which holds all that is left.
    fn limbs(lanes: L, x: &[L::Words; WORDS]) -> Self::Limbs;

    /// The next block of each lane, and a vector that is negative in each lane that is in doubt.
    fn product(lanes: L, table: &Self::Table, limbs: &Self::Limbs) -> ([L::Words; WORDS], L::Words);
}

/// The multipliers of one round, for one kernel.
pub(super) enum Tables {
    Portable(Vec<floats::Table<2>>),
    Neon(Vec<floats::Table<2>>),
    Avx2(Vec<floats::Table<1>>),
    Ifma(Vec<ifma::Table>),
}

impl Tables {
    /// `batch` is A^L.
    pub fn new(cpu: Cpu, batch: &Residue) -> Self {
        let field = Field::new(cpu);
        let fractions = (1..=ROUND as u128).map(|r| fraction(field, field.power(batch, r)));
        match cpu.kernel() {
            Kernel::Reference | Kernel::Portable => {
                Self::Portable(fractions.map(|g| floats::Portable::table(&g)).collect())
            }
            Kernel::Neon => Self::Neon(fractions.map(|g| floats::Neon::table(&g)).collect()),
            Kernel::Avx512 if cpu.has_ifma() => Self::Ifma(fractions.map(|g| ifma::Table::new(&g)).collect()),
            Kernel::Avx2 | Kernel::Avx512 => Self::Avx2(fractions.map(|g| floats::Avx2::table(&g)).collect()),
        }
    }

    /// Goes on from the `recent` blocks, one a lane, through the whole batches that fill `out`, and leaves the
    /// last in `recent`. If it stops at a batch in doubt, the error is the number of blocks made before it.
    pub fn run(
        &self,
        cpu: Cpu,
        recent: &mut [Block],
        encoding: Encoding,
        out: &mut [u64],
    ) -> Result<(), usize> {
        cpu.run(Rounds { tables: self, recent, encoding, out })
    }
}

/// The digits of `c` / m are the generator's own, backward in time.
fn fraction(field: Field, mut c: Residue) -> Fraction {
    let block_back = field.power(&Residue::small(1 << 48), WORDS as u128);
    let mut fraction = [0; 3 * WORDS];
    for words in fraction.as_chunks_mut().0 {
        *words = Window::of(&c).words;
        words.reverse();
        c = field.product(&c, &block_back);
    }
    fraction
}

struct Rounds<'a> {
    tables: &'a Tables,
    recent: &'a mut [Block],
    encoding: Encoding,
    out: &'a mut [u64],
}

impl Job for Rounds<'_> {
    type Output = Result<(), usize>;

    const USES_IFMA: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        // The conditions are constants, so each instruction set compiles one arithmetic.
        match self.tables {
            Tables::Portable(tables) if const { L::COUNT == 2 && !L::FUSED } => {
                self.by::<L, floats::Portable>(lanes, tables)
            }
            Tables::Neon(tables) if const { L::COUNT == 2 && L::FUSED } => {
                self.by::<L, floats::Neon>(lanes, tables)
            }
            Tables::Avx2(tables) if const { L::COUNT >= 4 && !L::IFMA } => {
                self.by::<L, floats::Avx2>(lanes, tables)
            }
            Tables::Ifma(tables) if const { L::IFMA } => self.by::<L, ifma::Ifma>(lanes, tables),
            _ => unreachable!("another kernel's tables"),
        }
    }
}

impl Rounds<'_> {
    #[inline(always)]
    fn by<L: Lanes, A: Arithmetic<L>>(self, lanes: L, tables: &[A::Table]) -> Result<(), usize> {
        // The limbs spill, and only a vector whose address escapes makes the compiler align the stack for them.
        std::hint::black_box(&lanes.splat(0));
        let Self { recent, encoding, out, .. } = self;
        let (recent, batch, mut made) = (&mut recent[..L::COUNT], L::COUNT * encoding.outputs(), 0);
        for mut round in out.chunks_mut(ROUND * batch) {
            let (x, doubt) = lcg(lanes, recent, A::CENTRE);
            if doubt.any_negative() {
                return Err(made);
            }
            let limbs = A::limbs(lanes, &x);
            for table in tables {
                let (words, doubt) = A::product(lanes, table, &limbs);
                encoding.store(lanes, words, round);
                if doubt.any_negative() {
                    return Err(made);
                }
                (round, made) = (&mut round[batch..], made + L::COUNT);
                if round.is_empty() {
                    Encoding::Words.store(lanes, words, recent.as_flattened_mut());
                    break;
                }
            }
        }
        Ok(())
    }
}

/// [`Window::settled`] and [`Window::lcg`] in each lane, with `centre` added to every word.
/// A lane is in doubt if its carry needs more than the top words to decide.
#[inline(always)]
fn lcg<L: Lanes>(lanes: L, blocks: &[Block], centre: u64) -> ([L::Words; WORDS], L::Words) {
    let (one, mask) = (lanes.splat(1), lanes.splat(WORD_MASK));
    let mut w = [one; WORDS];
    for i in 0..WORDS {
        let mut column = [0; MAX_LANES];
        for lane in 0..L::COUNT {
            column[lane] = blocks[lane][i];
        }
        w[i] = lanes.load(&column);
    }
    // Adding B − 1 to every word and 1 to the lowest keeps the sums positive. It adds B^12, which the last
    // word gives back.
    let (mut x, mut carry) = (w, ((w[6] - w[11]) >> 63) + one);
    for i in 0..WORDS {
        let sum = w[i] + lanes.splat(WORD_MASK + centre) + if i < 5 { carry - w[i + 7] } else { carry };
        x[i] = if i < WORDS - 1 { sum & mask } else { sum - lanes.splat(1 << 48) };
        carry = sum >> 48;
    }
    (x, (w[6] ^ w[11]) - one)
}
