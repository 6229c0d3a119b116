//! A checkpoint as it is, and again with a right checksum, so that its fields are reached.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    drop(luxrand::restore(input));
    let text = String::from_utf8_lossy(input);
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("crc32"));
    let body: String = lines.flat_map(|line| [line, "\n"]).collect();
    if let Ok(rng) = luxrand::restore(format!("{body}crc32 {}", crc32fast::hash(body.as_bytes()))) {
        luxrand_fuzz::exercise(rng);
    }
});
