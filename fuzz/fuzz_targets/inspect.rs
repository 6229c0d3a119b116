//! A file of any kind: every engine that is said to fit one of its states must continue from it.
#![no_main]

use luxrand::Builder;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let states: Vec<_> = luxrand::inspect(file).collect();
    assert!(!states.is_empty(), "a file with no state gives an error");
    for state in states.iter().flatten().take(4) {
        for fit in state.fits().unwrap_or_default() {
            luxrand_fuzz::exercise(Builder::new(&fit.spec).load(state.bytes()).expect("what fits loads"));
        }
    }
    for spec in ["clhep-mixmax", "luscher-ranlxd:thread=1"] {
        drop(Builder::new(spec).load(file));
    }
});
