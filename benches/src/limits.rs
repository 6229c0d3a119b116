//! The bounds that Luxrand promises on skips, seeding and memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;
use std::time::Duration;

use luxrand::rand_core::{Rng, SeedableRng};
use luxrand::{Builder, Engine, Error, Seed};
use luxrand_measure::rounded;
use luxrand_measure::timing::Contender;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::comparison::{self, Comparison, FILL};
use crate::markdown::Markdown;

type Result<T> = std::result::Result<T, Error>;

pub fn run(budget: Duration) -> Result<Markdown> {
    let mut table = Markdown::new(["spec", "measure", "found", "limit", "within it"]);
    let mut row = |spec: &str, measure: &str, found: f64, limit: f64, unit: &str| {
        let within = if found <= limit { "yes" } else { "**no**" };
        table.row([
            &format!("`{spec}`"),
            measure,
            &format!("{} {unit}", rounded(found)),
            &format!("{limit} {unit}"),
            within,
        ]);
    };
    row("ranluxpp", "dearest lower luxury over luxury 2048", luxury_range(budget)?, 5.0, "%");
    for (spec, limit) in [("ranluxpp", 100.0), ("mixmax:n=17", 100.0), ("cascade", 20_000.0)] {
        let far = |engine: &mut Engine, a, b| engine.skip(u128::from(a) << 64 | u128::from(b));
        row(
            spec,
            "skip by a random 128-bit distance, and draw",
            nanoseconds(spec, far, budget)? / 1e3,
            limit,
            "µs",
        );
    }
    for (spec, limit) in [("mixmax", 2.0), ("mixmax:n=3150", 2000.0)] {
        let reseed =
            |engine: &mut Engine, a, b| engine.reseed(Seed::from(a).stream(b)).expect("any seed will do");
        row(
            spec,
            "seed with a random seed and stream, and draw",
            nanoseconds(spec, reseed, budget)? / 1e6,
            limit,
            "ms",
        );
    }
    for (spec, fresh_limit, grown_limit) in
        [("ranluxpp", 1.0, 64.0), ("mixmax:n=17", 1.0, 64.0), ("cascade", 256.0, 256.0)]
    {
        // The first run builds the tables that all engines share.
        let [_, (fresh, grown)] = [kibibytes(spec)?, kibibytes(spec)?];
        row(spec, "memory when fresh", fresh, fresh_limit, "KiB");
        row(spec, "memory after 10^7 mixed draws", grown, grown_limit, "KiB");
    }
    Ok(table)
}

/// In percent.
fn luxury_range(budget: Duration) -> Result<f64> {
    let mut contenders = Vec::new();
    for luxury in [2048, 1024, 389, 223, 97, 48, 24] {
        let mut engine = Builder::new("ranluxpp").luxury(luxury).open(1)?;
        contenders
            .push(Contender::new(FILL, move |buffer| engine.fill::<f64>(bytemuck::cast_slice_mut(buffer))));
    }
    let times = comparison::run(vec![Comparison { size: FILL, contenders }], budget).concat();
    Ok(100.0 * (times[1..].iter().copied().fold(0.0, f64::max) / times[0] - 1.0))
}

/// The time of a move that takes two random words. A draw follows, so that no work can be put off.
fn nanoseconds(spec: &str, go: fn(&mut Engine, u64, u64), budget: Duration) -> Result<f64> {
    let (mut engine, mut dice) = (luxrand::open(spec, 1)?, Xoshiro256PlusPlus::seed_from_u64(1));
    let contender = Contender::new(1, move |_| {
        go(&mut engine, dice.next_u64(), dice.next_u64());
        black_box(engine.draw::<f64>());
    });
    Ok(comparison::run(vec![Comparison { size: 1, contenders: vec![contender] }], budget)[0][0])
}

/// An engine's size with all that it owns, when fresh and after a long run.
fn kibibytes(spec: &str) -> Result<(f64, f64)> {
    let (mut values, before) = (vec![0.0f64; 50_000], HEAP.get());
    let mut engine = Box::new(luxrand::open(spec, 1)?);
    let fresh = HEAP.get() - before;
    for _ in 0..100 {
        engine.fill(&mut values);
        for _ in 0..25_000 {
            black_box((engine.draw::<f64>(), engine.draw::<u64>()));
        }
    }
    Ok((fresh as f64 / 1024.0, (HEAP.get() - before) as f64 / 1024.0))
}

thread_local! {
    /// The bytes that this thread has allocated, less those that it has freed.
    static HEAP: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes on to the system's allocator as it came, and counting allocates nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HEAP.set(HEAP.get() + layout.size() as isize);
        // SAFETY: the caller's promises are those that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        HEAP.set(HEAP.get() - layout.size() as isize);
        // SAFETY: the memory came from `System`, with this layout.
        unsafe { System.dealloc(memory, layout) }
    }
}
