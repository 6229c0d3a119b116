//! The look-ahead that gives a plain state the speed of the vector lanes.
//!
//! A plain state has no buffer, so it asks for one block at a time, and one block cannot fill a vector. The
//! thread therefore follows the last few streams that it has served. When one of them has come back several
//! times, the lanes compute a *run* of its next blocks, and later requests are copied from that run.
//!
//! A stream is recognised by its content, never by its address: a request is served from a run only if the
//! caller's state and stride equal, in every bit that decides the future, those from which the run's next block
//! was computed. A wrong prediction is thus impossible, and copying a state, restoring it, moving it to another
//! thread or forking the process needs no hook. Any other request takes one scalar step.

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering, compiler_fence};
use std::thread::LocalKey;

/// One family's blocks, computed ahead.
pub(crate) trait Run: Sized + 'static {
    type State: Copy;
    /// What else decides the next block, such as the luxury.
    type Stride: Copy + PartialEq;

    /// What a thread expects before it has seen anything. Like any other, it is a safe expectation.
    const UNSEEN: (Self::State, Self::Stride);
    /// How many blocks a stream takes by scalar steps before its first run.
    const PATIENCE: usize;
    /// The blocks of a stream's first run. Each later one is twice as long, up to [`Run::LONGEST`].
    const SHORTEST: usize;
    const LONGEST: usize;

    /// The thread-local that frees this family's runs.
    const REAPER: &'static LocalKey<Reaper>;

    /// One word of a state, which tells most streams apart.
    fn first_word(state: &Self::State) -> u64;

    /// Whether the two have the same next block.
    fn same(a: &Self::State, b: &Self::State) -> bool;

    /// Replaces the block by the next one. This must neither allocate nor lock.
    fn step(state: &mut Self::State, stride: Self::Stride);

    /// Sets `expected` to what the caller will hand in when it has finished with the block in `state`.
    fn expect(expected: &mut Self::State, state: &Self::State, stride: Self::Stride);

    fn new(stride: Self::Stride) -> Self;

    /// Computes the `count` blocks after `state`, which follows the last block of this run if it `continues`.
    fn compute(&mut self, state: &Self::State, stride: Self::Stride, count: usize, continues: bool);

    /// Replaces the block before block `index` of the run by that one.
    fn take(&self, index: usize, state: &mut Self::State);
}

/// One stream that the thread follows.
struct Followed<R: Run> {
    expected: R::State,
    stride: R::Stride,
    run: Option<Box<R>>,
    /// Blocks `next..length` of the run are still to come. A stream that has had no run has length 0.
    next: usize,
    length: usize,
    /// The scalar steps that the stream has taken.
    steps: usize,
    /// When the thread last turned to this stream, by [`Streams::clock`].
    visited: u64,
}

impl<R: Run> Followed<R> {
    #[inline(always)]
    fn expects(&self, state: &R::State, stride: R::Stride) -> bool {
        R::same(&self.expected, state) && self.stride == stride
    }

    /// Serves the request that was expected, if the run has a block left.
    #[inline(always)]
    fn take(&mut self, state: &mut R::State) -> bool {
        let Some(run) = self.run.as_ref().filter(|_| self.next < self.length) else { return false };
        run.take(self.next, state);
        R::expect(&mut self.expected, state, self.stride);
        self.next += 1;
        true
    }

    /// Runs double in length, so a stream that is abandoned has wasted less than it used.
    fn compute(&mut self) {
        let continues = self.length > 0;
        (self.next, self.length) = (0, (2 * self.length).clamp(R::SHORTEST, R::LONGEST));
        let run = self.run.get_or_insert_with(|| Box::new(R::new(self.stride)));
        run.compute(&self.expected, self.stride, self.length, continues);
    }
}

struct Streams<R: Run, const N: usize> {
    followed: [Followed<R>; N],
    /// The stream that was served last, which is tried first.
    latest: usize,
    clock: u64,
}

