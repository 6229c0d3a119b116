//! The hosts keep words and digits as floating-point fractions of 1, and plain states keep them as integers.
//!
//! Adding 2^(52 − `BITS`) to such a fraction leaves its integer in the low bits of the sum. Unlike a conversion
//! between integers and floats, that works on vectors with every instruction set.

const fn offset<const BITS: u32>() -> f64 {
    (1u64 << (52 - BITS)) as f64
}

/// `integer` / 2^`BITS`, for an integer below 2^`BITS`.
#[inline(always)]
pub fn fraction<const BITS: u32>(integer: u64) -> f64 {
    // A program can have set the rounding downward, which makes a difference of zero negative.
    (f64::from_bits(offset::<BITS>().to_bits() | integer) - offset::<BITS>()).abs()
}

/// The inverse of [`fraction`]. Any other value gives some integer below 2^`BITS`.
#[inline(always)]
pub fn integer<const BITS: u32>(value: f64) -> u64 {
    (value + offset::<BITS>()).to_bits() & ((1 << BITS) - 1)
}

/// The same for an array, or `None` if one of the values is no such fraction.
#[inline(always)]
pub fn integers<const BITS: u32, const N: usize>(fractions: [f64; N]) -> Option<[u64; N]> {
    let mut integers = [0; N];
    let mut exact = true;
    for (result, value) in integers.iter_mut().zip(fractions) {
        *result = integer::<BITS>(value);
        exact &= fraction::<BITS>(*result) == value;
    }
    exact.then_some(integers)
}

/// `digit` / 2^24 as a float.
#[inline(always)]
pub const fn single(digit: u32) -> f32 {
    digit as i32 as f32 / (1 << 24) as f32
}

/// The inverse of [`single`], or `None` if one of the values is no such fraction.
///
/// A float has no bit to spare for an offset, so these are converted.
#[inline(always)]
pub fn digits<const N: usize>(singles: [f32; N]) -> Option<[u32; N]> {
    let mut digits = [0; N];
    let mut faults = 0;
    for (digit, value) in digits.iter_mut().zip(singles) {
        let below_one = f32::from_bits(if value.to_bits() < 1f32.to_bits() { value.to_bits() } else { 0 });
        // SAFETY: the product lies in [0, 2^24).
        *digit = unsafe { (below_one * (1 << 24) as f32).to_int_unchecked::<i32>() } as u32;
        faults |= single(*digit).to_bits() ^ value.to_bits();
    }
    (faults == 0).then_some(digits)
}

/// The borrow that a host keeps as 0 or 2^−`BITS`.
///
/// Comparing the carry with both values would compile to a branch on the borrow, which is unpredictable.
#[inline(always)]
pub fn borrow<const BITS: u32>(carry: f64) -> Option<bool> {
    let [borrow] = integers::<BITS, 1>([carry])?;
    (borrow <= 1).then_some(borrow & 1 == 1)
}
