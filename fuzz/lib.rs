//! What must hold of any engine that some input gave.

use luxrand::{Engine, Native, Skipping};

/// Whether a spec has a huge luxury level or a large matrix, which are valid, and only slow.
pub fn is_slow(spec: &str) -> bool {
    let digits = |value: &str| value.trim().trim_start_matches("0x").trim_start_matches('0').len();
    spec.split([':', ',']).any(|item| match item.split_once('=') {
        Some(("luxury", value)) => digits(value) > 4,
        Some(("n", value)) => matches!(digits(value), 3 | 4),
        _ => false,
    })
}

/// Draws, saves and restores: nothing may panic, and the restored engine must go on alike.
pub fn exercise(mut rng: Engine) {
    if rng.skipping() == Skipping::Impossible || is_slow(&rng.spec()) {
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
