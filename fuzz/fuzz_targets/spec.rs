//! A spec on the first line, and seeds on the second.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (spec, seeds) = input.split_once('\n').unwrap_or((input, ""));
    let seed = luxrand::Seed::list(seeds.split(',').filter_map(|seed| seed.parse::<i128>().ok()));
    if !spec.contains("file")
        && !luxrand_fuzz::is_slow(spec)
        && let Ok(rng) = luxrand::open(spec, seed)
    {
        luxrand_fuzz::exercise(rng);
    }
});
