//! The product on AVX-512's 52-bit integer multiply-adds.
//!
//! Layout: 12 limbs of 48 bits, which are the output words. A product's low 52 bits and its high bits are
//! summed apart. The multiplier is unsigned, so every spread limb is raised by 2^50; that adds a constant to
//! the result, which each table's bias takes back.
//!
//! Bound: after two levels of Karatsuba an entry is under 2^50, and a raised limb under 2^51. A column has
//! nine products, so its low sum is within ±2^56, and so is its high sum in the next column's units. The
//! bias adds 2^60 to keep the total positive.
//!
//! The guard has 52 bits of fraction, and is short by less than 13 of their units. A block in 2^48 is in doubt.

use std::ops::{Add, Sub};

use super::hankel::{Hankel, Karatsuba, Schoolbook, Terms};
use super::{Arithmetic, Fraction};
use crate::kernel::{Lanes, Portable, Words};
use crate::ranlux::window::{Block, WORD_MASK, WORDS};

type Matrix = Karatsuba<Karatsuba<Schoolbook<3>>>;

const RAISE: u64 = 1 << 50;
const POSITIVE: u64 = 1 << 60;
const MASK_52: u64 = (1 << 52) - 1;
const MARGIN: u64 = 16;

pub(in crate::ranlux) struct Table {
    entries: [u64; Matrix::ENTRIES],
    /// The first 52 bits of each tail, and the next 52.
    tails: [[u64; 2]; WORDS],
    bias: Block,
}

impl Table {
    pub(super) fn new(g: &Fraction) -> Self {
        let mut entries = Vec::new();
        Matrix::spread_entries(g, &mut entries);
        let tail = |j: usize| {
            let [a, b, c] = [0, 1, 2].map(|k| g[WORDS + j + k]);
            [a << 4 | b >> 44, (b << 8 | c >> 40) & MASK_52]
        };
        let mut table = Self {
            entries: entries.try_into().expect("the spread length"),
            tails: std::array::from_fn(tail),
            bias: std::array::from_fn(|i| POSITIVE - if i > 0 { POSITIVE >> 48 } else { 0 }),
        };
        // What X = 0 gives is the constant to take back, by adding its two's complement.
        let lane = Portable::<1>;
        let (excess, _) = Ifma::product(lane, &table, &Ifma::limbs(lane, &[lane.splat(0); WORDS]));
        for (i, word) in excess.into_iter().enumerate() {
            (lane.splat(table.bias[i] + WORD_MASK + u64::from(i == 0)) - word).store(&mut table.bias[i..]);
        }
        table
    }
}

pub(super) struct Limbs<W> {
    plain: [W; WORDS],
    spread: [W; Matrix::LIMBS],
}

/// low + 2^52 · high
#[derive(Clone, Copy)]
struct Sum<W>([W; 2]);

impl<W: Words> Add for Sum<W> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self([self.0[0] + other.0[0], self.0[1] + other.0[1]])
    }
}

impl<W: Words> Sub for Sum<W> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self([self.0[0] - other.0[0], self.0[1] - other.0[1]])
    }
}

#[derive(Clone, Copy)]
struct On<L>(L);

impl<L: Lanes> Terms for On<L> {
    type Entry = u64;
    type Limb = L::Words;
    type Sum = Sum<L::Words>;

    #[inline(always)]
    fn zero(self) -> Self::Sum {
        Sum([self.0.splat(0); 2])
    }

    #[inline(always)]
    fn mul_add(self, entry: u64, limb: L::Words, sum: Self::Sum) -> Self::Sum {
        Sum(limb.mul_add_52(self.0.splat(entry), sum.0))
    }
}

pub(super) struct Ifma;

impl<L: Lanes> Arithmetic<L> for Ifma {
    type Table = Table;
    type Limbs = Limbs<L::Words>;

    const CENTRE: u64 = 0;

    #[inline(always)]
    fn limbs(lanes: L, x: &[L::Words; WORDS]) -> Self::Limbs {
        let mut spread = [x[0]; Matrix::LIMBS];
        Matrix::spread_limbs(x, &mut spread);
        for limb in &mut spread {
            *limb = *limb + lanes.splat(RAISE);
        }
        Limbs { plain: *x, spread }
    }

    #[inline(always)]
    fn product(lanes: L, table: &Table, limbs: &Self::Limbs) -> ([L::Words; WORDS], L::Words) {
        let terms = On(lanes);
        let (mut first, mut second) = (terms.zero(), terms.zero());
        for j in 0..WORDS {
            first = terms.mul_add(table.tails[j][0], limbs.plain[j], first);
            second = terms.mul_add(table.tails[j][1], limbs.plain[j], second);
        }
        let mut columns = [terms.zero(); WORDS];
        Matrix::accumulate(terms, &table.entries, &limbs.spread, &mut columns);

        let fraction = first.0[0] + second.0[1];
        let doubt = lanes.splat(MASK_52 - MARGIN) - (fraction & lanes.splat(MASK_52));
        let mut carry = first.0[1] + (fraction >> 52);
        let mut words = [carry; WORDS];
        for i in 0..WORDS {
            let Sum([low, high]) = columns[WORDS - 1 - i];
            let sum = low + lanes.splat(table.bias[i]) + carry;
            words[i] = sum & lanes.splat(WORD_MASK);
            carry = (sum >> 48) + (high << 4);
        }
        (words, doubt)
    }
}
