//! What must hold of any engine that some input gave.

use luxrand::{Engine, Native, Skipping};

/// Draws, saves and restores: nothing may panic, and the restored engine must go on alike.
pub fn exercise(mut rng: Engine) {
    // A huge luxury level or matrix is valid, and only slow.
    let digits = |value: &str| value.trim_start_matches("0x").len();
    let slow = |item: &str| match item.split_once('=') {
        Some(("luxury", value)) => digits(value) > 4,
        Some(("n", value)) => digits(value) > 2,
        _ => false,
    };
    if rng.skipping() == Skipping::Impossible || rng.spec().split([':', ',']).any(slow) {
        return;
    }
    for format in rng.entry().formats {
        drop(rng.export(format));
    }
    rng.draw::<u32>();
    rng.fill(&mut [0f64; 300]);
    let saved = rng.checkpoint().expect("a running engine can be saved");
    let mut restored = luxrand::restore(saved).expect("its checkpoint loads");
    assert!((0..40).all(|_| restored.draw::<Native>() == rng.draw::<Native>()));
}
