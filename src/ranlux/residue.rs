//! Scalar arithmetic modulo m = 2^576 − 2^240 + 1, on nine 64-bit limbs, lowest first.
//!
//! The portable product is a `const fn`, so the compiler derives the multipliers of the usual luxury levels.

use crate::kernel::Cpu;
use crate::kernel::product::Assembly;

const LIMBS: usize = 9;
type Limbs = [u64; LIMBS];

/// A number below 2^576. Products are canonical: below m.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Residue(pub Limbs);

/// Adds `k` · (2^240 − 1), which is `k` · 2^576 modulo m, and returns what that carries out or borrows.
const fn fold(limbs: &mut Limbs, k: i64) -> i64 {
    let mut sum = -(k as i128);
    let mut i = 0;
    while i < LIMBS {
        sum += limbs[i] as i128 + if i == 3 { (k as i128) << 48 } else { 0 };
        limbs[i] = sum as u64;
        sum >>= 64;
        i += 1;
    }
    sum as i64
}

/// The 1152-bit product.
#[inline(always)]
const fn wide_product(a: &Limbs, b: &Limbs) -> [u64; 2 * LIMBS] {
    let mut product = [0; 2 * LIMBS];
    let mut i = 0;
    while i < LIMBS {
        let mut carry = 0;
        let mut j = 0;
        while j < LIMBS {
            let sum = a[j] as u128 * b[i] as u128 + product[i + j] as u128 + carry as u128;
            product[i + j] = sum as u64;
            carry = (sum >> 64) as u64;
            j += 1;
        }
        product[i + LIMBS] = carry;
        i += 1;
    }
    product
}

impl Residue {
    pub const ONE: Self = Self::small(1);

    /// a = m − (m − 1) / 2^24, the inverse of the base: one step of the subtract-with-borrow generator.
    pub const STEP: Self = {
        let mut limbs = [u64::MAX; LIMBS];
        limbs[0] = 1;
        limbs[1] = 0;
        limbs[2] = 0;
        limbs[3] = (u64::MAX << 48) + (1 << 24);
        limbs[8] -= 1 << 40;
        Self(limbs)
    };

    pub const fn small(value: u64) -> Self {
        Self([value, 0, 0, 0, 0, 0, 0, 0, 0])
    }

    /// `limbs` + `top` · 2^576, reduced below m.
    #[inline(always)]
    const fn canonical(mut limbs: Limbs, mut top: i64) -> Self {
        while top != 0 {
            top = fold(&mut limbs, top);
        }
        if limbs[LIMBS - 1] == u64::MAX {
            // Adding 2^576 − m carries out exactly if the number is m or more.
            let mut reduced = limbs;
            if fold(&mut reduced, 1) != 0 {
                return Self(reduced);
            }
        }
        Self(limbs)
    }

    #[cold]
    fn reduce(&mut self, top: i64) {
        *self = Self::canonical(self.0, top);
    }

    /// With the product as low + high · 2^576 and high = below + above · 2^336, it is congruent to
    /// low − high − above + (below + above) · 2^240.
    pub const fn times(&self, other: &Self) -> Self {
        const fn shifted(low: u64, high: u64) -> i128 {
            (low >> 16 | high << 48) as i128
        }
        let [l0, l1, l2, l3, l4, l5, l6, l7, l8, h0, h1, h2, h3, h4, h5, h6, h7, h8] =
            wide_product(&self.0, &other.0);
        let low = [l0, l1, l2, l3, l4, l5, l6, l7, l8];
        let high = [h0, h1, h2, h3, h4, h5, h6, h7, h8];
        let above = [shifted(h5, h6), shifted(h6, h7), shifted(h7, h8), shifted(h8, 0), 0, 0, 0, 0, 0];
        // below · 2^240 and above · 2^240, limb by limb from limb 3.
        let raised = [
            shifted(0, h0) + ((h5 >> 16 << 48) as i128),
            shifted(h0, h1) + (h5 >> 32 | h6 << 32) as i128,
            shifted(h1, h2) + (h6 >> 32 | h7 << 32) as i128,
            shifted(h2, h3) + (h7 >> 32 | h8 << 32) as i128,
            shifted(h3, h4) + (h8 >> 32) as i128,
            shifted(h4, h5),
        ];
        let mut limbs = [0; LIMBS];
        let mut sum = 0;
        let mut i = 0;
        while i < LIMBS {
            sum += low[i] as i128 - high[i] as i128 - above[i] + if i >= 3 { raised[i - 3] } else { 0 };
            limbs[i] = sum as u64;
            sum >>= 64;
            i += 1;
        }
        let top = fold(&mut limbs, sum as i64);
        Self::canonical(limbs, top)
    }

    /// a^`steps`, for constants.
    pub const fn steps(steps: u64) -> Self {
        match steps {
            0 => Self::ONE,
            _ if steps % 2 == 1 => Self::steps(steps - 1).times(&Self::STEP),
            _ => {
                let half = Self::steps(steps / 2);
                half.times(&half)
            }
        }
    }

    /// The twelve 48-bit words, lowest first.
    #[inline(always)]
    pub fn words(&self) -> [u64; 12] {
        let mut words = [0; 12];
        for (four, &[a, b, c]) in words.as_chunks_mut().0.iter_mut().zip(self.0.as_chunks().0) {
            *four = [a, a >> 48 | b << 16, b >> 32 | c << 32, c >> 16].map(|word| word << 16 >> 16);
        }
        words
    }

    #[inline(always)]
    pub fn from_words(words: &[u64; 12]) -> Self {
        let mut limbs = [0; LIMBS];
        for (three, &[a, b, c, d]) in limbs.as_chunks_mut().0.iter_mut().zip(words.as_chunks().0) {
            *three = [a | b << 48, b >> 16 | c << 32, c >> 32 | d << 16];
        }
        Self(limbs)
    }
}

/// Products in assembly where the kernel has it, and in Rust elsewhere.
#[derive(Clone, Copy)]
pub(super) struct Field(Option<Assembly>);

impl Field {
    pub fn new(cpu: Cpu) -> Self {
        Self(cpu.product_assembly())
    }

    /// In place, since to copy limbs that were just stored one by one stalls the CPU.
    #[inline(always)]
    pub fn multiply(self, x: &mut Residue, factor: &Residue) {
        let Some(assembly) = self.0 else { return *x = x.times(factor) };
        let top = assembly.multiply(&mut x.0, &factor.0);
        if top != 0 || x.0[LIMBS - 1] == u64::MAX {
            x.reduce(top);
        }
    }

    #[inline]
    pub fn product(self, a: &Residue, b: &Residue) -> Residue {
        let mut product = *a;
        self.multiply(&mut product, b);
        product
    }

    /// `base`, its square, its cube and so on.
    pub fn powers(self, base: Residue) -> impl Iterator<Item = Residue> {
        std::iter::successors(Some(base), move |power| Some(self.product(power, &base)))
    }

    pub fn power(self, base: &Residue, exponent: u128) -> Residue {
        let Some(top_bit) = exponent.checked_ilog2() else { return Residue::ONE };
        (0..top_bit).rev().fold(*base, |power, bit| {
            let square = self.product(&power, &power);
            if exponent >> bit & 1 == 1 { self.product(&square, base) } else { square }
        })
    }
}
