//! Criterion benches, to see what a change does to one engine: `cargo bench -p luxrand-benches -- ranluxpp/avx2`.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, Throughput};
use luxrand::{Builder, Engine, Kernel, Seed, Skipping};
use luxrand_benches::FILL;

fn main() {
    let brief = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    let mut criterion = brief.sample_size(30).configure_from_args();
    for spec in luxrand::catalog().map(|entry| entry.examples[0]).chain(["mixmax:n=17"]) {
        for kernel in Kernel::available().filter(|&kernel| kernel != Kernel::Reference) {
            let engine = Builder::new(spec).kernel(kernel).open(Seed::default()).expect("an example opens");
            bench(&mut criterion, &format!("{spec}/{kernel}"), engine);
        }
    }
    criterion.final_summary();
}

fn bench(criterion: &mut Criterion, name: &str, mut engine: Engine) {
    let mut group = criterion.benchmark_group(name);
    let (mut doubles, mut words) = (vec![0.0f64; FILL], vec![0u64; FILL]);
    group.throughput(Throughput::Elements(FILL as u64));
    group.bench_function("fill f64", |bencher| bencher.iter(|| engine.fill(black_box(&mut doubles[..]))));
    group.bench_function("fill u64", |bencher| bencher.iter(|| engine.fill(black_box(&mut words[..]))));
    group.throughput(Throughput::Elements(1));
    group.bench_function("draw f64", |bencher| bencher.iter(|| engine.draw::<f64>()));

    if engine.skipping() == Skipping::Jumps {
        group.bench_function("skip and draw", |bencher| {
            bencher.iter(|| {
                engine.skip(black_box(u128::MAX / 3));
                engine.draw::<f64>()
            })
        });
    }
    // Seeds of 31 bits, which most upstreams take.
    let mut seeds =
        std::iter::successors(Some(1 << 30), |seed| Some(seed * 48271 % i32::MAX as u64)).map(Seed::from);
    if engine.reseed(1 << 30).is_ok() {
        group.bench_function("seed and 100 draws", |bencher| {
            bencher.iter(|| {
                let seeded = engine.reseed(seeds.next().unwrap_or_default());
                (seeded, (0..100).map(|_| engine.draw::<f64>()).sum::<f64>())
            })
        });
    }
    group.finish();
}
