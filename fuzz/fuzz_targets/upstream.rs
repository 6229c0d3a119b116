//! A saved state, offered to every engine that reads another library's.
#![no_main]

libfuzzer_sys::fuzz_target!(|state: &[u8]| {
    for entry in luxrand::catalog().filter(|entry| !entry.formats.is_empty()) {
        if let Ok(rng) = luxrand::Builder::new(entry.name).load(state) {
            luxrand_fuzz::exercise(rng);
        }
    }
});
