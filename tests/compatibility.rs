//! Checkpoints of every format version must load whole, and go on with the same numbers.
//!
//! `fixtures/checkpoints-N/` has one of each engine in version N. It was saved after [`DRAWN`] doubles from the
//! default seed, with its first example as the spec. The files are never rewritten; a new engine adds one.

use std::path::Path;

use luxrand::{Seed, Skipping};

const DRAWN: usize = 1003;

#[test]
fn stored_checkpoints_continue_their_streams() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/checkpoints-1");
    for entry in luxrand::catalog() {
        if luxrand::open(entry.examples[0], Seed::default()).unwrap().skipping() == Skipping::Impossible {
            continue;
        }
        let stored = std::fs::read(folder.join(entry.name)).unwrap_or_else(|e| panic!("{}: {e}", entry.name));
        let mut restored = luxrand::restore(stored).unwrap();
        let mut fresh = luxrand::open(entry.examples[0], Seed::default()).unwrap();
        fresh.fill(&mut [0f64; DRAWN]);
        assert_eq!(restored.checkpoint(), fresh.checkpoint(), "{}", entry.name);
        assert!((0..500).all(|_| restored.draw::<u64>() == fresh.draw::<u64>()), "{}", entry.name);
    }
}
