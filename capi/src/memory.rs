//! Lets a constructor return NULL when memory runs out.
//!
//! Rust ends the program when an allocation fails, and making an engine takes many small ones. So the library holds a
//! reserve of address space, which it never touches. If an allocation fails, the allocator gives the reserve back to
//! the system and tries again. The constructor can then finish, see that the reserve is gone, and report the failure.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{AcqRel, Relaxed};

/// This is about twice what the largest MIXMAX needs to start. Only a spec or a state of megabytes needs more.
const RESERVE_LAYOUT: Layout = Layout::new::<[u8; 4 << 20]>();

static RESERVE: AtomicPtr<u8> = AtomicPtr::new(ptr::null_mut());

/// Takes the reserve unless it is held already, and returns whether it is held now.
#[inline]
pub(crate) fn hold_reserve() -> bool {
    #[cold]
    fn take() -> bool {
        // SAFETY: the layout is not empty.
        let reserve = unsafe { System.alloc(RESERVE_LAYOUT) };
        // Another thread may have taken one meanwhile.
        replace_reserve(reserve);
        !reserve.is_null()
    }
    !RESERVE.load(Relaxed).is_null() || take()
}

/// Gives the present reserve, if there is one, back to the system.
#[cold]
fn replace_reserve(new: *mut u8) {
    let old = RESERVE.swap(new, AcqRel);
    if !old.is_null() {
        // SAFETY: it was allocated with this layout, and the swap has handed it to this thread alone.
        unsafe { System.dealloc(old, RESERVE_LAYOUT) }
    }
}

#[inline(always)]
fn with_second_try(allocate: impl Fn() -> *mut u8) -> *mut u8 {
    let memory = allocate();
    if !memory.is_null() {
        return memory;
    }
    replace_reserve(ptr::null_mut());
    allocate()
}

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// SAFETY: each method passes its caller's promises on to the system's allocator, where a failed call changes nothing.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        with_second_try(|| unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        with_second_try(|| unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        with_second_try(|| unsafe { System.realloc(memory, layout, size) })
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(memory, layout) }
    }
}
