//! The look-ahead that gives a plain state the speed of the vector lanes.
//!
//! A plain state has no buffer, so it asks for one block at a time, and one block cannot fill a vector. The
//! thread therefore follows the last few streams that it has served. When one of them has come back several
//! times, the lanes compute a *run* of its next blocks, and later requests are copied from that run.
//!
//! A stream is recognised by its content, never by its address: a request is served from a run only if the
//! caller's state and stride equal, in every bit that decides the future, those from which the run's next block
//! was computed. A wrong prediction is thus impossible, and copying a state, restoring it, moving it to another
//! thread or forking the process needs no hook. Any other request takes one scalar step. Until a stream has a run,
//! nothing can be predicted of it, so one word of its state is enough to count its visits.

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
    /// How many blocks a stream takes by scalar steps before its first run, where streams have been long.
    const PATIENCE: usize;
    /// The blocks of a stream's first run. Each later one is twice as long, up to [`Run::LONGEST`].
    const SHORTEST: usize;
    const LONGEST: usize;

    /// The thread-local that frees this family's runs.
    const REAPER: &'static LocalKey<Reaper>;

    /// One word of a state, which tells most streams apart.
    fn key(state: &Self::State) -> u64;

    /// The key of the state that [`Run::expect`] would give.
    fn next_key(state: &Self::State, stride: Self::Stride) -> u64;

    /// Whether the two have the same next block.
    fn same(a: &Self::State, b: &Self::State) -> bool;

    /// Replaces the block by the next one. This must neither allocate nor lock.
    fn step(state: &mut Self::State, stride: Self::Stride);

    /// Sets `expected` to what the caller will hand in when it has finished with the block in `state`.
    fn expect(expected: &mut Self::State, state: &Self::State, stride: Self::Stride);

    fn new(stride: Self::Stride) -> Self;

    /// Computes the `count` blocks after `state`.
    fn compute(&mut self, state: &Self::State, stride: Self::Stride, count: usize);

    /// Replaces the block before block `index` of the run by that one.
    fn take(&self, index: usize, state: &mut Self::State);
}

/// What holds a state, perhaps in a layout of its own.
pub(crate) trait Holder<State> {
    /// Lends the state to `change`, which tells whether it has changed it. That is also the result.
    fn lend(&mut self, change: impl FnOnce(&mut State) -> bool) -> bool;
}

impl<State> Holder<State> for State {
    #[inline(always)]
    fn lend(&mut self, change: impl FnOnce(&mut State) -> bool) -> bool {
        change(self)
    }
}

/// One stream that the thread follows.
struct Followed<R: Run> {
    /// The key of the stream's next request.
    key: u64,
    /// That request in full, once the stream has a run.
    expected: R::State,
    stride: R::Stride,
    run: Option<Box<R>>,
    /// Blocks `next..length` of the run are still to come. A stream that has no run has length 0.
    next: usize,
    length: usize,
    /// The blocks that the stream took before this run, and how many it must take to get its first.
    earlier: usize,
    patience: usize,
    /// When the thread last turned to this stream, by [`Streams::clock`].
    visited: u64,
}

impl<R: Run> Followed<R> {
    /// A stream that ends sooner uses less than half of its first run, which then costs more than it saves.
    const REPAYING: usize = R::PATIENCE + R::SHORTEST / 2;

    /// Follows a new stream in place of this one. A program's streams tend to be alike, as a lattice's sites are. So
    /// if the old one was too short to repay a run, the new one must first prove to be longer.
    fn restart(&mut self, stride: R::Stride) {
        let short = self.earlier.saturating_add(self.next) < Self::REPAYING;
        self.patience = if short { Self::REPAYING } else { R::PATIENCE };
        (self.stride, self.next, self.length, self.earlier) = (stride, 0, 0, 0);
    }

    #[inline(always)]
    fn expects(&self, state: &R::State, stride: R::Stride) -> bool {
        self.stride == stride && R::same(&self.expected, state)
    }

    #[inline(always)]
    fn recognises(&self, state: &R::State, stride: R::Stride) -> bool {
        self.key == R::key(state)
            && if self.length > 0 { self.expects(state, stride) } else { self.stride == stride }
    }

    /// Serves the request from the run, if it is the expected one and the run has a block left.
    #[inline(always)]
    fn take(&mut self, state: &mut R::State, stride: R::Stride) -> bool {
        let ready = self.next < self.length && self.expects(state, stride);
        let Some(run) = self.run.as_ref().filter(|_| ready) else { return false };
        run.take(self.next, state);
        R::expect(&mut self.expected, state, stride);
        (self.key, self.next) = (R::key(&self.expected), self.next + 1);
        true
    }

    /// Serves a request that this stream recognises, or its first.
    #[inline(always)]
    fn serve(&mut self, state: &mut R::State) {
        if self.length > 0 {
            if self.next == self.length {
                self.compute();
            }
            if self.take(state, self.stride) {
                return;
            }
        }
        R::step(state, self.stride);
        (self.key, self.next, self.length) = (R::next_key(state, self.stride), 0, 0);
        self.earlier = self.earlier.saturating_add(1);
        if self.earlier >= self.patience {
            R::expect(&mut self.expected, state, self.stride);
            self.compute();
        }
    }

