//! The product on AVX-512's 52-bit integer multiply-adds (IFMA).
//!
//! These take a whole 48-bit word as a limb, so they need a quarter of the products that floats do, at two
//! instructions each.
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

use std::array::from_fn;
use std::ops::{Add, Sub};

use super::hankel::{Hankel, Karatsuba, Schoolbook, Terms};
use super::limbs::{Arithmetic, Fraction, entry};
use crate::kernel::{Lanes, Portable, Words};
use crate::ranlux::window::{WORD_MASK, WORDS};

type Matrix = Karatsuba<Karatsuba<Schoolbook<3>>>;

const RAISE: u64 = 1 << 50;
const POSITIVE: u64 = 1 << 60;
const MASK_52: u64 = (1 << 52) - 1;
const MARGIN: u64 = 16;

/// Each number is held once for all lanes, or once for each.
#[repr(C, align(64))]
pub(super) struct Table<const COPIES: usize> {
    entries: [[u64; COPIES]; Matrix::ENTRIES],
    /// The first 52 bits of each tail, and the next 52.
    tails: [[[u64; COPIES]; 2]; WORDS],
    bias: [[u64; COPIES]; WORDS],
}

impl<const COPIES: usize> Table<COPIES> {
    pub(super) fn new(fractions: [&Fraction; COPIES]) -> Self {
        let entries = fractions.map(|g| {
            let mut entries = Vec::new();
            Matrix::spread_entries(g, &mut entries);
            entries
        });
        let tail = |g: &Fraction, j: usize| {
            let [a, b, c] = [0, 1, 2].map(|k| g[WORDS + j + k]);
            [a << 4 | b >> 44, (b << 8 | c >> 40) & MASK_52]
        };
        let mut table = Self {
            entries: from_fn(|i| from_fn(|copy| entries[copy][i])),
            tails: from_fn(|j| from_fn(|part| fractions.map(|g| tail(g, j)[part]))),
            bias: from_fn(|i| [POSITIVE - if i > 0 { POSITIVE >> 48 } else { 0 }; COPIES]),
        };
        // What X = 0 gives is the constant to take back, by adding its two's complement.
        for copy in 0..COPIES {
            let excess = table.column(copy).times_zero();
            for (i, (bias, excess)) in table.bias.iter_mut().zip(excess).enumerate() {
                bias[copy] += WORD_MASK + u64::from(i == 0) - excess;
            }
        }
        table
    }

    fn column(&self, copy: usize) -> Table<1> {
        let one = |copies: [u64; COPIES]| [copies[copy]];
        Table {
            entries: self.entries.map(one),
            tails: self.tails.map(|tail| tail.map(one)),
            bias: self.bias.map(one),
        }
    }
}

impl Table<1> {
    fn times_zero(&self) -> [u64; WORDS] {
        let lane = Portable::<1>;
        Ifma::<1>::product(lane, self, &Ifma::<1>::limbs(lane, &[lane.splat(0); WORDS])).0.map(u64::from)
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
struct On<L, const COPIES: usize>(L);

impl<L: Lanes, const COPIES: usize> Terms for On<L, COPIES> {
    type Entry = [u64; COPIES];
    type Limb = L::Words;
    type Sum = Sum<L::Words>;

    #[inline(always)]
    fn zero(self) -> Self::Sum {
        Sum([self.0.splat(0); 2])
    }

    #[inline(always)]
    fn mul_add(self, copies: Self::Entry, limb: L::Words, sum: Self::Sum) -> Self::Sum {
        Sum(limb.mul_add_52(entry(self.0, &copies), sum.0))
    }
}

pub(super) struct Ifma<const COPIES: usize>;

impl<L: Lanes, const COPIES: usize> Arithmetic<L> for Ifma<COPIES> {
    type Table = Table<COPIES>;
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
    fn product(lanes: L, table: &Self::Table, limbs: &Self::Limbs) -> ([L::Words; WORDS], L::Words) {
        let terms = On::<L, COPIES>(lanes);
        let mut first = terms.zero();
        let mut second = terms.zero();
        for j in 0..WORDS {
            first = terms.mul_add(table.tails[j][0], limbs.plain[j], first);
            second = terms.mul_add(table.tails[j][1], limbs.plain[j], second);
        }
        let fraction = first.0[0] + second.0[1];
        let doubt = lanes.splat(MASK_52 - MARGIN) - (fraction & lanes.splat(MASK_52));
        // The guard is a long chain, which the matrix hides only if the compiler is made to start it first.
        let mut carry = std::hint::black_box(first.0[1] + (fraction >> 52));

        let mut columns = [terms.zero(); WORDS];
        Matrix::accumulate(terms, &table.entries, &limbs.spread, &mut columns);
        let mut words = [carry; WORDS];
        for i in 0..WORDS {
            let Sum([low, high]) = columns[WORDS - 1 - i];
            let sum = low + entry(lanes, &table.bias[i]) + carry;
            words[i] = sum & lanes.splat(WORD_MASK);
            carry = (sum >> 48) + (high << 4);
        }
        (words, doubt)
    }
}
