//! Gives each event its own stream, so that the result does not depend on the number of threads:
//! `cargo run --release --example streams`.

use luxrand::{Open, Ranluxpp};
use rand::RngExt;
use rayon::prelude::*;

const SEED: u64 = 7;
const EVENTS: u64 = 10_000;

/// The number of times that a particle scatters before it is absorbed or has left a slab of ten mean free paths.
fn scatterings(event: u64) -> u64 {
    let mut rng = Ranluxpp::new(SEED, event);
    let (mut depth, mut direction, mut count) = (0.0, 1.0, 0);
    loop {
        // An open draw is never 0, so its logarithm is finite.
        depth -= direction * rng.draw::<Open>().ln();
        // Every engine works with the distributions of `rand`.
        if !(0.0..10.0).contains(&depth) || rng.random_bool(0.1) {
            return count;
        }
        (direction, count) = (rng.random_range(-1.0..1.0), count + 1);
    }
}

fn main() {
    let on_all_cores: u64 = (0..EVENTS).into_par_iter().map(scatterings).sum();
    assert_eq!(on_all_cores, (0..EVENTS).map(scatterings).sum::<u64>());
    println!("{on_all_cores} scatterings in {EVENTS} events, on one thread or on many");
}
