//! The tables that MIXMAX engines share. These tests need a process in which no other test has filled the cache.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
    /// What the thread does at its next large allocation, which is in the middle of building a table.
    static INTERRUPTION: Cell<Option<fn()>> = const { Cell::new(None) };
}

struct Watching;

// SAFETY: it passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Watching {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        if layout.size() > 2000
            && let Some(interruption) = INTERRUPTION.take()
        {
            interruption();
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
    luxrand::open("mixmax:n=17", 1).unwrap();
    let before = ALLOCATED.get();
    luxrand::open("mixmax:n=17", 2).unwrap();
    let bytes = ALLOCATED.get() - before;
    assert!(bytes < 8 << 10, "a second engine allocated {bytes} bytes, so it built tables of its own");
}

#[cfg(unix)]
#[test]
fn a_child_forked_while_a_table_is_being_built_does_not_hang() {
    use std::sync::Barrier;

    static BUILDING: Barrier = Barrier::new(2);
    static FORKED: Barrier = Barrier::new(2);

    fn last_of_a_fill() -> u64 {
        let mut words = [0; 4096];
        luxrand::open("mixmax:n=30", 5).unwrap().fill(&mut words);
        words[4095]
    }

    let builder = std::thread::spawn(|| {
        INTERRUPTION.set(Some(|| {
            BUILDING.wait();
            FORKED.wait();
        }));
        last_of_a_fill()
    });
    BUILDING.wait();
    // SAFETY: the child only makes an engine, and leaves without running the parent's exit handlers.
    let child = unsafe {
        let child = libc::fork();
        if child == 0 {
            libc::alarm(60);
            libc::_exit((last_of_a_fill() % 256) as i32);
        }
        child
    };
    FORKED.wait();
    let mut status = 0;
    // SAFETY: `status` is a valid place for the result.
    assert!(child > 0 && unsafe { libc::waitpid(child, &mut status, 0) } == child);
    assert!(libc::WIFEXITED(status), "the child hung, or crashed");
    assert_eq!(libc::WEXITSTATUS(status) as u64, builder.join().unwrap() % 256);
}
