//! CLHEP's `MixMaxRng`, which is Geant4's default engine.

pub(crate) mod plain;
mod saved;

use self::plain::{resume, scrambled};
use self::saved::{BEGIN, END, N, read_text, saved};
use super::classes::MIXMAX;
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Format, Purpose, Source};
use crate::kernel::Cpu;
use crate::mixmax::flaws::{EXTENDED, LATTICE, PERIOD, REACHES_ONE};
use crate::mixmax::lanes::delivery::Doubles;
use crate::mixmax::matrix::{Matrix, Vector};
use crate::mixmax::plain::Mixmax17;
use crate::mixmax::residue::{BITS, P};
use crate::mixmax::sequence::Sequence;
use crate::mixmax::variant::{Variant, rounded, seed_by_jump, upstream};
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::checkpoint::{Reader, Writer};
use crate::text::join;

pub(crate) const ENTRY: Entry = Entry {
    name: "clhep-mixmax",
    summary: "MixMaxRng of CLHEP 2.4.7 and later, the default engine of Geant4",
    purpose: Purpose::Upstream,
    origin: "CLHEP 2.4.7.1, as in Geant4 11.4.0",
    parameters: &[("seeding", "auto (setSeed for one seed, setSeeds for two to four) or set-seeds")],
    seeds: "One nonzero 64-bit value (setSeed; default 1), or two to four words (setSeeds). Only the low 32 bits \
        of a word count, zeros at the end change nothing, and all zeros is degenerate.",
    flaws: &[PERIOD, LATTICE, EXTENDED, REACHES_ONE],
    formats: &["rndm", "put", "vec"],
    examples: &["clhep-mixmax", "clhep-mixmax:seeding=set-seeds"],
    build: build::<false>,
};

pub(crate) const LEGACY: Entry = Entry {
    name: "clhep-mixmax-legacy",
    summary: "MixMaxRng of CLHEP 2.4.1 to 2.4.6 as GCC compiles it, which truncates most doubles",
    origin: "CLHEP 2.4.6.2, as in Geant4 11.1.3",
    parameters: &[(
        "seeding",
        "auto (setSeed for one seed, setSeeds for two to four), set-seeds, or geant4-10.4 for the setSeeds of \
         CLHEP 2.4.1 (Geant4 10.4 to 10.6)",
    )],
    examples: &["clhep-mixmax-legacy"],
    build: build::<true>,
    ..ENTRY
};

/// The legacy engine rounds the first double of a block, and truncates the others. This bit is set in such a first
/// output, so that the conversion can tell.
const STEPPED: u64 = 1 << 63;

#[derive(Clone, Copy, PartialEq)]
enum MixmaxSeeding {
    /// `setSeed` for one value, and `setSeeds` for more.
    Auto,
    SetSeeds,
    /// As `Auto`, with the `setSeeds` of Geant4 10.4 to 10.6.
    Geant4_10_4,
}

const SEEDINGS: [(&str, MixmaxSeeding); 3] = [
    ("auto", MixmaxSeeding::Auto),
    ("set-seeds", MixmaxSeeding::SetSeeds),
    ("geant4-10.4", MixmaxSeeding::Geant4_10_4),
];

#[derive(Clone, Copy)]
struct Clhep<const LEGACY: bool> {
    seeding: MixmaxSeeding,
    /// The first value of the last seed. It has no effect, but one format records it.
    seed: i64,
}

fn build<const LEGACY: bool>(spec: &Spec, cpu: Cpu) -> Result<Box<dyn Source>> {
    let seeding = spec.choice("seeding", if LEGACY { &SEEDINGS } else { &SEEDINGS[..2] })?;
    Ok(upstream(Clhep::<LEGACY> { seeding, seed: 1 }, Matrix::N17, 0, cpu))
}

fn set_seed(sequence: &mut Sequence, seed: u64) -> Result<Degenerate> {
    if seed == 0 {
        return Err(Error::seed("seed 0 is refused by CLHEP's setSeed, which takes any other 64-bit value"));
    }
    // A state from outside is checked, which costs an allocation. This one is known to be valid.
    let state = scrambled(seed);
    sequence.vector.words.copy_from_slice(&state.words);
    sequence.vector.sum = state.sum;
    sequence.cursor = N;
    Ok(None)
}

