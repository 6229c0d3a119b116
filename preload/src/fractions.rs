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
    f64::from_bits(offset::<BITS>().to_bits() | integer) - offset::<BITS>()
}

/// The inverse of [`fraction`], or `None` if one of the values is no such fraction.
#[inline(always)]
pub fn integers<const BITS: u32, const N: usize>(fractions: [f64; N]) -> Option<[u64; N]> {
    let (mut integers, mut faults) = ([0; N], 0);
    for (integer, fraction) in integers.iter_mut().zip(fractions) {
        let sum = fraction + offset::<BITS>();
        *integer = sum.to_bits() ^ offset::<BITS>().to_bits();
        faults |= *integer >> BITS | (sum - offset::<BITS>()).to_bits() ^ fraction.to_bits();
    }
    (faults == 0).then_some(integers)
}

/// The borrow that a host keeps as 0 or 2^−`BITS`.
#[inline(always)]
pub fn borrow<const BITS: u32>(carry: f64) -> Option<bool> {
    let borrow = carry.to_bits() == fraction::<BITS>(1).to_bits();
    (borrow | (carry.to_bits() == 0)).then_some(borrow)
}
