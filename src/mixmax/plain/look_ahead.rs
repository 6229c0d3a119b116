//! MIXMAX's part of the thread's look-ahead.

use std::iter::repeat;
use std::thread::LocalKey;

use super::state::{Mixmax17, N, sequence};
use crate::look_ahead::{FreeAtExit, LookAhead, Predictor, try_boxed};
use crate::mixmax::matrix::{AMBIGUOUS, Matrix};
use crate::mixmax::residue::{P, positive, positive_sum, reduce};
use crate::mixmax::sequence::Sequence;

const OUTPUTS: usize = N - 1;

/// Their batches take 136 KiB.
const STREAMS: usize = 4;

thread_local! {
    static LOOK_AHEAD: LookAhead<MixmaxBlocks, STREAMS> = const { LookAhead::new() };
    static FREE_AT_EXIT: FreeAtExit = const { FreeAtExit(|| LOOK_AHEAD.with(LookAhead::free)) };
}

/// Changes the words and the sum alone.
#[inline]
pub(super) fn next_block(state: &mut Mixmax17) {
    LOOK_AHEAD.with(|look_ahead| look_ahead.next_block(state, ()));
}

/// A row is all that decides a state's future: its outputs and its sum. The step never reads the first word, whose
/// place the sum takes. Row 0 is the state before the batch, so the request for block k must equal row k.
struct MixmaxBlocks {
    outputs: Box<[[u64; OUTPUTS]; Self::LONGEST_BATCH + 1]>,
    sums: Box<[u64; Self::LONGEST_BATCH + 1]>,
    last_row: usize,
    /// The first word of the last row's vector. The lanes do read it, since they work out the sum themselves.
    first_word: u64,
    sequence: Sequence,
}

impl Predictor for MixmaxBlocks {
    type State = Mixmax17;
    type Parameters = ();
    type Output = ();

    const SCALAR_BLOCKS: usize = 8;
    const FIRST_BATCH: usize = 64;
    const LONGEST_BATCH: usize = 256;
    const FREE_AT_EXIT: &'static LocalKey<FreeAtExit> = &FREE_AT_EXIT;

    #[inline(always)]
    fn key(state: &Mixmax17) -> u64 {
        state.sum
    }

    fn step(state: &mut Mixmax17, (): ()) {
        // The fields are public, and a word far out of range would overflow.
        if state.words.iter().fold(state.sum, |bits, word| bits | word) > P {
            reduce_large_words(state);
        }
        Matrix::N17.step_slice(&mut state.words, &mut state.sum);
    }

    fn new((): ()) -> Option<Self> {
        let outputs = try_boxed(repeat([0; OUTPUTS]))?;
        Some(Self { outputs, sums: try_boxed(repeat(0))?, last_row: 0, first_word: 0, sequence: sequence() })
    }

    fn follow(&mut self, state: &Mixmax17, (): ()) -> Option<()> {
        self.outputs[0].copy_from_slice(&state.words[1..]);
        self.sums[0] = state.sum;
        self.last_row = 0;
        self.first_word = state.words[0];
        Some(())
    }

    fn compute(&mut self, count: usize, (): ()) -> usize {
        let Self { outputs, sums, last_row, first_word, sequence } = self;
        outputs[0] = outputs[*last_row];
        sums[0] = sums[*last_row];
        *last_row = count;
        sequence.vector.words[0] = *first_word;
        sequence.vector.words[1..].copy_from_slice(&outputs[0]);
        sequence.vector.sum = sums[0];
        sequence.cursor = N;
        sequence.generate(outputs[1..=count].as_flattened_mut());
        // A block's first output is the first output of the block before, plus that block's sum.
        for (sum, pair) in sums[1..].iter_mut().zip(outputs[1..=count].windows(2)) {
            *sum = positive(reduce(pair[1][0] + 2 * P - pair[0][0]));
        }
        sums[count] = positive_sum(&sequence.vector.words);
        *first_word = sums[count - 1];
        count
    }

    #[inline(always)]
    fn take(&mut self, index: usize, state: &mut Mixmax17, (): ()) -> Option<()> {
        if index >= Self::LONGEST_BATCH {
            return None;
        }
        let mut differing_bits = self.sums[index] ^ state.sum;
        for i in 0..OUTPUTS {
            differing_bits |= self.outputs[index][i] ^ state.words[i + 1];
        }
        if differing_bits != 0 {
            return None;
        }
        state.words[0] = state.sum;
        state.words[1..].copy_from_slice(&self.outputs[index + 1]);
        state.sum = self.sums[index + 1];
        Some(())
    }
}

#[cold]
#[inline(never)]
fn reduce_large_words(state: &mut Mixmax17) {
    let words = state.words.iter_mut().chain([&mut state.sum]);
    words.filter(|word| **word >= P + AMBIGUOUS).for_each(|word| *word = reduce(*word));
}
