//! Particles in a harmonic trap, under Langevin dynamics: `cargo run --release --example langevin`.
//!
//! In each step the trap pulls a particle inward, and the heat bath gives it a normal kick. In equilibrium, theory
//! gives the mean square of its position. The program fails if it finds another.

use luxrand::{Normal, Ranluxpp};

pub(crate) const PARTICLES: usize = 4096;
pub(crate) const STEPS: usize = 1000;
/// The time step, in units of the trap's relaxation time. Lengths are in units of √(kT / stiffness).
const DT: f64 = 0.01;

/// The mean of x² at the end of a run, which starts with every particle at the centre.
pub(crate) fn simulate(mut fill_with_normals: impl FnMut(&mut [f64])) -> f64 {
    let mut positions = vec![0.0; PARTICLES];
    let mut kicks = vec![0.0; PARTICLES];
    for _ in 0..STEPS {
        fill_with_normals(&mut kicks);
        for (x, kick) in positions.iter_mut().zip(&kicks) {
            *x += -DT * *x + (2.0 * DT).sqrt() * kick;
        }
    }
    positions.iter().map(|x| x * x).sum::<f64>() / PARTICLES as f64
}

fn main() {
    let mut rng = Ranluxpp::new(7, 0); // a seed and a stream number
    let found = simulate(|kicks| rng.fill_as::<Normal>(kicks));

    // Equipartition gives 1, and Euler's finite step raises that a little.
    let theory = 1.0 / (1.0 - DT / 2.0);
    let error = theory * (2.0 / PARTICLES as f64).sqrt();
    println!("<x²> = {found:.4} ± {error:.4}, and theory gives {theory:.4}");
    assert!((found - theory).abs() < 4.0 * error);
}

#[test]
fn agrees_with_theory() {
    main();
}
