//! `MixMaxRng` and ROOT's `TRandomMixMax17` on the plain state.

use std::ffi::c_ulong;

use super::saved::{N, SAVED, read_text, read_vector, saved};
use crate::error::{Error, Result};
use crate::generator::{Degenerate, Format};
use crate::kernel::Cpu;
use crate::mixmax::matrix::Vector;
use crate::mixmax::plain::{Mixmax17, sequence};
use crate::mixmax::residue::{BITS, P, positive, positive_sum, reduce, reduce_wide};
use crate::mixmax::sequence::Sequence;
use crate::mixmax::variant::{rounded, seed_by_jump};
use crate::upstream::clhep::classes::MIXMAX;
use crate::upstream::clhep::stand_in::{SeedingCall, StandIn, fill_doubles};
use crate::upstream::clhep::words::{VectorReader, write_vector};

/// Knuth's multiplier, with which `setSeed` scrambles its argument.
const SCRAMBLER: u64 = 6364136223846793005;

/// What `setSeed` makes of a seed other than 0.
pub(super) fn scrambled(seed: u64) -> Mixmax17 {
    let mut state = Mixmax17 { words: [0; N], sum: 0, cursor: 0 };
    scramble(&mut state, seed);
    state
}

/// [`scrambled`] in place. To copy words that were just written one by one would stall the CPU.
#[inline(always)]
fn scramble(state: &mut Mixmax17, mut seed: u64) {
    let mut sum = 0;
    for word in &mut state.words {
        seed = seed.wrapping_mul(SCRAMBLER).rotate_left(32);
        *word = seed & P;
        sum += u128::from(*word);
    }
    state.sum = positive(reduce_wide(sum));
    state.cursor = N as u32;
}

/// `setSeeds`, which jumps to the sequence that its words number.
#[inline(never)]
fn set_seeds(state: &mut Mixmax17, seeds: &[i64]) -> Degenerate {
    let number = seeds.iter().take(4).rfold(0, |number, &word| number << 32 | u128::from(word as u32));
    let mut sequence = sequence();
    let degenerate = seed_by_jump(&mut sequence, number);
    *state = Mixmax17::of(&sequence);
    degenerate
}

/// Moves a sequence to a state from outside, unless its numbers disagree.
pub(super) fn resume(sequence: &mut Sequence, state: &Mixmax17) -> Result<()> {
    if !(1..=N as u32).contains(&state.cursor) {
        let problem = format!("found {}, expected an integer from 1 to {N}", state.cursor);
        return Err(Error::state("counter", problem));
    }
    sequence.set(Vector { words: state.words.into(), sum: state.sum }, state.cursor.into(), ["V", "sumtot"])
}

/// Takes on a state from outside, unless its numbers disagree.
///
/// The full check needs a [`Sequence`], which costs an allocation. So it is made only if a quick one fails.
#[inline(always)]
fn take(state: &mut Mixmax17, given: Mixmax17) -> Result<()> {
    let adds_up = reduce(given.sum) == positive_sum(&given.words);
    if !(adds_up && (1..=N as u32).contains(&given.cursor)) {
        resume(&mut sequence(), &given)?;
    }
    *state = given;
    Ok(())
}

/// Takes on a vector of `put()` if it is plainly good, and tells whether it did. Any other is left to
/// [`read_vector`], which can name the fault.
///
/// Frameworks restore a state for every event, and CLHEP hardly checks one. So the checks here work on the pairs of
/// halves as they lie, two to a vector register.
#[inline(always)]
#[allow(clippy::useless_conversion)] // An `unsigned long` has 32 bits on some targets.
fn take_usual_vector(state: &mut Mixmax17, vector: &[c_ulong]) -> bool {
    let Ok([tag, halves @ .., cursor, sum_low, sum_high]) = <&[c_ulong; SAVED + 1]>::try_from(vector) else {
        return false;
    };
    let pairs = halves.as_chunks::<2>().0;
    let sum = [*sum_low, *sum_high].map(u64::from);
    let joined = |[low, high]: [u64; 2]| low | high << 32;

    let mut bits = sum;
    let mut totals = [0u64; 2];
    for pair in pairs {
        for half in 0..2 {
            bits[half] |= u64::from(pair[half]);
            totals[half] = totals[half].wrapping_add(pair[half].into());
        }
    }
    let in_range = bits[0] >> 32 == 0 && bits[1] >> (BITS - 32) == 0 && (1..=N as c_ulong).contains(cursor);
    let total = u128::from(totals[0]) + (u128::from(totals[1]) << 32);
    if !(*tag as u32 == MIXMAX.tag && in_range && joined(sum) == positive(reduce_wide(total))) {
        return false;
    }

    for (word, pair) in state.words.iter_mut().zip(pairs) {
        *word = joined(pair.map(u64::from));
    }
    state.sum = joined(sum);
    state.cursor = *cursor as u32;
    true
}

/// Lets `work` use the state as a [`Sequence`], which can jump and has the vector lanes.
pub(crate) fn as_sequence<T>(state: &mut Mixmax17, work: impl FnOnce(&mut Sequence) -> T) -> T {
    let mut sequence = sequence();
    sequence.vector.words.copy_from_slice(&state.words);
    sequence.vector.sum = state.sum;
    sequence.cursor = state.cursor as usize;
    let result = work(&mut sequence);
    *state = Mixmax17::of(&sequence);
    result
}

/// The doubles that today's CLHEP and ROOT share.
#[derive(Clone, Copy)]
struct Doubles;

impl Format for Doubles {
    #[inline(always)]
    fn width(self) -> u32 {
        BITS
    }

    #[inline(always)]
    fn f64(self, output: u64) -> f64 {
        rounded(output)
    }
}

impl StandIn for Mixmax17 {
    fn seed(&mut self, call: SeedingCall, seeds: &[i64], _: i32) -> Degenerate {
        if call == SeedingCall::SetSeeds {
            return set_seeds(self, seeds);
        }
        // CLHEP throws here, which would end a job in the middle of its events.
        let refused = seeds[0] == 0;
        scramble(self, if refused { i64::MAX } else { seeds[0] } as u64);
        refused.then_some("CLHEP refuses it, so the stream is that of seed 9223372036854775807")
    }

    fn skip(&mut self, n: u64) {
        as_sequence(self, |sequence| sequence.skip(n.into()));
    }

    fn fill(&mut self, out: &mut [u64]) -> usize {
        as_sequence(self, |sequence| {
            fill_doubles(Cpu::auto_or_portable(), &Doubles, out, |piece| {
                sequence.generate(piece);
                piece.len()
            })
        })
    }

    fn put(&self, words: &mut [c_ulong]) {
        write_vector(&MIXMAX, saved(self), words);
    }

    fn get(&mut self, words: &[c_ulong]) -> Result<()> {
        #[inline(never)]
        fn field_by_field(state: &mut Mixmax17, words: &[c_ulong]) -> Result<()> {
            take(state, read_vector(&mut VectorReader::<SAVED>::new(&MIXMAX, words)?)?)
        }
        if take_usual_vector(self, words) { Ok(()) } else { field_by_field(self, words) }
    }

    fn import(&mut self, text: &str) -> Result<()> {
        take(self, read_text(text)?.0)
    }
}
