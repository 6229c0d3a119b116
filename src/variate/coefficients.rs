//! Polynomials, lowest power first. `tools/variate-constants` writes this file.

#![allow(clippy::approx_constant)]

/// (2 artanh s − 2s) / s³ as a polynomial in s², for |s| up to 3 − 2√2.
pub(super) const ARTANH_REST: [f64; 7] = [
    0.666666666666667,
    0.39999999999899505,
    0.28571428625975487,
    0.2222221113479508,
    0.18182889125261723,
    0.15331721600556042,
    0.14616449685043406,
];

/// sin(2πa) / a as a polynomial in a², for |a| up to ¼.
pub(super) const SINE: [f64; 9] = [
    6.283185307179586,
    -41.341702240399755,
    81.60524927607362,
    -76.70585975282492,
    42.058693925428685,
    -15.0946416761179,
    3.8199280942271643,
    -0.7177337921413454,
    0.10089695501646812,
];
