//! Flags that tell a signal handler what it has interrupted on its own thread.

use std::sync::atomic::{AtomicBool, Ordering, compiler_fence};

pub(super) struct Flag(AtomicBool);

impl Flag {
    pub const fn new() -> Self {
        Self(AtomicBool::new(false))
    }

    /// Runs `work` with the flag raised, or returns `None` if it is raised already.
    ///
    /// A handler that comes between the test and the store has finished before the store is made, so no atomic
    /// exchange is needed.
    #[inline(always)]
    pub fn unless_raised<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        if self.0.load(Ordering::Relaxed) {
            return None;
        }
        self.0.store(true, Ordering::Relaxed);
        compiler_fence(Ordering::SeqCst);
        let result = work();
        compiler_fence(Ordering::SeqCst);
        self.0.store(false, Ordering::Relaxed);
        Some(result)
    }
}

/// Runs `work`, which may use the allocator, unless the look-ahead of some family was interrupted in such work.
/// A handler must not enter the allocator a second time.
pub(super) fn unless_allocating<T>(work: impl FnOnce() -> T) -> Option<T> {
    thread_local!(static ALLOCATING: Flag = const { Flag::new() });
    ALLOCATING.with(|flag| flag.unless_raised(work))
}
