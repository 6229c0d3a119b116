//! What engines hold on the heap, by a counting allocator; and fills against guard pages.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use luxrand::{Engine, Kernel, Native, Open};

thread_local! {
    static HELD: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: it passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        HELD.set(HELD.get() + layout.size() as isize);
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        PEAK.set(PEAK.get().max(HELD.get()));
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The bytes that dropping the engine frees, and its own size. Shared tables are not its.
fn footprint(engine: Engine) -> usize {
    let before = HELD.get();
    drop(engine);
    (before - HELD.get()) as usize + size_of::<Engine>()
}

#[test]
fn engines_start_small_and_stay_bounded() {
    for (spec, fresh, long_run) in [
        ("ranluxpp", 1, 64),
        ("james-ranlux", 1, 64),
        ("luscher-ranlxs", 2, 64),
        ("mixmax:n=17", 1, 64),
        ("clhep-mixmax", 1, 64),
        ("cascade", 256, 256),
    ] {
        for kernel in Kernel::available().skip(1) {
            let open = || luxrand::Builder::new(spec).kernel(kernel).open(5).unwrap();
            let bytes = footprint(open());
            assert!(bytes < fresh << 10, "a fresh {spec} on {kernel} holds {bytes} bytes");

            let mut rng = open();
            rng.fill(&mut vec![0f64; 100_000]);
            for _ in 0..20_000 {
                let _ = (rng.draw::<f64>(), rng.draw::<f32>(), rng.draw::<Open>());
                let _ = (rng.draw::<u64>(), rng.draw::<u32>(), rng.draw::<Native>());
            }
            let bytes = footprint(rng);
            assert!(bytes <= long_run << 10, "{spec} on {kernel} grew to {bytes} bytes");
        }
    }
}

#[test]
fn a_short_stream_allocates_only_its_engine_and_a_stateless_one_nothing() {
    let mut values = vec![0.0; 20_000];
    luxrand::ranluxpp_f64_at(1, 0, 0, &mut []);
    let before = ALLOCATIONS.get();
    for (length, number) in [1, 13, 100, 500, 20_000].into_iter().zip([0, 1, 1 << 20, 1 << 40, u64::MAX]) {
        luxrand::ranluxpp_f64_at(number, !number, number, &mut values[..length]);
        luxrand::ranluxpp_normal_at(!number, number, !number, &mut values[..length]);
    }
    assert_eq!(ALLOCATIONS.get(), before);
    luxrand::Ranluxpp::new(7, 12345).fill_as::<luxrand::Normal>(&mut values[..100]);
    assert_eq!(ALLOCATIONS.get(), before + 1);
}

#[test]
fn a_cascade_stays_in_bounds_while_its_rings_grow() {
    luxrand::Cascade::new(1, 0); // builds the tables that seeding shares
    let before = HELD.get();
    PEAK.set(before);
    let mut rng = luxrand::Cascade::new(2, 0);
    for _ in 0..200_000 {
        rng.draw::<f64>();
    }
    assert!(PEAK.get() - before < 256 << 10, "the peak was {} bytes", PEAK.get() - before);
}

#[cfg(unix)]
#[test]
fn fills_touch_nothing_outside_their_slice() {
    const ROOM: usize = 1 << 16; // a whole number of pages of any size
    // SAFETY: a new anonymous mapping, whose middle third is opened and borrowed by nothing else.
    let words: &mut [u64] = unsafe {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
        let all = libc::mmap(std::ptr::null_mut(), 3 * ROOM, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(all, libc::MAP_FAILED);
        assert_eq!(libc::mprotect(all.byte_add(ROOM), ROOM, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(all.byte_add(ROOM).cast(), ROOM / 8)
    };
    for entry in luxrand::catalog().filter(|entry| entry.name != "entropy") {
        for kernel in Kernel::available().skip(1) {
            let builder = luxrand::Builder::new(entry.examples[0]).kernel(kernel);
            let mut rng = builder.open(luxrand::Seed::default()).unwrap();
            let mut singly = rng.clone();
            for length in [0, 1, 97, 1001, 4608, words.len()] {
                for start in [0, words.len() - length] {
                    rng.fill_as::<Native>(&mut words[start..][..length]);
                    assert!(words[start..][..length].iter().all(|&word| word == singly.draw::<Native>()));
                }
            }
        }
    }
}
