//! MIXMAX's part of the thread's look-ahead.

use std::thread::LocalKey;

use super::state::{Mixmax17, N, sequence};
use crate::look_ahead::{LookAhead, Reaper, Run};
use crate::mixmax::matrix::{AMBIGUOUS, Matrix};
use crate::mixmax::residue::{P, positive, positive_sum, reduce};
use crate::mixmax::sequence::Sequence;

const OUTPUTS: usize = N - 1;

/// Their runs take 136 KiB.
const STREAMS: usize = 4;

thread_local! {
    static LOOK_AHEAD: LookAhead<Blocks, STREAMS> = const { LookAhead::new() };
    static REAPER: Reaper = const { Reaper(|| LOOK_AHEAD.with(LookAhead::free)) };
}

/// Changes the words and the sum alone.
#[inline]
pub(super) fn next_block(state: &mut Mixmax17) {
    LOOK_AHEAD.with(|look_ahead| look_ahead.next_block(state, ()));
}

struct Blocks {
    outputs: Vec<[u64; OUTPUTS]>,
    /// The sum of each block's vector, which is the first word of the next.
    sums: Vec<u64>,
    sequence: Sequence,
}

impl Run for Blocks {
    type State = Mixmax17;
    type Stride = ();

    const UNSEEN: (Mixmax17, ()) = (Mixmax17 { words: [0; N], sum: 0, cursor: 0 }, ());
    const REAPER: &'static LocalKey<Reaper> = &REAPER;
    const PATIENCE: usize = 8;
    const SHORTEST: usize = 64;
    const LONGEST: usize = 256;

    #[inline(always)]
    fn key(state: &Mixmax17) -> u64 {
        state.sum
    }

    #[inline(always)]
    fn next_key(state: &Mixmax17, (): ()) -> u64 {
        state.sum
    }

    /// The step never reads the first word, whose place the sum takes.
    #[inline(always)]
    fn same(a: &Mixmax17, b: &Mixmax17) -> bool {
        (1..N).fold(a.sum ^ b.sum, |bits, i| bits | a.words[i] ^ b.words[i]) == 0
    }

    fn step(state: &mut Mixmax17, (): ()) {
        // The fields are public, and a word far out of range would overflow.
        if state.words.iter().fold(state.sum, |bits, word| bits | word) > P {
            let words = state.words.iter_mut().chain([&mut state.sum]);
            words.filter(|word| **word >= P + AMBIGUOUS).for_each(|word| *word = reduce(*word));
        }
        Matrix::N17.step_slice(&mut state.words, &mut state.sum);
    }

    #[inline(always)]
    fn expect(expected: &mut Mixmax17, state: &Mixmax17, (): ()) {
        expected.words[0] = state.words[0];
        expected.words[1..].copy_from_slice(&state.words[1..]);
        expected.sum = state.sum;
    }

    fn new((): ()) -> Self {
        Self { outputs: Vec::new(), sums: Vec::new(), sequence: sequence() }
    }

    fn compute(&mut self, state: &Mixmax17, (): (), count: usize) {
        let Self { outputs, sums, sequence } = self;
        outputs.resize(count.max(outputs.len()), [0; OUTPUTS]);
        sums.resize(outputs.len(), 0);
        sequence.vector.words.copy_from_slice(&state.words);
        (sequence.vector.sum, sequence.cursor) = (state.sum, N);
        sequence.generate(outputs[..count].as_flattened_mut());
        // A block's first output is the first output of the block before, plus that block's sum.
        for (sum, pair) in sums.iter_mut().zip(outputs[..count].windows(2)) {
            *sum = positive(reduce(pair[1][0] + 2 * P - pair[0][0]));
        }
        sums[count - 1] = positive_sum(&sequence.vector.words);
    }

    #[inline(always)]
    fn take(&self, index: usize, state: &mut Mixmax17) {
        state.words[0] = state.sum;
        state.words[1..].copy_from_slice(&self.outputs[index]);
        state.sum = self.sums[index];
    }
}