impl<R: Run, const N: usize> Streams<R, N> {
    #[inline(never)]
    fn search(&mut self, state: &mut R::State, stride: R::Stride) {
        // Streams that are drawn in turn come in the order of their places.
        let known = (1..=N).map(|i| (self.latest + i) % N).find(|&i| {
            let stream = &self.followed[i];
            R::first_word(&stream.expected) == R::first_word(state) && stream.expects(state, stride)
        });
        self.latest = known.unwrap_or_else(|| (0..N).min_by_key(|&i| self.followed[i].visited).unwrap_or(0));
        self.clock += 1;
        let stream = &mut self.followed[self.latest];
        stream.visited = self.clock;
        if known.is_none() {
            (stream.stride, stream.next, stream.length, stream.steps) = (stride, 0, 0, 0);
        }
        // A thread that is ending can no longer have memory freed, so it takes none.
        if stream.next == stream.length && stream.steps >= R::PATIENCE {
            ALLOCATING.with(|flag| flag.unless_raised(|| _ = R::REAPER.try_with(|_| stream.compute())));
        }
        if !stream.take(state) {
            R::step(state, stride);
            R::expect(&mut stream.expected, state, stride);
            stream.steps = stream.steps.saturating_add(1);
        }
    }
}

/// A thread's look-ahead for one family, which follows up to `N` streams.
///
/// It has no destructor, so it costs no registration and still works while the thread or the program ends.
/// The [`Reaper`], which exists only once a run does, frees its memory.
pub(crate) struct LookAhead<R: Run, const N: usize> {
    /// Raised while `streams` is in use.
    busy: Flag,
    streams: ManuallyDrop<RefCell<Streams<R, N>>>,
}

impl<R: Run, const N: usize> LookAhead<R, N> {
    pub const fn new() -> Self {
        let followed = [const {
            let (expected, stride) = R::UNSEEN;
            Followed { expected, stride, run: None, next: 0, length: 0, steps: 0, visited: 0 }
        }; N];
        let streams = ManuallyDrop::new(RefCell::new(Streams { followed, latest: 0, clock: 0 }));
        Self { busy: Flag::new(), streams }
    }

    #[inline(always)]
    fn unless_busy(&self, work: impl FnOnce(&mut Streams<R, N>)) -> bool {
        self.busy.unless_raised(
            #[inline(always)]
            || work(&mut self.streams.borrow_mut()),
        )
    }

    /// Replaces the block by the next one. Out of line, it lets the caller's `LocalKey::with` inline.
    #[inline(never)]
    pub fn next_block(&self, state: &mut R::State, stride: R::Stride) {
        let served = self.unless_busy(
            #[inline(always)]
            |streams| {
                let latest = &mut streams.followed[streams.latest % N];
                if !(latest.expects(state, stride) && latest.take(state)) {
                    streams.search(state, stride);
                }
            },
        );
        if !served {
            R::step(state, stride);
        }
    }

    pub fn free(&self) {
        let free = |streams: &mut Streams<R, N>| {
            for stream in &mut streams.followed {
                (stream.run, stream.next, stream.length) = (None, 0, 0);
            }
        };
        ALLOCATING.with(|flag| flag.unless_raised(|| _ = self.unless_busy(free)));
    }
}

/// A thread-local whose destructor calls [`LookAhead::free`].
pub(crate) struct Reaper(pub fn());

impl Drop for Reaper {
    fn drop(&mut self) {
        self.0();
    }
}

/// Tells a signal handler what it has interrupted on its own thread.
struct Flag(AtomicBool);

impl Flag {
    const fn new() -> Self {
        Self(AtomicBool::new(false))
    }

    /// Runs `work` with the flag raised, and tells whether it did. A handler that comes between the test and the
    /// store has finished before the store is made, so no atomic exchange is needed.
    #[inline(always)]
    fn unless_raised(&self, work: impl FnOnce()) -> bool {
        if self.0.load(Ordering::Relaxed) {
            return false;
        }
        self.0.store(true, Ordering::Relaxed);
        compiler_fence(Ordering::SeqCst);
        work();
        compiler_fence(Ordering::SeqCst);
        self.0.store(false, Ordering::Relaxed);
        true
    }
}

thread_local! {
    /// Raised while the look-ahead of any family may be inside the allocator, which a handler must not enter again.
    static ALLOCATING: Flag = const { Flag::new() };
}
