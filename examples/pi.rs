//! Estimates π by throwing points at a square: `cargo run --release --example pi`.

use luxrand::Ranluxpp;

fn main() {
    const BATCHES: usize = 1000;
    let mut rng = Ranluxpp::new(7, 0); // a seed and a stream number

    // A fill is the fast way to draw. It gives the numbers that single draws would.
    let mut points = [[0.0f64; 2]; 2048];
    let mut inside = 0;
    for _ in 0..BATCHES {
        rng.fill(points.as_flattened_mut());
        inside += points.iter().filter(|[x, y]| x * x + y * y < 1.0).count();
    }

    let thrown = (BATCHES * points.len()) as f64;
    let share = inside as f64 / thrown;
    println!("π ≈ {:.4} ± {:.4}", 4.0 * share, 4.0 * (share * (1.0 - share) / thrown).sqrt());
}
