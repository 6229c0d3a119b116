//! The look-ahead's memory, and its safety where a program is least tidy: signals, `fork` and destructors.
#![cfg(unix)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize, Ordering::SeqCst};
use std::thread;

use luxrand::Native;
use luxrand::plain::{Mixmax17, Ranlux};

/// The bytes held by the threads that asked to be counted.
static HELD: AtomicIsize = AtomicIsize::new(0);
thread_local!(static COUNTED: Cell<bool> = const { Cell::new(false) });
thread_local!(static OUT_OF_MEMORY: Cell<bool> = const { Cell::new(false) });

struct Counting;

// SAFETY: it passes every call on to the system's allocator, or fails.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if OUT_OF_MEMORY.get() {
            return std::ptr::null_mut();
        }
        HELD.fetch_add(isize::from(COUNTED.get()) * layout.size() as isize, SeqCst);
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.fetch_sub(isize::from(COUNTED.get()) * layout.size() as isize, SeqCst);
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// A state of each family.
#[derive(Clone, Copy)]
struct Both(Ranlux, Mixmax17);

impl Both {
    fn new(seed: u32) -> Self {
        Self(Ranlux::seeded(seed.into(), 0), Mixmax17::seeded([seed, 1, 0, 0]))
    }

    fn checksum(&mut self, draws: usize) -> u64 {
        (0..draws).fold(0, |sum, _| sum.rotate_left(1) ^ self.0.next_word(2048) ^ self.1.next_word())
    }
}

/// [`Both::checksum`] by the buffered engines.
fn expected(seed: u32, skipped: usize, draws: usize) -> u64 {
    let mut ranlux = luxrand::Ranluxpp::new(seed.into(), 0);
    let mut mixmax = luxrand::open("clhep-mixmax", luxrand::Seed::list([seed, 1])).unwrap();
    ranlux.skip(skipped as u128);
    mixmax.skip(skipped as u128);
    (0..draws).fold(0, |sum, _| sum.rotate_left(1) ^ ranlux.draw::<Native>() ^ mixmax.draw::<Native>())
}

#[test]
fn memory_is_bounded_and_ends_with_the_thread() {
    let states: [Both; 12] = std::array::from_fn(|seed| Both::new(seed as u32));
    let exhaust = move || states.map(|mut state| black_box(state.checksum(30_000)));
    exhaust(); // builds the tables that all threads share
    let counted = thread::spawn(move || {
        COUNTED.set(true);
        black_box(states.map(|mut state| state.checksum(50)));
        let short = HELD.load(SeqCst);
        exhaust();
        (short, HELD.load(SeqCst))
    });
    let (short, long) = counted.join().unwrap();
    assert_eq!(short, 0, "short streams allocate nothing");
    assert!((64 << 10..250 << 10).contains(&long), "the look-ahead holds {long} bytes");
    // The thread also frees what its parent allocated for it.
    assert!(HELD.load(SeqCst) <= 0, "{} bytes outlive the thread", HELD.load(SeqCst));
}

#[test]
fn a_thread_with_no_memory_takes_scalar_steps() {
    let draw = || {
        let mut state = Both::new(4);
        OUT_OF_MEMORY.set(true);
        let without_memory = state.checksum(5000);
        OUT_OF_MEMORY.set(false);
        [without_memory, state.checksum(5000)]
    };
    assert_eq!(thread::spawn(draw).join().unwrap(), [expected(4, 0, 5000), expected(4, 5000, 5000)]);
}

/// Streams of one length get a batch of that length at once, which is no power of two.
#[test]
fn streams_that_are_reseeded_in_turn_keep_their_numbers() {
    for draws in [300, 700, 1000] {
        for row in 0..12 {
            let seeds = [10 + 2 * row, 11 + 2 * row];
            let mut states = seeds.map(Both::new);
            for start in (0..draws).step_by(20) {
                for (state, seed) in states.iter_mut().zip(seeds) {
                    let sum = state.checksum(20);
                    if start + 20 == draws || start == 100 {
                        assert_eq!(sum, expected(seed, start, 20), "row {row} of {draws}");
                    }
                }
            }
        }
    }
}

#[test]
fn destructors_can_draw_while_the_thread_ends() {
    static RIGHT: AtomicUsize = AtomicUsize::new(0);
    struct Drawing;
    impl Drop for Drawing {
        fn drop(&mut self) {
            RIGHT.fetch_add((Both::new(1).checksum(5000) == expected(1, 0, 5000)).into(), SeqCst);
        }
    }
    // One of these is destroyed before the look-ahead and the other after it.
    thread_local!(static EARLY: Drawing = const { Drawing });
    thread_local!(static LATE: Drawing = const { Drawing });
    let work = || {
        EARLY.with(|_| ());
        black_box(Both::new(1).checksum(1000));
        LATE.with(|_| ());
    };
    thread::spawn(work).join().unwrap();
    assert_eq!(RIGHT.load(SeqCst), 2);
}

#[test]
fn a_forked_child_and_its_parent_both_go_on() {
    let mut state = Both::new(2);
    black_box(state.checksum(1000));
    let right = expected(2, 1000, 20_000);
    // SAFETY: the child only draws, and leaves by `_exit`.
    let (child, mut status) = (unsafe { libc::fork() }, -1);
    let found = state.checksum(20_000);
    // SAFETY: plain calls on a valid process number and a live integer.
    unsafe {
        if child == 0 {
            libc::_exit((found != right).into());
        }
        libc::waitpid(child, &mut status, 0);
    }
    assert_eq!((found, status), (right, 0));
}

/// The handler draws the very stream that it interrupts, so each can be served from the other's runs.
#[test]
fn a_signal_handler_can_interrupt_it() {
    const DRAWS: usize = 400;
    static START: Mutex<Option<(Both, u64)>> = Mutex::new(None);
    static HANDLED: AtomicUsize = AtomicUsize::new(0);
    static WRONG: AtomicBool = AtomicBool::new(false);
    extern "C" fn handler(_: libc::c_int) {
        let (mut state, right) = START.lock().unwrap().unwrap();
        WRONG.fetch_or(state.checksum(DRAWS) != right, SeqCst);
        HANDLED.fetch_add(1, SeqCst);
    }
    let (start, right) = (Both::new(3), expected(3, 0, 20_000));
    *START.lock().unwrap() = Some((start, expected(3, 0, DRAWS)));
    // SAFETY: the handler takes a lock that nothing else does, and the loop below allocates only in the look-ahead.
    let drawer = unsafe {
        libc::signal(libc::SIGUSR1, handler as *const () as libc::sighandler_t);
        libc::pthread_self() as usize
    };
    let drawing = AtomicBool::new(false);
    thread::scope(|scope| {
        scope.spawn(|| {
            while HANDLED.load(SeqCst) < 500 {
                if drawing.load(SeqCst) {
                    // SAFETY: the drawing thread outlives this one.
                    unsafe { libc::pthread_kill(drawer as libc::pthread_t, libc::SIGUSR1) };
                }
                thread::sleep(std::time::Duration::from_micros(100));
            }
        });
        drawing.store(true, SeqCst);
        while HANDLED.load(SeqCst) < 500 {
            WRONG.fetch_or({ start }.checksum(20_000) != right, SeqCst);
        }
    });
    assert!(!WRONG.load(SeqCst));
}
