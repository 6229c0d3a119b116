//! Photons in a slab that scatters them in all directions: `cargo run --release --example photon`.
//!
//! Diffuse light falls on the slab. However strongly it scatters, theory says that a photon's mean path inside is twice
//! the thickness (Cauchy's formula, as Blanco and Fournier extended it). The program fails if it finds another.

use luxrand::{Direction, Exponential, Open, Ranluxpp};

pub(crate) const PHOTONS: usize = 100_000;
/// In mean free paths.
const THICKNESS: f64 = 3.0;

/// The random choices of a photon.
pub(crate) trait Dice {
    fn uniform(&mut self) -> f64;
    fn free_path(&mut self) -> f64;
    fn direction(&mut self) -> [f64; 3];
}

impl Dice for Ranluxpp {
    fn uniform(&mut self) -> f64 {
        self.draw::<Open>()
    }

    fn free_path(&mut self) -> f64 {
        self.draw::<Exponential>()
    }

    fn direction(&mut self) -> [f64; 3] {
        self.draw::<Direction>()
    }
}

/// Follows one photon until it leaves. Returns the length of its path, and how far to the side it has come.
fn follow(dice: &mut impl Dice) -> [f64; 2] {
    // Diffuse light enters by Lambert's cosine law.
    let sine_squared = dice.uniform();
    let mut direction = [sine_squared.sqrt(), 0.0, (1.0 - sine_squared).sqrt()];
    let mut position = [0.0f64; 3];
    let mut path = 0.0;
    loop {
        let mut step = dice.free_path();
        let depth = position[2] + step * direction[2];
        let leaves = !(0.0..=THICKNESS).contains(&depth);
        if leaves {
            step = (depth.clamp(0.0, THICKNESS) - position[2]) / direction[2];
        }
        path += step;
        for axis in 0..3 {
            position[axis] += step * direction[axis];
        }
        if leaves {
            return [path, (position[0] * position[0] + position[1] * position[1]).sqrt()];
        }
        direction = dice.direction();
    }
}

/// The mean path, its standard error, and the mean distance to the side.
pub(crate) fn simulate(dice: &mut impl Dice) -> [f64; 3] {
    let [mut paths, mut squares, mut spreads] = [0.0; 3];
    for _ in 0..PHOTONS {
        let [path, spread] = follow(dice);
        paths += path;
        squares += path * path;
        spreads += spread;
    }
    let count = PHOTONS as f64;
    let mean = paths / count;
    [mean, ((squares / count - mean * mean) / count).sqrt(), spreads / count]
}

fn main() {
    let [path, error, spread] = simulate(&mut Ranluxpp::new(7, 0));
    let theory = 2.0 * THICKNESS;
    println!("the mean path is {path:.3} ± {error:.3}, and theory gives {theory:.3}");
    println!("a photon leaves {spread:.3} to the side of where it entered");
    assert!((path - theory).abs() < 4.0 * error);
}

#[test]
fn agrees_with_theory() {
    main();
}
