//! A [`Sequence`] as one library presents it.

use std::collections::BTreeSet;

use super::jump::{Index, Jumps};
use super::lanes::delivery::Doubles;
use super::matrix::{Matrix, Vector};
use super::parameters;
use super::residue::{BITS, P};
use super::sequence::{Representative, Sequence};
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Fact, Kind, Method, Sizes, Source};
use crate::kernel::Cpu;
use crate::seed::Seed;
use crate::text;
use crate::text::checkpoint::{Reader, Writer};

/// What sets one library's MIXMAX apart: seeding, conversions and saved states. See [`Source`] for each.
pub trait Variant: Clone + Send + Sync + 'static {
    /// The format's rule for doubles, in the form that the lanes can follow. They do without if there is none.
    const DOUBLES: Option<Doubles> = None;

    fn format(&self) -> &dyn Convert;

    fn parameters(&self, _sequence: &Sequence) -> String {
        String::new()
    }

    fn seed(&mut self, sequence: &mut Sequence, seed: &Seed) -> Result<Degenerate>;

    fn generate(&self, sequence: &mut Sequence, out: &mut [u64]) {
        sequence.generate(out);
    }

    /// Writes the fields that follow the stream's in a checkpoint.
    fn save(&self, _fields: &mut Writer) {}

    fn restore(&mut self, _fields: &mut Reader) -> Result<()> {
        Ok(())
    }

    fn export(&self, _sequence: &Sequence, format: &str) -> Result<String> {
        Err(Error::unsupported(format!("this engine cannot write {format}")))
    }

    fn import(&mut self, _sequence: &mut Sequence, _state: &str) -> Result<()> {
        Err(Error::state("header", "not a Luxrand checkpoint, which is the only saved state of this MIXMAX"))
    }
}

/// The one [`Source`] that all MIXMAX streams share.
#[derive(Clone)]
pub struct Stream<L> {
    pub library: L,
    pub sequence: Sequence,
}

/// Another library's engine.
pub fn upstream(library: impl Variant, matrix: Matrix, luxury: u32, cpu: Cpu) -> Box<dyn Source> {
    Box::new(Stream {
        library,
        sequence: Sequence::new(cpu, Jumps::of(matrix), luxury, Representative::Upstream),
    })
}

/// Seeds by a jump, as every upstream can.
pub fn seed_by_jump(sequence: &mut Sequence, number: u128) -> Degenerate {
    let mut index = Index::default();
    index[..16].copy_from_slice(&number.to_le_bytes());
    sequence.seed(&index);
    (number == 0).then_some("a seed of all zeros starts MIXMAX with a block of zeros, and tiny values follow")
}

/// Upstream's double: the word rounded to nearest, times 2^−61. It can be 1.0.
///
/// Each half is exact as the significand of a power of two, so only the last sum rounds. Unlike a cast, this is
/// cheap on every vector unit.
#[inline(always)]
pub fn rounded(word: u64) -> f64 {
    const LOW: f64 = 1.0 / (1 << (BITS - 52)) as f64;
    const HIGH: f64 = LOW * (1u64 << 32) as f64;
    let low = f64::from_bits(LOW.to_bits() | word & 0xffff_ffff);
    let high = f64::from_bits(HIGH.to_bits() | word >> 32);
    // A program can have set the rounding downward, which makes a sum of zero negative.
    ((high - (HIGH + LOW)) + low).abs()
}

impl<L: Variant> Source for Stream<L> {
    fn format(&self) -> &dyn Convert {
        self.library.format()
    }

    fn sizes(&self) -> Sizes {
        self.sequence.sizes()
    }

    fn parameters(&self) -> String {
        self.library.parameters(&self.sequence)
    }

    fn method(&self) -> Method {
        let matrix = self.sequence.matrix();
        let luxury = self.sequence.luxury;
        let mixing_luxury = parameters::mixing_luxury(matrix);
        Method::Mixmax { n: matrix.n, m: matrix.m(), s: matrix.signed_s(), luxury, mixing_luxury }
    }

    fn luxury_levels(&self) -> Vec<i64> {
        let mixing = parameters::mixing_luxury(self.sequence.matrix());
        let levels: BTreeSet<u32> = [0, 1, 2, 3, 4, 5, 8].into_iter().chain(mixing).collect();
        levels.into_iter().map(i64::from).collect()
    }

    fn facts(&self) -> Vec<Fact> {
        parameters::facts(self.sequence.matrix(), self.sequence.luxury)
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        self.library.seed(&mut self.sequence, seed)
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        self.library.generate(&mut self.sequence, out);
        out.len()
    }

    /// The lanes convert one batch as they make it. The few outputs before and after it take the usual way.
    fn generate_f64(&mut self, out: &mut [u64]) -> Option<usize> {
        let Self { library, sequence } = self;
        let doubles = L::DOUBLES?;
        let count = out.len();
        let format = library.format();
        let cpu = sequence.cpu;
        if !Doubles::suit(cpu) {
            return None;
        }
        let before = format.may_reject().then(|| sequence.clone());

        let (head, rest) = out.split_at_mut(count.min(sequence.matrix().n - sequence.cursor));
        library.generate(sequence, head);
        let made = sequence.generate_doubles(doubles, rest);
        let tail = &mut rest[made..];
        library.generate(sequence, tail);

        for outputs in [head, tail] {
            if format.first_rejected(cpu, Kind::F64, outputs).is_some() {
                *sequence = before.expect("this format rejects");
                return None;
            }
            format.convert(cpu, Kind::F64, outputs);
        }
        Some(count)
    }

    fn skip(&mut self, n: u128) {
        self.sequence.skip(n);
    }

    fn save(&self, fields: &mut Writer) {
        fields.numbers("vector", &self.sequence.vector.words);
        fields.number("sum", self.sequence.vector.sum);
        fields.number("cursor", self.sequence.cursor as u64);
        self.library.save(fields);
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        let mut words = self.sequence.vector.words.clone();
        let most = self.sequence.largest_word();
        fields.numbers("vector", most, &mut words)?;
        let sum = fields.number("sum", 0..=most.max(P))?;
        let cursor = fields.number("cursor", 1..=words.len() as u64)?;
        self.sequence.set(Vector { words, sum }, cursor, ["vector", "sum"])?;
        self.library.restore(fields)
    }

    fn export(&self, format: &str) -> Result<Vec<u8>> {
        self.library.export(&self.sequence, format).map(String::into_bytes)
    }

    fn import(&mut self, state: &[u8]) -> Result<()> {
        self.library.import(&mut self.sequence, &text::decode(state))
    }
}
