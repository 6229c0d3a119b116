//! The eigenvalues of the RANLUX and MIXMAX matrices.

mod eigenvalues;
mod savvidy;

pub use eigenvalues::{Eigenvalue, Spectrum};
use nalgebra::DMatrix;

use crate::system::{LONG_LAG, Matrix, SHORT_LAG, System};

/// Finds the eigenvalues of one step, in O(N²).
pub fn spectrum(system: &System) -> Spectrum {
    let mut spectrum = match system.0 {
        Matrix::Ranlux => dense(ranlux_matrix()),
        Matrix::Savvidy(matrix) => savvidy::spectrum(matrix),
    };
    // Every matrix here has determinant 1, so the logarithms must cancel.
    let rounding = system.dimension() as f64 * f64::EPSILON;
    spectrum.error = spectrum.error.max(spectrum.logs().sum::<f64>().abs()).max(rounding);
    spectrum.eigenvalues.sort_by(|a, b| b.log_modulus.total_cmp(&a.log_modulus));
    spectrum
}

fn dense(matrix: DMatrix<f64>) -> Spectrum {
    let eigenvalues = matrix.complex_eigenvalues().iter().copied().map(Eigenvalue::new).collect();
    Spectrum { eigenvalues, error: 0.0 }
}

/// Lüscher's matrix: 24 subtractions, without the carry, which changes only the last bit.
fn ranlux_matrix() -> DMatrix<f64> {
    let mut subtraction = DMatrix::from_fn(LONG_LAG, LONG_LAG, |i, j| f64::from(j == i + 1));
    subtraction[(LONG_LAG - 1, LONG_LAG - SHORT_LAG)] = 1.0;
    subtraction[(LONG_LAG - 1, 0)] = -1.0;
    subtraction.pow(LONG_LAG as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn savvidy(n: i128, m: i128, s: i128) -> Spectrum {
        spectrum(&System::savvidy(n, m, s).unwrap())
    }

    #[test]
    fn ranlux_has_luschers_exponent() {
        let ranlux = spectrum(&System(Matrix::Ranlux));
        assert!((ranlux.lyapunov_exponent() - 1.01027).abs() < 1e-5, "{ranlux:?}");
        assert!(ranlux.is_k_system() && ranlux.error < 1e-10);
    }

    #[test]
    fn mixmax_has_the_published_entropies() {
        let original = [(10, -1, 5.6), (16, 6, 10.2), (30, 3, 19.0), (40, 1, 25.0), (44, 0, 27.6)];
        let larger = [(64, 6, 41.3), (88, 1, 56.0), (256, -1, 164.5), (256, 487013230256099064, 193.6)];
        let extended = [(8, 53, 0, 220.4), (17, 36, 0, 374.3), (40, 42, 0, 1106.3), (60, 52, 0, 2090.5)];
        let wider = [(96, 55, 0, 3583.6), (120, 51, 1, 4171.4)];
        let original = original.into_iter().chain(larger).map(|(n, s, h)| (n, 1, s, h));
        let extended = extended.into_iter().chain(wider).map(|(n, k, s, h)| (n, (1 << k) + 1, s, h));
        for (n, m, s, entropy) in original.chain(extended) {
            let spectrum = savvidy(n, m, s);
            assert!((spectrum.entropy() - entropy).abs() < 0.051, "N = {n}: {}", spectrum.entropy());
            assert!(spectrum.error < 1e-9, "N = {n}: {}", spectrum.error);
        }
    }

    /// The authors give 8679.2. But the entropy is at most the logarithm of the Euclidean norm of the
    /// characteristic polynomial (Landau), and with exact integers that is 8418.801652.
    #[test]
    fn mixmax_240_has_less_entropy_than_published() {
        assert!((savvidy(240, (1 << 51) + 1, 487013230256099140).entropy() - 8418.801652).abs() < 1e-6);
    }

    #[test]
    fn the_roots_are_the_eigenvalues_of_the_dense_matrix() {
        for (n, m, s) in [(3, 1, 0), (10, 1, -1), (16, 1, 6), (7, 5, 3)] {
            let mut matrix = DMatrix::from_fn(n, n, |i, j| match j {
                _ if j == 0 || j > i => 1.0,
                _ => ((i - j) * m + 2) as f64,
            });
            matrix[(2, 1)] += s as f64;
            let complex = |l: &Eigenvalue| nalgebra::Complex::from_polar(l.log_modulus.exp(), l.argument);
            let roots = savvidy(n as i128, m as i128, s).eigenvalues;
            for lambda in dense(matrix).eigenvalues.iter().map(complex) {
                assert!(roots.iter().any(|root| (complex(root) - lambda).norm() < 1e-7), "N = {n}: {lambda}");
            }
        }
    }

    /// With s = −2, 1 is an eigenvalue. With N = 5 and s = 0, so is i.
    #[test]
    fn an_eigenvalue_on_the_unit_circle_is_found() {
        assert!(!savvidy(16, 1, -2).is_k_system() && !savvidy(256, 1, -2).is_k_system());
        assert!(!savvidy(5, 1, 0).is_k_system());
        assert!(savvidy(16, 1, 6).is_k_system());
    }
}
