//! The tables that engines share. These tests need a process in which no other test has built them.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
    /// What the thread does before each allocation. It is not interrupted itself.
    static INTERRUPTION: Cell<Option<fn()>> = const { Cell::new(None) };
}

struct Watching;

// SAFETY: it passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Watching {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        if let Some(interruption) = INTERRUPTION.take() {
            interruption();
            INTERRUPTION.set(Some(interruption));
        }
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Watching = Watching;

#[test]
fn refused_matrices_leave_the_cache_to_good_ones() {
    let refused = (0..150).filter(|s| luxrand::open(&format!("mixmax:n=19,s={s}"), 1).is_err()).count();
    assert!(refused > 100, "only {refused} matrices were refused");
    luxrand::open("mixmax:n=16", 1).unwrap();
    let before = ALLOCATED.get();
    luxrand::open("mixmax:n=16", 2).unwrap();
    let bytes = ALLOCATED.get() - before;
    assert!(bytes < 8 << 10, "a second engine allocated {bytes} bytes, so it built tables of its own");
}

/// A child of `fork` inherits the builds that other threads have under way, and nobody finishes them. Here the
/// building thread itself forks, from inside the allocator, and the child starts the same work afresh.
#[cfg(unix)]
mod fork {
    use super::*;

    thread_local! {
        static SPEC: Cell<&'static str> = const { Cell::new("") };
        static ALLOCATIONS: Cell<u32> = const { Cell::new(0) };
        /// The wait status of the latest child, and a bit for each exit code so far.
        static CHILDREN: Cell<(i32, u64)> = const { Cell::new((0, 0)) };
    }

    /// Six bits of a number that needs the tables for seeds, skips and fills.
    fn work() -> i32 {
        let (mut rng, mut words) = (luxrand::open(SPEC.get(), 5).unwrap(), [0u64; 4096]);
        rng.skip(1 << 40);
        rng.fill(&mut words);
        (words[4095] % 64) as i32
    }

    /// Forks at each of the first allocations, and then at ever fewer, until a child fails.
    fn sometimes() {
        let (count, (mut status, codes)) = (ALLOCATIONS.replace(ALLOCATIONS.get() + 1), CHILDREN.get());
        if !libc::WIFEXITED(status) || count > 24 && !count.is_power_of_two() {
            return;
        }
        // SAFETY: the child only makes an engine, and leaves without running the parent's exit handlers.
        unsafe {
            let child = libc::fork();
            if child == 0 {
                libc::alarm(30);
                libc::_exit(work());
            }
            assert!(child > 0 && libc::waitpid(child, &mut status, 0) == child);
        }
        CHILDREN.set((status, codes | 1 << (libc::WEXITSTATUS(status) % 64)));
    }

    #[test]
    fn a_child_forked_while_a_table_is_being_built_does_not_hang() {
        for spec in ["mixmax:n=10", "inversive", "ranluxpp:luxury=500", "matrix"] {
            SPEC.set(spec);
            ALLOCATIONS.set(0);
            CHILDREN.set((0, 0));
            INTERRUPTION.set(Some(sometimes));
            let expected = work();
            INTERRUPTION.set(None);
            let (status, codes) = CHILDREN.get();
            assert!(libc::WIFEXITED(status), "{spec}: a child hung, or crashed");
            assert_eq!(codes, 1 << expected, "{spec}: a child drew other numbers");
        }
    }
}
