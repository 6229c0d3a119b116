//! Stops a run and continues it with the same numbers: `cargo run --release --example checkpoint`.

fn main() -> Result<(), luxrand::Error> {
    let mut rng = luxrand::open("mixmax:n=17", 7)?;
    rng.skip(1 << 80);

    // A checkpoint is text that names its engine. It loads on any CPU, and in any later release.
    let checkpoint = rng.checkpoint()?;
    println!("{checkpoint}");

    let mut restored = luxrand::restore(&checkpoint)?;
    println!("the run goes on with {}", rng.draw::<f64>());
    println!("the restored one with {}", restored.draw::<f64>());
    Ok(())
}
