//! The product on floating-point multiply-adds, for every kernel that has no IFMA.
//!
//! Vector units multiply doubles far faster than wide integers, and a double holds any integer under 2^53 exactly.
//! So the numbers are split into limbs so small that a whole column of their products stays under that.
//!
//! Layout: 24 limbs of 24 bits, as doubles. Limbs and entries are *balanced*, at most 2^23 in size, but for
//! the top limb, at most 2^24.
//!
//! Bound: a column is at most 25 · 2^46 < 2^51. A level of Karatsuba halves the length of a product and
//! doubles one factor, so its parts are at most 25, 26, 28 and 32 times 2^46, and a partial sum holds at most
//! one of each: under 2^53. Within a [`Triple`] nothing passes 48 · 2^46. So every operation on the columns is
//! exact, fused or not.
//!
//! The guard is under 2^27, and its 50 roundings leave it within 2^−21. A block in 2^19 is in doubt.

use std::marker::PhantomData;

use super::hankel::{Hankel, Karatsuba, Schoolbook, Terms, Triple};
use super::limbs::{Arithmetic, Fraction, entry};
use crate::kernel::{Floats, Lanes};
use crate::ranlux::window::{DIGIT_MASK, DIGITS, WORD_MASK, WORDS};

/// Three levels of Karatsuba leave products of three rows, which `Leaf` does.
type Matrix<Leaf> = Karatsuba<Karatsuba<Karatsuba<Leaf>>>;

pub(super) type Unfused<const COPIES: usize> = Fma<Triple, COPIES>;
pub(super) type Fused<const COPIES: usize> = Fma<Schoolbook<3>, COPIES>;

/// The length of the longest spread matrix.
const ROOM: usize = Matrix::<Triple>::ENTRIES;

const HALF_DIGIT: u64 = 1 << 23;
const BASE: f64 = (1 << 24) as f64;
/// Adding this leaves a column's integer value, plus [`OFFSET`], in the bits of the double.
const COLUMN_MAGIC: f64 = (3u64 << 51) as f64;
const OFFSET: u64 = COLUMN_MAGIC.to_bits();
/// Adding this leaves the guard there, with 24 bits of fraction.
const GUARD_MAGIC: f64 = COLUMN_MAGIC / BASE;
/// How near an integer the guard may come, in those bits.
const MARGIN: u64 = 16;

pub(super) struct Fma<Leaf, const COPIES: usize>(PhantomData<Leaf>);

/// Each number is held as its bits, once for all lanes or once for each.
#[repr(C, align(64))]
pub(super) struct Table<const COPIES: usize> {
    tails: [[u64; COPIES]; DIGITS],
    entries: [[u64; COPIES]; ROOM],
}

impl<Leaf: Hankel, const COPIES: usize> Fma<Leaf, COPIES> {
    pub(super) fn table(fractions: [&Fraction; COPIES]) -> Table<COPIES> {
        let mut table = Table { tails: [[0; COPIES]; DIGITS], entries: [[0; COPIES]; ROOM] };
        for (copy, g) in fractions.into_iter().map(balanced_digits).enumerate() {
            let mut entries = Vec::new();
            Matrix::<Leaf>::spread_entries(&g, &mut entries);
            table.entries.iter_mut().zip(entries).for_each(|(copies, entry)| copies[copy] = entry.to_bits());
            for (j, copies) in table.tails.iter_mut().enumerate() {
                copies[copy] =
                    g[DIGITS + j..].iter().rev().fold(0.0, |tail, digit| (digit + tail) / BASE).to_bits();
            }
        }
        table
    }
}

fn balanced_digits(fraction: &Fraction) -> Vec<f64> {
    let mut g: Vec<f64> =
        fraction.iter().flat_map(|word| [word >> 24, word & DIGIT_MASK]).map(|d| d as f64).collect();
    let mut carry = 0.0;
    for digit in g.iter_mut().rev() {
        *digit += carry;
        carry = if *digit >= BASE / 2.0 { 1.0 } else { 0.0 };
        *digit -= carry * BASE;
    }
    g
}