/// The number that `setSeeds` makes of its words, when each lies `spacing` bits above the last.
fn seed_number(words: &[i128], spacing: usize) -> Result<u128> {
    if words.len() > 4 {
        let count = words.len();
        return Err(Error::seed(format!("{count} seeds were given, and this engine takes one to four")));
    }
    let (used, beyond) = words.split_at(words.len().min(128 / spacing));
    if let Some(word) = beyond.iter().find(|&&word| word as u32 != 0) {
        let problem = "Geant4 10.4 to 10.6 have no defined stream unless the third and fourth seeds are 0";
        return Err(Error::seed(format!("seed {word}: {problem}")));
    }
    Ok(used.iter().rev().fold(0, |number, &word| number << spacing | u128::from(word as u32)))
}

impl<const LEGACY: bool> Variant for Clhep<LEGACY> {
    const DOUBLES: Option<Doubles> = Some(Doubles::truncated(BITS, if LEGACY { 52 } else { BITS }));

    fn format(&self) -> &dyn Convert {
        self
    }

    fn parameters(&self, _: &Sequence) -> String {
        format!("seeding={}", SEEDINGS[self.seeding as usize].0)
    }

    fn seed(&mut self, sequence: &mut Sequence, seed: &Seed) -> Result<Degenerate> {
        let given = seed.values(Seed::ANY_64_BITS)?;
        let words = if given.is_empty() { &[1] } else { given };
        let degenerate = match (words, self.seeding) {
            (&[seed], MixmaxSeeding::Auto | MixmaxSeeding::Geant4_10_4) => set_seed(sequence, seed as u64)?,
            (_, MixmaxSeeding::Geant4_10_4) => seed_by_jump(sequence, seed_number(words, 64)?),
            _ => seed_by_jump(sequence, seed_number(words, 32)?),
        };
        self.seed = words[0] as i64;
        Ok(degenerate)
    }

    fn generate(&self, sequence: &mut Sequence, out: &mut [u64]) {
        let unread = N - sequence.cursor;
        sequence.generate(out);
        if LEGACY {
            out.get_mut(unread..).unwrap_or_default().chunks_mut(N - 1).for_each(|block| block[0] |= STEPPED);
        }
    }

    fn save(&self, fields: &mut Writer) {
        fields.number("seed", self.seed as u64);
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.seed = fields.number("seed", 0..=u64::MAX)? as i64;
        Ok(())
    }

    fn export(&self, sequence: &Sequence, format: &str) -> Result<String> {
        let Vector { words, sum } = &sequence.vector;
        let cursor = sequence.cursor;
        Ok(match format {
            "rndm" => format!(
                "mixmax state, file version 1.0\nN={N}; V[N]={{{}}}; counter={cursor}; sumtot={sum};\n",
                join(words, ", ")
            ),
            "put" => format!("{BEGIN} {}\n{}\n{cursor}\n{sum}\n{END}\n", self.seed, join(words, "\n")),
            _ => MIXMAX.write(format, saved(&Mixmax17::of(sequence))),
        })
    }

    fn import(&mut self, sequence: &mut Sequence, state: &str) -> Result<()> {
        let (state, seed) = read_text(state)?;
        self.seed = seed.unwrap_or(self.seed);
        resume(sequence, &state)
    }
}

impl<const LEGACY: bool> Format for Clhep<LEGACY> {
    const OWN_U32: bool = true;

    #[inline(always)]
    fn width(self) -> u32 {
        BITS
    }

    #[inline(always)]
    fn bits(self, output: u64) -> u64 {
        if LEGACY { output & !STEPPED } else { output }
    }

    /// The legacy engine rounds only the draw that steps. It truncates the others to 52 bits, which then
    /// round to themselves.
    #[inline(always)]
    fn f64(self, output: u64) -> f64 {
        const TOP_52: u64 = P >> (BITS - 52) << (BITS - 52);
        let all_if_stepped = (output >> 63).wrapping_neg();
        rounded(if LEGACY { self.bits(output) & (TOP_52 | all_if_stepped) } else { output })
    }

    #[inline(always)]
    fn f32(self, output: u64) -> f32 {
        self.f64(output) as f32
    }

    #[inline(always)]
    fn u32(self, output: u64) -> u32 {
        output as u32
    }
}
