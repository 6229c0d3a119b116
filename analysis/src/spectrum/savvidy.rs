//! The eigenvalues of a MIXMAX matrix, as the roots of its characteristic polynomial χ.
//!
//! A dense solver is of no use here: it errs by ε·‖A‖ at best, the entries reach 2^61, and the eigenvalues
//! can span thousands of decades. But the O(N) step turns A·v = λ·v into a short recurrence. With v_0 = 1 and
//! P_i = v_1 + … + v_i,
//!
//! ```text
//! (λ − 1)·v_i = λ·v_(i−1) + m·P_(i−1)        plus s·v_1 for i = 2, and less s·v_1 for i = 3
//! χ(λ) = (λ − 1)^(N−1) · (λ − 1 − P_(N−1))
//! ```
//!
//! which gives χ and χ′ to a small *relative* error. Aberth's method then finds all the roots at once.

use std::f64::consts::TAU;

use super::eigenvalues::{Eigenvalue, Spectrum};
use crate::system::Savvidy;

type Complex = nalgebra::Complex<f64>;

const SWEEPS: usize = 500;
const CONVERGED: f64 = 1e-13;
/// A root below this is near the end of the doubles, and comes from the determinant instead.
const TINY: f64 = 1e-100;

pub(super) fn spectrum(matrix: Savvidy) -> Spectrum {
    let mut roots = first_guesses(matrix);
    let mut errors = vec![f64::INFINITY; matrix.n];
    for _ in 0..SWEEPS {
        for k in 0..matrix.n {
            if errors[k] <= CONVERGED {
                continue;
            }
            let others = roots.iter().filter(|&&root| root != roots[k]);
            let repulsion: Complex = others.map(|root| (roots[k] - root).inv()).sum();
            let newton = newton_step(matrix, roots[k]);
            let step = newton / (1.0 - newton * repulsion);
            if step.is_finite() {
                roots[k] -= step;
                errors[k] = if roots[k].norm() < TINY { 0.0 } else { step.norm() / roots[k].norm() };
            }
        }
    }

    let mut eigenvalues: Vec<_> =
        roots.iter().filter(|root| root.norm() >= TINY).copied().map(Eigenvalue::new).collect();
    let mut error = errors.into_iter().fold(CONVERGED, f64::max);
    let missing = matrix.n - eigenvalues.len();
    if missing > 0 {
        // χ(0) = ±1. One missing root is real, so its sign is that of the product of the others.
        let log_modulus = -eigenvalues.iter().map(|l| l.log_modulus).sum::<f64>() / missing as f64;
        let argument = eigenvalues.iter().map(|l| l.argument).sum::<f64>().cos().signum().acos();
        eigenvalues.resize(matrix.n, Eigenvalue { log_modulus, argument });
        error = if missing == 1 { error } else { f64::INFINITY };
    }
    Spectrum { eigenvalues, error }
}

/// v_i = μ^i solves the recurrence if λ = μ·(μ + m − 1) / (μ − 1)², and closes it if μ^N is about m.
/// The offset in the angle breaks the symmetry that would keep two guesses from becoming two real roots.
fn first_guesses(Savvidy { n, m, .. }: Savvidy) -> Vec<Complex> {
    let (size, m) = (n as f64, m as f64);
    let guess = |k| {
        let mu = Complex::from_polar((2.0 * m).powf(1.0 / size), TAU * (k as f64 + 0.1) / size);
        mu * (mu + m - 1.0) / (mu - 1.0).powi(2)
    };
    (0..n).map(guess).collect()
}

/// χ(λ) / χ′(λ).
///
/// Each variable is a value with its derivative. After row i all are scaled by (λ − 1)^i, which makes them
/// polynomials, and by whatever else keeps them in range.
fn newton_step(Savvidy { n, m, s }: Savvidy, lambda: Complex) -> Complex {
    type Dual = [Complex; 2];
    let times = |x: Dual, factor: Complex| [x[0] * factor, x[1] * factor + x[0]];
    let add = |x: Dual, weight: f64, y: Dual| [x[0] + y[0] * weight, x[1] + y[1] * weight];

    let (zero, one) = ([Complex::ZERO; 2], [Complex::ONE, Complex::ZERO]);
    let (mut v0, mut v, mut prefix, mut special) = (one, one, zero, zero);
    for i in 1..n {
        // `row` is u_i − v_i, where u_i is the running sum of the step; `special` is v_1, and then u_2.
        let row = add(times(v, lambda), m as f64, prefix);
        v = match i {
            2 => add(row, s as f64, special),
            // λ·v_2 − s·v_1 would cancel, so it is taken from the row before.
            3 => add(special, m as f64, prefix),
            _ => row,
        };
        special = if i == 1 { v } else { add(times(row, lambda - 1.0), 1.0, v) };
        prefix = add(times(prefix, lambda - 1.0), 1.0, v);
        v0 = times(v0, lambda - 1.0);

        let size = prefix[0].l1_norm() + prefix[1].l1_norm() + v0[0].l1_norm();
        if !(1e-30..1e30).contains(&size) {
            [v0, v, prefix, special] = [v0, v, prefix, special].map(|x| x.map(|part| part / size));
        }
    }
    let [value, derivative] = add(times(v0, lambda - 1.0), -1.0, prefix);
    value.fdiv(derivative)
}
