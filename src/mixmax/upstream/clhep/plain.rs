//! `MixMaxRng` and ROOT's `TRandomMixMax17` on the plain state.

use std::ffi::c_ulong;

use crate::checkpoint::Writer;
use crate::clhep_words::{Element, Fields, RootStandIn, Route, StandIn, Words, open_checkpoint};
use crate::error::{Error, Result};
use crate::generator::Degenerate;
use crate::mixmax::matrix::{AMBIGUOUS, Matrix, Vector};
use crate::mixmax::plain::{Mixmax17, sequence};
use crate::mixmax::residue::{P, positive_sum, reduce};
use crate::mixmax::sequence::Sequence;
use crate::mixmax::variant::seed_by_jump;

pub(super) const N: usize = Matrix::N17.n;
/// The first word of the state as a vector, by which CLHEP tells its engines apart.
pub(super) const TAG: u64 = 2888826676;
/// The largest word that upstream's arithmetic leaves.
pub(super) const LARGEST: u64 = P + AMBIGUOUS - 1;
/// The numbers of that vector, after its tag.
const SAVED: usize = 2 * N + 3;
/// Knuth's multiplier, with which `setSeed` scrambles its argument.
const SCRAMBLER: u64 = 6364136223846793005;
const ROOT_NAME: &str = "root-mixmax17";

/// What `setSeed` makes of a seed other than 0.
pub(super) fn scrambled(mut seed: u64) -> Mixmax17 {
    let words = std::array::from_fn(|_| {
        seed = seed.wrapping_mul(SCRAMBLER).rotate_left(32);
        seed & P
    });
    Mixmax17 { words, sum: positive_sum(&words), cursor: N as u32 }
}

/// Moves a sequence to a state from outside, unless its numbers disagree.
pub(super) fn resume(sequence: &mut Sequence, state: &Mixmax17) -> Result<()> {
    if !(1..=N as u32).contains(&state.cursor) {
        let problem = format!("found {}, expected an integer from 1 to {N}", state.cursor);
        return Err(Error::state("counter", problem));
    }
    sequence.set(Vector { words: state.words.into(), sum: state.sum }, state.cursor.into(), ["V", "sumtot"])
}

/// The vector's words, the counter and the sum. All but the counter are in halves, the low one first.
#[inline(always)]
pub(super) fn saved(state: &Mixmax17) -> [u64; SAVED] {
    let (mut saved, halves) = ([0; SAVED], |word: u64| [word & 0xffff_ffff, word >> 32]);
    saved.as_chunks_mut().0.iter_mut().zip(state.words).for_each(|(to, word)| *to = halves(word));
    saved[2 * N] = state.cursor.into();
    saved[2 * N + 1..].copy_from_slice(&halves(state.sum));
    saved
}

#[inline(always)]
pub(super) fn read(fields: &mut impl Fields) -> Result<Mixmax17> {
    #[inline(always)]
    fn word(fields: &mut impl Fields, field: impl std::fmt::Display + Copy) -> Result<u64> {
        match fields.half(field)? | fields.half(field)? << 32 {
            word @ ..=LARGEST => Ok(word),
            word => Err(too_large(field, word)),
        }
    }

    #[cold]
    #[inline(never)]
    fn too_large(field: impl std::fmt::Display, word: u64) -> Error {
        Error::state(&field.to_string(), format!("its halves make {word}, which is more than {LARGEST}"))
    }

    let mut words = [0; N];
    for (i, to) in words.iter_mut().enumerate() {
        *to = word(fields, Element("V", i))?;
    }
    Ok(Mixmax17 { words, cursor: fields.half("counter")? as u32, sum: word(fields, "sumtot")? })
}

/// Takes on a state from outside. One that is plainly sound is spared the allocation of a [`Sequence`].
#[inline(always)]
fn take(state: &mut Mixmax17, given: Mixmax17) -> Result<()> {
    let adds_up = reduce(given.sum) == positive_sum(&given.words);
    if !(adds_up && (1..=N as u32).contains(&given.cursor)) {
        resume(&mut sequence(), &given)?;
    }
    *state = given;
    Ok(())
}

impl StandIn for Mixmax17 {
    fn seed(&mut self, route: Route, seeds: &[i64], _: i32) -> Degenerate {
        if route == Route::SetSeeds {
            let number =
                seeds.iter().take(4).rfold(0, |number, &word| number << 32 | u128::from(word as u32));
            let mut sequence = sequence();
            let degenerate = seed_by_jump(&mut sequence, number);
            *self = Self::of(&sequence);
            return degenerate;
        }
        // CLHEP throws here, which would end a job in the middle of its events.
        let refused = seeds[0] == 0;
        *self = scrambled(if refused { i64::MAX } else { seeds[0] } as u64);
        refused.then_some("CLHEP refuses it, so the stream is that of seed 9223372036854775807")
    }

    fn skip(&mut self, n: u64) {
        let mut sequence = sequence();
        (sequence.vector, sequence.cursor) =
            (Vector { words: self.words.into(), sum: self.sum }, self.cursor as usize);
        sequence.skip(n.into());
        *self = Self::of(&sequence);
    }

    fn put(&self, words: &mut [c_ulong]) {
        Words::write(TAG, saved(self), words);
    }

    fn get(&mut self, words: &[c_ulong]) -> Result<()> {
        take(self, read(&mut Words::<SAVED>::after(TAG, words)?)?)
    }
}

impl RootStandIn for Mixmax17 {
    fn checkpoint(&self) -> String {
        let mut fields = Writer::new(&format!("{ROOT_NAME}:luxury=0"));
        fields.numbers("vector", &self.words);
        fields.number("sum", self.sum);
        fields.number("cursor", self.cursor.into());
        fields.finish()
    }

    fn restore(&mut self, checkpoint: &str) -> Result<()> {
        let ((spec, mut fields), mut words) = (open_checkpoint(checkpoint, ROOT_NAME)?, [0; N]);
        spec.integer("luxury", 0..=0)?;
        fields.numbers("vector", LARGEST, &mut words)?;
        let (sum, cursor) = (fields.number("sum", 0..=LARGEST)?, fields.number("cursor", 1..=N as u64)?);
        fields.end()?;
        take(self, Self { words, sum, cursor: cursor as u32 })
    }
}
