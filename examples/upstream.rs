//! Repeats the numbers of a Geant4 job, and hands its state back to Geant4:
//! `cargo run --release --example upstream`.

use luxrand::Builder;

fn main() -> Result<(), luxrand::Error> {
    // These are the values of `flat()` from CLHEP's `MixMaxRng(12345)`, Geant4's default engine.
    let mut rng = luxrand::open("clhep-mixmax", 12345)?;
    for _ in 0..3 {
        println!("{}", rng.draw::<f64>());
    }

    // Geant4 reads this text with `/random/resetEngineFrom`, and Luxrand reads the files that Geant4 writes.
    let rndm = rng.export("rndm")?;
    println!("{}", String::from_utf8_lossy(&rndm));
    let mut loaded = Builder::new("clhep-mixmax").load(&rndm)?;
    assert_eq!(loaded.draw::<f64>(), rng.draw::<f64>());
    Ok(())
}
