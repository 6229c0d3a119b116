//! `boost::random::mixmax`.

use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Format, Kind, Purpose, Source};
use crate::kernel::Cpu;
use crate::mixmax::flaws::{EXTENDED, LATTICE, PERIOD};
use crate::mixmax::lanes::delivery::Doubles;
use crate::mixmax::matrix::{Matrix, Vector};
use crate::mixmax::residue::BITS;
use crate::mixmax::sequence::Sequence;
use crate::mixmax::variant::{Variant, rounded, seed_by_jump, upstream};
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::{Tokens, join};

pub(crate) const ENTRY: Entry = Entry {
    name: "boost-mixmax",
    summary: "boost::random::mixmax",
    purpose: Purpose::Upstream,
    origin: "Boost 1.81",
    parameters: &[],
    seeds: "One 64-bit value (default 1), or four 32-bit words, the most significant first. \
        All zeros is degenerate.",
    flaws: &[PERIOD, LATTICE, EXTENDED, "About one output in 2^60 exceeds the advertised maximum."],
    formats: &["txt"],
    examples: &["boost-mixmax"],
    build,
};

const N: usize = Matrix::N17.n;

/// The least word that rounds to 1.0.
const ROUNDS_TO_ONE: u64 = (1 << BITS) - (1 << (BITS - 54));

#[derive(Clone, Copy)]
struct Boost;

fn build(_: &Spec, cpu: Cpu) -> Result<Box<dyn Source>> {
    Ok(upstream(Boost, Matrix::N17, 0, cpu))
}

impl Variant for Boost {
    const DOUBLES: Option<Doubles> = Some(Doubles::ROUNDED);

    fn format(&self) -> &dyn Convert {
        self
    }

    fn seed(&mut self, sequence: &mut Sequence, seed: &Seed) -> Result<Degenerate> {
        let number = match *seed.values(Seed::ANY_64_BITS)? {
            [] => 1,
            [seed] => (seed as u64).into(),
            [_, _, _, _] => {
                let words = seed.values(i32::MIN.into()..=u32::MAX.into())?;
                words.iter().fold(0, |number, &word| number << 32 | u128::from(word as u32))
            }
            ref words => {
                let count = words.len();
                return Err(Error::seed(format!(
                    "{count} seeds were given, and this engine takes one or four"
                )));
            }
        };
        Ok(seed_by_jump(sequence, number))
    }

    fn export(&self, sequence: &Sequence, _format: &str) -> Result<String> {
        let mut sequence = sequence.clone();
        // Boost cannot read the counter of a used-up block. The start of the next is the same position.
        if sequence.cursor == N {
            sequence.step(1);
            sequence.cursor = 1;
        }
        Ok(format!(
            "{N} {} {} {} \n",
            sequence.cursor,
            sequence.vector.sum,
            join(&sequence.vector.words, " ")
        ))
    }

    fn import(&mut self, sequence: &mut Sequence, state: &str) -> Result<()> {
        let mut tokens = Tokens::new(state);
        let mut words = [0; N];
        let most = sequence.largest_word();
        tokens.expect("N", &N.to_string())?;
        let cursor = tokens.number("counter", 1..=N as u64)?;
        let sum = tokens.number("sumtot", 0..=most)?;
        tokens.numbers("V", most, &mut words)?;
        tokens.end()?;
        sequence.set(Vector { words: words.into(), sum }, cursor, ["V", "sumtot"])
    }
}

/// A double is that of `uniform_01<double>`, which draws again in place of 1.0.
impl Format for Boost {
    const REJECTS: bool = true;

    #[inline(always)]
    fn width(self) -> u32 {
        BITS
    }

    #[inline(always)]
    fn f64(self, output: u64) -> f64 {
        rounded(output)
    }

    #[inline(always)]
    fn rejects(self, kind: Kind, output: u64) -> bool {
        // A sum and a shift, as the oldest vector units cannot compare 64-bit lanes.
        kind == Kind::F64 && (output + ((1 << 63) - ROUNDS_TO_ONE)) >> 63 != 0
    }
}
