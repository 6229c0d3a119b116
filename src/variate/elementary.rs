//! The logarithm, the exponential function and the sine, with the same bits on every machine.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use super::coefficients::{ARTANH_REST, SINE};
use crate::kernel::{Lanes, ONE_LANE, power_of_two};

const SIGNIFICAND_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// The sign bit of a double.
pub(super) const SIGN: u64 = 1 << 63;

#[inline(always)]
pub(super) fn magnitude<L: Lanes>(lanes: L, x: L::Floats) -> L::Floats {
    lanes.as_floats(lanes.as_words(x) & lanes.splat(!SIGN))
}

/// `x`, negated in the lanes where `other` is negative.
#[inline(always)]
pub(super) fn times_sign_of<L: Lanes>(lanes: L, x: L::Floats, other: L::Floats) -> L::Floats {
    lanes.as_floats(lanes.as_words(x) ^ (lanes.as_words(other) & lanes.splat(SIGN)))
}

/// A polynomial whose coefficients start with the lowest power.
///
/// The even and the odd powers each follow Horner's rule in x². These two chains run side by side, which halves
/// the wait for the result.
#[inline(always)]
fn polynomial<L: Lanes, const N: usize>(lanes: L, coefficients: [f64; N], x: L::Floats) -> L::Floats {
    const { assert!(N % 2 == 1, "the highest power must be even") };
    let square = x * x;
    let mut even = lanes.splat_float(coefficients[N - 1]);
    for pair in (0..N / 2).rev() {
        even = lanes.splat_float(coefficients[2 * pair]) + square * even;
    }
    let mut odd = lanes.splat_float(coefficients[N - 2]);
    for pair in (0..N / 2 - 1).rev() {
        odd = lanes.splat_float(coefficients[2 * pair + 1]) + square * odd;
    }
    even + x * odd
}

/// −ln x, written as n ln 2 + 2 artanh s with a small s.
///
/// For that x is split as m / 2^n, with m between √½ and √2, and s is (1 − m) / (1 + m). The difference 1 − m is
/// exact, so the result keeps all its digits when x is near 1.
pub(super) struct MinusLogarithm<L: Lanes> {
    /// n ln 2.
    pub octaves: L::Floats,
    pub s: L::Floats,
}

impl<L: Lanes> MinusLogarithm<L> {
    /// x must be positive and not subnormal.
    #[inline(always)]
    pub fn of(lanes: L, x: L::Floats) -> Self {
        // This offset carries into the exponent just when the significand is √2 or more.
        let least_m = FRAC_1_SQRT_2.to_bits();
        let shifted = lanes.as_words(x) + lanes.splat(1f64.to_bits() - least_m);
        let significand = shifted & lanes.splat((1 << SIGNIFICAND_BITS) - 1);
        let m = lanes.as_floats(significand + lanes.splat(least_m));

        // A small integer in the last bits of 2^52 reads as their sum, which turns the exponent into a double.
        let carrier = power_of_two(SIGNIFICAND_BITS as i32);
        let exponent = lanes.as_floats((shifted >> SIGNIFICAND_BITS) | lanes.splat(carrier.to_bits()));
        let n = lanes.splat_float(carrier + f64::from(f64::MAX_EXP - 1)) - exponent;

        let one = lanes.splat_float(1.0);
        Self { octaves: n * lanes.splat_float(LN_2), s: (one - m) / (one + m) }
    }

    #[inline(always)]
    pub fn value(self, lanes: L) -> L::Floats {
        let Self { octaves, s } = self;
        let square = s * s;
        let rest = (s * square) * polynomial(lanes, ARTANH_REST, square);
        octaves + ((s + s) + rest)
    }
}

/// sin(2πa), for a between −¼ and ¼.
#[inline(always)]
pub(super) fn sine_of_turns<L: Lanes>(lanes: L, a: L::Floats) -> L::Floats {
    a * polynomial(lanes, SINE, a * a)
}

/// ln x, for a positive x that is not subnormal.
pub(super) fn logarithm(x: f64) -> f64 {
    -f64::from(MinusLogarithm::of(ONE_LANE, x.into()).value(ONE_LANE))
}

/// e^−x for x ≥ 0, with a relative error below 10^−15 + 2x · 10^−16. It is 0 where a double would nearly underflow.
///
/// With n the integer nearest to x / ln 2, this is 2^−n · e^r. The remainder r is small enough for Taylor's series.
#[inline]
pub(super) fn decay(x: f64) -> f64 {
    const INVERSE_FACTORIALS: [f64; 13] = {
        let mut terms = [1.0; 13];
        let mut k = 1;
        while k < terms.len() {
            terms[k] = terms[k - 1] / k as f64;
            k += 1;
        }
        terms
    };
    if x > 600.0 {
        return 0.0;
    }
    let n = (x * LOG2_E + 0.5) as i32;
    let remainder = f64::from(n) * LN_2 - x;
    f64::from(polynomial(ONE_LANE, INVERSE_FACTORIALS, remainder.into())) * power_of_two(-n)
}
