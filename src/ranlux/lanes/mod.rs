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

mod floats;
mod hankel;
mod ifma;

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

/// The multipliers of one round, for one number of lanes.
pub(super) enum Tables {
    Doubled(Vec<floats::Table<2>>),
    Floats(Vec<floats::Table<1>>),
    Ifma(Vec<ifma::Table>),
}

impl Tables {
    /// `batch` is A^L.
    pub fn new(cpu: Cpu, batch: &Residue) -> Self {
        let field = Field::new(cpu);
        let fractions = (1..=ROUND as u128).map(|r| fraction(field, field.power(batch, r)));
        match cpu.kernel() {
            Kernel::Reference | Kernel::Portable | Kernel::Neon => {
                Self::Doubled(fractions.map(|g| floats::Table::new(&g)).collect())
            }
            Kernel::Avx2 => Self::Floats(fractions.map(|g| floats::Table::new(&g)).collect()),
            Kernel::Avx512 => Self::Ifma(fractions.map(|g| ifma::Table::new(&g)).collect()),
        }
    }

    /// Goes on from the `recent` blocks, one a lane, through whole batches of `out` until one is in doubt.
    /// Returns the number of blocks made.
    pub fn run(&self, cpu: Cpu, recent: &[Block], out: &mut [Block]) -> usize {
        cpu.run(Rounds { tables: self, recent, out })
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
    recent: &'a [Block],
    out: &'a mut [Block],
}

impl Job for Rounds<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> usize {
        let Self { tables, recent, out } = self;
        // The conditions are constants, so each instruction set compiles one arithmetic.
        if L::IFMA {
            let Tables::Ifma(tables) = tables else { unreachable!("another kernel's tables") };
            rounds::<L, ifma::Ifma>(lanes, tables, recent, out)
        } else if L::COUNT == 2 {
            let Tables::Doubled(tables) = tables else { unreachable!("another kernel's tables") };
            rounds::<L, floats::Fma<2>>(lanes, tables, recent, out)
        } else {
            let Tables::Floats(tables) = tables else { unreachable!("another kernel's tables") };
            rounds::<L, floats::Fma<1>>(lanes, tables, recent, out)
        }
    }
}

#[inline(always)]
fn rounds<L: Lanes, A: Arithmetic<L>>(
    lanes: L,
    tables: &[A::Table],
    recent: &[Block],
    out: &mut [Block],
) -> usize {
    // The limbs spill, and only a vector whose address escapes makes the compiler align the stack for them.
    std::hint::black_box(&lanes.splat(0));
    let mut made = 0;
    while out.len() - made >= L::COUNT {
        let from = if made == 0 { recent } else { &out[made - L::COUNT..made] };
        let (x, doubt) = lcg(lanes, &from[..L::COUNT], A::CENTRE);
        if doubt.any_negative() {
            break;
        }
        let limbs = A::limbs(lanes, &x);
        for (table, batch) in tables.iter().zip(out[made..].chunks_exact_mut(L::COUNT)) {
            let (w, doubt) = A::product(lanes, table, &limbs);
            let batch = batch.as_flattened_mut();
            // The compiler reads the whole table before the first store, which might overlap it. So that store
            // has to be the one that needs everything, or the entries are loaded early and spilled.
            for i in [8, 4, 0] {
                lanes.store_transposed([w[i], w[i + 1], w[i + 2], w[i + 3]], &mut batch[i..], WORDS);
            }
            if doubt.any_negative() {
                return made;
            }
            made += L::COUNT;
        }
    }
    made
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
