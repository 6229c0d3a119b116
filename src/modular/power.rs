//! Powers by repeated squaring, of anything that can be multiplied.

/// `base` to the power `exponent` under `product`, whose identity is `one`.
pub(crate) fn power<T>(one: T, base: &T, exponent: u128, product: impl Fn(&T, &T) -> T) -> T {
    (0..128 - exponent.leading_zeros()).rev().fold(one, |result, bit| {
        let square = product(&result, &result);
        if exponent >> bit & 1 == 1 { product(&square, base) } else { square }
    })
}
