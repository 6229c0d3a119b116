//! ROOT's and CLHEP's RANLUX++. They differ from Luxrand's own in seeds and conversions only.

use crate::clhep_text::ClhepText;
use crate::error::{Error, Result};
use crate::generator::{Bits, Convert, Degenerate, Entry, Format, Kind, Purpose, no_format};
use crate::ranlux::native::{self, LUXURY};
use crate::ranlux::residue::Residue;
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{Variant, source};
use crate::ranlux::window::{WORDS, Window};
use crate::seed::Seed;
use crate::text::decode;

pub(in crate::ranlux) const ROOT: Entry = Entry {
    name: "root-ranluxpp",
    summary: "ROOT's RanluxppEngine and TRandomRanluxpp",
    purpose: Purpose::Upstream,
    origin: "ROOT 6.40.00, and hahnjo/ranluxpp; not the first release, 6.24/00",
    parameters: &[("luxury", "p: 2048 (default) or 24")],
    seeds: "any unsigned 64-bit seed; the default is the engine's 314159265, where TRandomRanluxpp has 1",
    flaws: &["seed 0 begins 1, 0, 0, …", "an f32 is rounded, and can be 1.0"],
    formats: &[],
    examples: &["root-ranluxpp", "root-ranluxpp:luxury=24"],
    build: |spec, cpu| match spec.integer("luxury", 0..=u64::MAX.into())?.map_or(LUXURY, |p| p as u64) {
        p @ (24 | LUXURY) => source(Library::Root, native::sequence(cpu, p)),
        p => Err(Error::spec(format!(
            "root-ranluxpp: luxury is {p}, and must be 24 or 2048; ranluxpp takes others"
        ))),
    },
};

pub(in crate::ranlux) const CLHEP: Entry = Entry {
    name: "clhep-ranluxpp",
    summary: "CLHEP's and Geant4's RanluxppEngine",
    purpose: Purpose::Upstream,
    origin: "CLHEP 2.4.7, as in Geant4 11.4.0",
    parameters: &[],
    seeds: "any 64-bit seed, signed or not, default 1; of a list only the first counts",
    flaws: &["seed 0 begins with the words 1, 0, 0, …", "an f32 is rounded, and can be 1.0"],
    formats: &["status", "put"],
    examples: &["clhep-ranluxpp"],
    build: |_, cpu| source(Library::Clhep, native::sequence(cpu, LUXURY)),
};

#[derive(Clone, Copy, PartialEq)]
enum Library {
    Root,
    Clhep,
}

/// An `f32` is the `f64`, rounded. CLHEP also draws again for a zero, and takes a `u32` from the low bits.
#[derive(Clone, Copy)]
struct Rounded<const CLHEP: bool>;

impl<const CLHEP: bool> Format for Rounded<CLHEP> {
    const REJECTS: bool = CLHEP;

    #[inline(always)]
    fn width(self) -> u32 {
        48
    }

    #[inline(always)]
    fn f32(self, word: u64) -> f32 {
        self.f64(word) as f32
    }

    #[inline(always)]
    fn u32(self, word: u64) -> u32 {
        if CLHEP { word as u32 } else { Bits::<48>.u32(word) }
    }

    #[inline(always)]
    fn rejects(self, kind: Kind, word: u64) -> bool {
        CLHEP && matches!(kind, Kind::F64 | Kind::F32) && word == 0
    }
}

const TEXT: ClhepText = ClhepText { class: "RanluxppEngine", tag: 569_952_518, uvec: false };

impl Variant for Library {
    const RINGED: bool = false;

    fn format(&self) -> &dyn Convert {
        match self {
            Self::Root => &Rounded::<false>,
            Self::Clhep => &Rounded::<true>,
        }
    }

    fn parameters(&self, sequence: &Sequence<1>) -> String {
        if *self == Self::Clhep { String::new() } else { format!("luxury={}", sequence.layout.p) }
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        let seed = match self {
            Self::Root => seed.one(314_159_265, Seed::UNSIGNED_64_BITS)? as u64,
            Self::Clhep => seed.values(Seed::ANY_64_BITS)?.first().map_or(1, |&seed| seed as u64),
        };
        Ok(sequence.start([sequence.generator().start(seed.into(), 0)], 0))
    }

    fn export(&self, sequence: &Sequence<1>, _: &str) -> Result<Vec<u8>> {
        let Window { words, carry } = sequence.window();
        let pieces =
            Residue::from_words(words).0.into_iter().flat_map(|limb| [limb & 0xffff_ffff, limb >> 32]);
        Ok(TEXT.write(true, pieces.chain([u64::from(*carry), 48 * sequence.used as u64])))
    }

    fn import(&mut self, sequence: &mut Sequence<1>, state: &[u8]) -> Result<()> {
        if *self != Self::Clhep {
            return no_format();
        }
        let (window, used) = TEXT.read(&decode(state), |tokens| {
            let mut pieces = [0; 18];
            tokens.numbers("state", u32::MAX.into(), &mut pieces)?;
            let words = Residue(std::array::from_fn(|i| pieces[2 * i] | pieces[2 * i + 1] << 32)).words();
            let window = Window { words, carry: tokens.number("carry", 0..=1)? == 1 };
            match tokens.number("position", 0..=48 * WORDS as u64)? {
                bits if bits % 48 == 0 => Ok((window, bits as usize / 48)),
                bits => Err(Error::state("position", format!("found {bits}, expected a multiple of 48"))),
            }
        })?;
        sequence.resume("state", [window], 0, used)
    }
}