pub(super) struct Limbs<F> {
    plain: [F; DIGITS],
    spread: [F; ROOM],
}

#[derive(Clone, Copy)]
struct On<L, const COPIES: usize>(L);

impl<L: Lanes, const COPIES: usize> Terms for On<L, COPIES> {
    type Entry = [u64; COPIES];
    type Limb = L::Floats;
    type Sum = L::Floats;

    #[inline(always)]
    fn zero(self) -> L::Floats {
        self.0.splat_float(-0.0)
    }

    #[inline(always)]
    fn mul_add(self, copies: Self::Entry, limb: L::Floats, sum: L::Floats) -> L::Floats {
        self.0.as_floats(entry(self.0, &copies)).mul_add(limb, sum)
    }
}

impl<L: Lanes, Leaf: Hankel, const COPIES: usize> Arithmetic<L> for Fma<Leaf, COPIES> {
    type Table = Table<COPIES>;
    type Limbs = Limbs<L::Floats>;

    const CENTRE: u64 = HALF_DIGIT << 24 | HALF_DIGIT;

    #[inline(always)]
    fn limbs(lanes: L, x: &[L::Words; WORDS]) -> Self::Limbs {
        let offset = lanes.splat(OFFSET);
        let centre = lanes.splat_float(COLUMN_MAGIC + HALF_DIGIT as f64);
        let mut limbs = Limbs { plain: [centre; DIGITS], spread: [centre; ROOM] };
        for (i, &word) in x.iter().enumerate() {
            limbs.plain[2 * i] = lanes.as_floats(word & lanes.splat(DIGIT_MASK) | offset) - centre;
            limbs.plain[2 * i + 1] = lanes.as_floats(word >> 24 | offset) - centre;
        }
        Matrix::<Leaf>::spread_limbs(&limbs.plain, &mut limbs.spread);
        limbs
    }

    #[inline(always)]
    fn product(lanes: L, table: &Self::Table, limbs: &Self::Limbs) -> ([L::Words; WORDS], L::Words) {
        let terms = On::<L, COPIES>(lanes);
        let mut guards = [terms.zero(); 6];
        for (part, guard) in guards.iter_mut().enumerate() {
            for j in 4 * part..4 * (part + 1) {
                *guard = terms.mul_add(table.tails[j], limbs.plain[j], *guard);
            }
        }
        let guard = (guards[0] + guards[1])
            + (guards[2] + guards[3])
            + (guards[4] + guards[5])
            + lanes.splat_float(GUARD_MAGIC);
        let mut columns = [terms.zero(); DIGITS];
        Matrix::<Leaf>::accumulate(terms, &table.entries, &limbs.spread, &mut columns);

        // A column's bits are its value plus OFFSET, so sums stay positive. What that adds to the carry, the
        // magic of the next word's low column takes back.
        let digit_mask = lanes.splat(DIGIT_MASK);
        let word_mask = lanes.splat(WORD_MASK);
        let low_magic = lanes.splat_float(COLUMN_MAGIC - ((OFFSET >> 24) + (OFFSET >> 48)) as f64);
        let guard = lanes.as_words(guard) + lanes.splat(OFFSET + (OFFSET >> 24) - GUARD_MAGIC.to_bits());
        let doubt = ((guard + lanes.splat(MARGIN)) & digit_mask) - lanes.splat(2 * MARGIN);
        let mut words = [guard; WORDS];
        let mut above = guard >> 24;
        let mut carry = lanes.splat(0);
        for i in 0..WORDS {
            let low = lanes.as_words(columns[DIGITS - 1 - 2 * i] + low_magic);
            let high = lanes.as_words(columns[DIGITS - 2 - 2 * i] + lanes.splat_float(COLUMN_MAGIC));
            let sum = low + ((high & digit_mask) << 24) + above + carry;
            words[i] = sum & word_mask;
            above = high >> 24;
            carry = sum >> 48;
        }
        (words, doubt)
    }
}
