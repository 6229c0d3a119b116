//! The Ising model on a finite torus, solved by Kaufman, in the form of Ferdinand and Fisher (1969).

use std::f64::consts::PI;

/// The critical coupling J/kT, ln(1 + √2) / 2.
pub(super) fn critical_coupling() -> f64 {
    1f64.asinh() / 2.0
}

/// The energy and the specific heat of a spin at the critical point, from the first two derivatives of ln Z.
pub(super) fn energy_and_specific_heat(side: usize) -> (f64, f64) {
    // The five-point differences are good to about 10^−8 with this step.
    const H: f64 = 3e-4;
    let (k, spins) = (critical_coupling(), (side * side) as f64);
    let [a, b, c, d, e] =
        [-2.0, -1.0, 0.0, 1.0, 2.0].map(|i| log_partition_function(side, k + i * H) / spins);
    let first = (a - 8.0 * b + 8.0 * d - e) / (12.0 * H);
    let second = (-a + 16.0 * b - 30.0 * c + 16.0 * d - e) / (12.0 * H * H);
    (-first, k * k * second)
}

fn log_partition_function(side: usize, k: f64) -> f64 {
    let l = side as f64;
    // γ_0 changes sign at the critical point, and the others are positive.
    let gamma = |r: usize| match r {
        0 => 2.0 * k + k.tanh().ln(),
        _ => ((2.0 * k).cosh() / (2.0 * k).tanh() - (PI * r as f64 / l).cos()).acosh(),
    };
    let product = |parity, f: fn(f64) -> f64| {
        (0..side).map(|r| 2.0 * f(l * gamma(2 * r + parity) / 2.0)).product::<f64>()
    };
    let sum = product(1, f64::cosh) + product(1, f64::sinh) + product(0, f64::cosh) + product(0, f64::sinh);
    l * l / 2.0 * (2.0 * (2.0 * k).sinh()).ln() + (sum / 2.0).ln()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sixteen_by_sixteen_has_the_values_of_ferrenberg_landau_and_wong() {
        let (energy, specific_heat) = energy_and_specific_heat(16);
        assert!((energy + 1.4530649).abs() < 1e-7, "{energy}");
        assert!((specific_heat - 1.49871).abs() < 1e-5, "{specific_heat}");
    }

    #[test]
    fn four_by_four_agrees_with_the_sum_over_all_states() {
        let k = critical_coupling();
        let mut moments = [0.0; 3];
        for spins in 0..=u16::MAX {
            let right = (spins >> 1 & 0x7777) | (spins << 3 & 0x8888);
            let broken = (spins ^ right).count_ones() + (spins ^ spins.rotate_left(4)).count_ones();
            let energy = f64::from(2 * broken) - 32.0;
            (0..3).for_each(|power| moments[power] += energy.powi(power as i32) * (-k * energy).exp());
        }
        let [_, mean, square] = moments.map(|moment| moment / moments[0]);
        let (energy, specific_heat) = energy_and_specific_heat(4);
        assert!((energy - mean / 16.0).abs() < 1e-9);
        assert!((specific_heat - k * k * (square - mean * mean) / 16.0).abs() < 1e-7);
    }
}
