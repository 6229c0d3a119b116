//! The vector operations over which each algorithm is written once.
//!
//! A [`Lanes`] value proves that the CPU has its instruction set, and vectors come only from one, so every
//! operation is safe. All code between [`Job::run`] and these operations must be `#[inline(always)]`, with
//! plain loops in place of closures: anything left out of line is compiled without the instruction set.

use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Shl, Shr, Sub};

use super::cast::Line;

/// Work for [`Cpu::run`](super::Cpu::run).
pub(crate) trait Job {
    type Output;

    /// Whether the work looks at [`Lanes::IFMA`]. Otherwise both kinds of AVX-512 share one copy of it, in
    /// which that is false.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    const USES_IFMA: bool = false;
    /// Whether the portable kernel of x86-64 is to do the work in SSE2's registers, and not on arrays.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    const PREFERS_SSE2: bool = false;

    fn run<L: Lanes>(self, lanes: L) -> Self::Output;
}

/// An instruction set with vectors of 64-bit lanes.
pub(crate) trait Lanes: Copy {
    /// The number of lanes: 2, 4 or 8.
    const COUNT: usize;
    /// Whether [`Words::mul_add_52`] is done by the hardware.
    const IFMA: bool = false;
    /// Whether [`Floats::mul_add`] is one instruction.
    const FUSED: bool = true;
    /// Whether [`Words::min_halves`] is one instruction.
    const MIN_HALVES: bool = true;
    /// Whether the lanes are plain arrays, for which the compiler may or may not find vector instructions.
    const PORTABLE: bool = false;

    type Words: Words;
    type Floats: Floats;

    fn splat(self, word: u64) -> Self::Words;

    fn splat_float(self, float: f64) -> Self::Floats;

    /// The first `COUNT` words, at any alignment.
    fn load(self, from: &[u64]) -> Self::Words;

    /// The same bits as floats.
    fn as_floats(self, words: Self::Words) -> Self::Floats;

    /// The same bits as words.
    fn as_words(self, floats: Self::Floats) -> Self::Words;

    /// The first `COUNT` words, read as the bits of floats.
    #[inline(always)]
    fn load_floats(self, from: &[u64]) -> Self::Floats {
        self.as_floats(self.load(from))
    }

    /// Writes the bits of the floats to the first `COUNT` words.
    #[inline(always)]
    fn store_floats(self, floats: Self::Floats, to: &mut [u64]) {
        self.as_words(floats).store(to);
    }

    /// Each word over 2^`bits`, rounded to the nearest float.
    ///
    /// Each half of a word is exact as the significand of a power of two, so only the last sum rounds.
    #[inline(always)]
    fn fractions(self, words: Self::Words, bits: u32) -> Self::Floats {
        let [low_unit, high_unit] = [power_of_two(52 - bits as i32), power_of_two(84 - bits as i32)];
        let low = self.as_floats(words & self.splat(u32::MAX.into()) | self.splat(low_unit.to_bits()));
        let high = self.as_floats(words >> 32 | self.splat(high_unit.to_bits()));
        (high - self.splat_float(high_unit + low_unit)) + low
    }

    /// Writes lane l of `columns[i]` to `to[l * stride + i]`, so that each lane's words lie in a row.
    fn store_transposed(self, columns: [Self::Words; 4], to: &mut [u64], stride: usize);

    /// Looks up a row of eight floats for each lane, and folds it to four: its lower half plus a factor times its upper
    /// half. The product and the sum are each rounded. Lane l takes row `rows[l]` and the factor with the bits
    /// `factors[l]`, and its k-th result goes to lane l of vector k.
    ///
    /// Gathers are slow on many CPUs, so the kernels load whole rows and transpose them. Folding first halves that work.
    #[inline(always)]
    fn fold_rows(self, table: &[Line], rows: &[u64], factors: &[u64]) -> [Self::Floats; 4] {
        let mut columns = [[0; 8]; 4];
        for lane in 0..Self::COUNT {
            let row = &table[rows[lane] as usize].0;
            for (k, column) in columns.iter_mut().enumerate() {
                let upper = f64::from_bits(factors[lane]) * f64::from_bits(row[k + 4]);
                column[lane] = (f64::from_bits(row[k]) + upper).to_bits();
            }
        }
        let [a, b, c, d] = &columns;
        [self.load_floats(a), self.load_floats(b), self.load_floats(c), self.load_floats(d)]
    }
}

/// Unsigned 64-bit lanes. Sums wrap, and shifts are logical, by less than 64.
pub(crate) trait Words:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// Writes the first `COUNT` words, at any alignment.
    fn store(self, to: &mut [u64]);

    /// Whether the top bit of any lane is set.
    fn any_negative(self) -> bool;

    /// The unsigned minimum of each 32-bit half of each lane.
    fn min_halves(self, other: Self) -> Self;

    /// The same words, in which the compiler no longer sees a sum. It then cannot regroup that sum with a later one,
    /// which would lengthen a chain of dependent additions.
    #[inline(always)]
    fn opaque(self) -> Self {
        self
    }

    /// Multiplies the low 52 bits of the two, and adds the product's low and high 52 bits to `sums`.
    /// Only for lanes with [`Lanes::IFMA`].
    fn mul_add_52(self, _other: Self, _sums: [Self; 2]) -> [Self; 2] {
        unreachable!("these lanes have no IFMA")
    }
}

/// Lanes of `f64`.
pub(crate) trait Floats:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    fn sqrt(self) -> Self;

    /// `self · other + addend`. It is fused only where that is fast, so no result may depend on it.
    fn mul_add(self, other: Self, addend: Self) -> Self;
}

#[inline(always)]
pub(crate) fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((f64::MAX_EXP - 1 + exponent) as u64) << 52)
}

/// The start of `to`, once it is known to hold `rows` rows of four words, `stride` apart. This is one
/// comparison in a hot loop, where a slice for each row would be two a row.
#[inline(always)]
#[allow(dead_code, reason = "a target may have no vector kernel")]
pub(super) fn rows_of_four(to: &mut [u64], rows: usize, stride: usize) -> *mut u64 {
    to[..stride.saturating_mul(rows - 1).saturating_add(4)].as_mut_ptr()
}

/// Implements operators for a vector type, each as one expression of intrinsics on its register.
#[allow(unused_macros, reason = "a target may have no vector kernel")]
macro_rules! operators {
    ($vector:ident: $($operators:tt)*) => { operators! { [] $vector: $($operators)* } };
    ($vector:ident<$flag:ident>: $($operators:tt)*) => {
        operators! { [const $flag: bool] $vector<$flag>: $($operators)* }
    };
    ([$($generics:tt)*] $vector:ty:) => {};
    (
        [$($generics:tt)*] $vector:ty:
        $trait:ident $method:ident |$a:ident, $b:ident: $rhs:ty| $body:expr; $($others:tt)*
    ) => {
        impl<$($generics)*> std::ops::$trait<$rhs> for $vector {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $b: $rhs) -> Self {
                let $a = self;
                // SAFETY: a vector exists only where its instruction set was detected.
                Self(unsafe { $body })
            }
        }
        operators! { [$($generics)*] $vector: $($others)* }
    };
}
#[allow(unused_imports, reason = "a target may have no vector kernel")]
pub(super) use operators;