    /// Makes the run that begins at the expected request. Runs double in length, so a stream that is abandoned in
    /// a later one has wasted about as much as it used, at most.
    #[inline(never)]
    fn compute(&mut self) {
        let compute = |_: &Reaper| {
            self.earlier = self.earlier.saturating_add(self.length);
            (self.next, self.length) = (0, (2 * self.length).clamp(R::SHORTEST, R::LONGEST));
            let run = self.run.get_or_insert_with(|| Box::new(R::new(self.stride)));
            run.compute(&self.expected, self.stride, self.length);
        };
        // A thread that is ending can no longer have memory freed, so it takes none.
        ALLOCATING.with(|flag| flag.unless_raised(|| _ = R::REAPER.try_with(compute)));
    }
}

struct Streams<R: Run, const N: usize> {
    followed: [Followed<R>; N],
    /// The stream that was served last, which is tried first.
    latest: usize,
    clock: u64,
}

impl<R: Run, const N: usize> Streams<R, N> {
    /// The place of the stream that makes this request. A new one takes that of the stream left alone longest.
    #[inline(always)]
    fn place(&mut self, state: &R::State, stride: R::Stride) -> usize {
        // Streams that are drawn in turn come in the order of their places.
        for place in (0..N).map(|i| (self.latest + i) % N) {
            if self.followed[place].recognises(state, stride) {
                return place;
            }
        }
        let oldest = (0..N).min_by_key(|&place| self.followed[place].visited).unwrap_or(0);
        self.followed[oldest].restart(stride);
        oldest
    }

    #[inline(never)]
    fn search(&mut self, state: &mut R::State, stride: R::Stride) {
        self.latest = self.place(state, stride);
        self.clock += 1;
        let stream = &mut self.followed[self.latest];
        stream.visited = self.clock;
        stream.serve(state);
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
            let (key, run, patience) = (0, None, R::PATIENCE);
            Followed { key, expected, stride, run, next: 0, length: 0, earlier: 0, patience, visited: 0 }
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
    ///
    /// A stride that never changes can come as a type of its own, for which this is then compiled.
    #[inline(never)]
    pub fn next_block(&self, holder: &mut impl Holder<R::State>, stride: impl Into<R::Stride>) {
        let (stride, mut taken) = (stride.into(), false);
        self.unless_busy(
            #[inline(always)]
            |streams| {
                let latest = &mut streams.followed[streams.latest % N];
                taken = holder.lend(
                    #[inline(always)]
                    |state| latest.take(state, stride),
                );
            },
        );
        if !taken {
            self.search_or_step(holder, stride);
        }
    }

    #[inline(never)]
    fn search_or_step(&self, holder: &mut impl Holder<R::State>, stride: R::Stride) {
        holder.lend(|state| {
            if !self.unless_busy(|streams| streams.search(state, stride)) {
                R::step(state, stride);
            }
            true
        });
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

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    /// A generator that counts, and whose runs count the blocks that they compute.
    struct Counter(u64);

    thread_local! {
        static COMPUTED: Cell<usize> = const { Cell::new(0) };
        static REAPER: Reaper = const { Reaper(|| ()) };
    }

    impl Run for Counter {
        type State = u64;
        type Stride = ();

        const UNSEEN: (u64, ()) = (0, ());
        const PATIENCE: usize = 4;
        const SHORTEST: usize = 16;
        const LONGEST: usize = 64;
        const REAPER: &'static LocalKey<Reaper> = &REAPER;

        fn key(state: &u64) -> u64 {
            *state
        }

        fn next_key(state: &u64, (): ()) -> u64 {
            *state
        }

        fn same(a: &u64, b: &u64) -> bool {
            a == b
        }

        fn step(state: &mut u64, (): ()) {
            *state += 1;
        }

        fn expect(expected: &mut u64, state: &u64, (): ()) {
            *expected = *state;
        }

        fn new((): ()) -> Self {
            Self(0)
        }

        fn compute(&mut self, state: &u64, (): (), count: usize) {
            self.0 = *state + 1;
            COMPUTED.set(COMPUTED.get() + count);
        }

        fn take(&self, index: usize, state: &mut u64) {
            *state = self.0 + index as u64;
        }
    }

    #[test]
    fn runs_go_to_the_streams_that_repay_them() {
        let (look_ahead, mut start) = (LookAhead::<Counter, 4>::new(), 0);
        // The blocks computed for each of many streams of this length, once the thread has seen a few.
        let mut computed_for = |length: u64| {
            for stream in 0..20 {
                COMPUTED.set(if stream == 10 { 0 } else { COMPUTED.get() });
                start += 1000;
                let mut state = start;
                (0..length).for_each(|_| look_ahead.next_block(&mut state, ()));
                assert_eq!(state, start + length);
            }
            COMPUTED.get() / 10
        };
        assert_eq!([5, 20, 11, 12, 21, 1].map(&mut computed_for), [0, 16, 0, 16, 16 + 32, 0]);
        look_ahead.free();
    }
}
