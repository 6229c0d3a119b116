//! Which streams get batches, shown on a generator that only counts.

use std::cell::Cell;
use std::thread::LocalKey;

use super::*;

struct Counter {
    expected: u64,
}

thread_local! {
    static COMPUTED: Cell<usize> = const { Cell::new(0) };
    static STEPPED: Cell<usize> = const { Cell::new(0) };
    static FREE_AT_EXIT: FreeAtExit = const { FreeAtExit(|| ()) };
}

impl Predictor for Counter {
    type State = u64;
    type Parameters = ();
    type Output = ();

    const SCALAR_BLOCKS: usize = 4;
    const FIRST_BATCH: usize = 16;
    const LONGEST_BATCH: usize = 64;
    const FREE_AT_EXIT: &'static LocalKey<FreeAtExit> = &FREE_AT_EXIT;

    fn key(state: &u64) -> u64 {
        *state
    }

    fn step(state: &mut u64, (): ()) {
        STEPPED.set(STEPPED.get() + 1);
        *state += 1;
    }

    fn new((): ()) -> Option<Self> {
        Some(Self { expected: 0 })
    }

    fn follow(&mut self, state: &u64, (): ()) -> Option<()> {
        self.expected = *state;
        Some(())
    }

    fn compute(&mut self, count: usize, (): ()) -> usize {
        COMPUTED.set(COMPUTED.get() + count);
        count
    }

    fn take(&mut self, _: usize, state: &mut u64, (): ()) -> Option<()> {
        if *state != self.expected {
            return None;
        }
        self.expected += 1;
        *state = self.expected;
        Some(())
    }
}

/// Draws pairs of streams in turn, with lengths from `length_of`. Returns the blocks that each stream took by scalar
/// steps and that were computed for it, once the thread has seen a few.
fn work_per_stream(length_of: impl Fn(u64) -> u64) -> (usize, usize) {
    let look_ahead = LookAhead::<Counter, 4>::new();
    for pair in 0..20 {
        if pair == 10 {
            STEPPED.set(0);
            COMPUTED.set(0);
        }
        let starts = [2000 * pair, 2000 * pair + 1000];
        let mut states = starts;
        for _ in 0..length_of(pair) {
            states.iter_mut().for_each(|state| look_ahead.next_block(state, ()));
        }
        assert_eq!(states, starts.map(|start| start + length_of(pair)));
    }
    look_ahead.free();
    (STEPPED.get() / 20, COMPUTED.get() / 20)
}

#[test]
fn batches_go_to_the_streams_that_repay_them() {
    // The lengths differ a little, so none can be forecast.
    let work = |length: u64| work_per_stream(|pair| length + pair % 3);
    assert_eq!([1, 9].map(|length| work(length).1), [0, 0]);
    assert_eq!([12, 21, 100].map(work), [(4, 16), (4, 16 + 32), (4, 16 + 32 + 64)]);
}

#[test]
fn streams_of_one_length_get_their_blocks_at_once() {
    let work = |length: u64| work_per_stream(|_| length);
    assert_eq!([11, 12, 22, 43, 100].map(work), [(11, 0), (1, 12), (1, 24), (1, 44), (1, 64 + 36)]);
}

#[test]
fn a_long_stream_is_found_again_after_too_many_in_turn() {
    let look_ahead = LookAhead::<Counter, 4>::new();
    let mut states: [u64; 9] = std::array::from_fn(|i| 10_000 * i as u64);
    for _ in 0..30 {
        states.iter_mut().for_each(|state| look_ahead.next_block(state, ()));
    }
    assert_eq!((STEPPED.replace(0), COMPUTED.get()), (9 * 30, 0));
    (0..1000).for_each(|_| look_ahead.next_block(&mut states[0], ()));
    assert_eq!(states[0], 1030);
    assert!(STEPPED.get() <= 16 * 4 + 12, "{} scalar steps", STEPPED.get());
    look_ahead.free();
}
