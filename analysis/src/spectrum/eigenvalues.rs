//! A set of eigenvalues, and what it tells of the mixing.

use nalgebra::Complex;

/// An eigenvalue λ in polar form, since the smallest of an extended MIXMAX is far below the least double.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Eigenvalue {
    /// ln |λ|.
    pub log_modulus: f64,
    /// arg λ, from −π to π.
    pub argument: f64,
}

impl Eigenvalue {
    pub(super) fn new(lambda: Complex<f64>) -> Self {
        Self { log_modulus: lambda.norm().ln(), argument: lambda.arg() }
    }
}

/// The eigenvalues of a [`System`](crate::system::System)'s integer matrix.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spectrum {
    /// All N of them, in order of falling modulus.
    pub eigenvalues: Vec<Eigenvalue>,
    /// An estimate of the largest relative error among them. Trust no figure beyond it.
    pub error: f64,
}

impl Spectrum {
    /// ln |λ| of the largest eigenvalue: the rate at which trajectories part.
    pub fn lyapunov_exponent(&self) -> f64 {
        self.logs().fold(f64::NEG_INFINITY, f64::max)
    }

    /// The Kolmogorov entropy of a step, Σ ln |λ| over the eigenvalues outside the unit circle.
    pub fn entropy(&self) -> f64 {
        self.logs().filter(|&log| log > 0.0).sum()
    }

    /// The distance from the unit circle of the eigenvalue nearest to it.
    pub fn unit_circle_distance(&self) -> f64 {
        self.logs().map(|log| log.exp_m1().abs()).fold(f64::INFINITY, f64::min)
    }

    /// Whether every eigenvalue is off the unit circle by more than the `error`.
    pub fn is_k_system(&self) -> bool {
        self.unit_circle_distance() > self.error
    }

    pub(super) fn logs(&self) -> impl Iterator<Item = f64> {
        self.eigenvalues.iter().map(|lambda| lambda.log_modulus)
    }
}
