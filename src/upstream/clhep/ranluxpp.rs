//! ROOT's and CLHEP's RANLUX++. They differ from Luxrand's own in seeds and conversions only.

use std::ffi::c_ulong;

use super::text::ClhepText;
use super::words::{Fields, RootStandIn, SeedingCall, StandIn, Words, fill_doubles, open_checkpoint};
use crate::error::{Error, Result};
use crate::generator::{Bits, Convert, Degenerate, Entry, Format, Kind, Purpose, no_format};
use crate::kernel::{Cpu, narrow};
use crate::look_ahead::Holder;
use crate::ranlux::checkpoint::{read_window, save_window};
use crate::ranlux::degeneracy::{degenerate, refuse_fixed_point};
use crate::ranlux::native::{self, LUXURY};
use crate::ranlux::plain::{Ranlux, next_ranluxpp_block};
use crate::ranlux::residue::Residue;
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{Variant, source};
use crate::ranlux::window::{WORDS, Window};
use crate::seed::Seed;
use crate::text::checkpoint::Writer;
use crate::text::decode;

pub(crate) const ROOT: Entry = Entry {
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

pub(crate) const CLHEP: Entry = Entry {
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
        Ok(TEXT.write(true, saved(sequence.window(), sequence.used).into_iter()))
    }

    fn import(&mut self, sequence: &mut Sequence<1>, state: &[u8]) -> Result<()> {
        if *self != Self::Clhep {
            return no_format();
        }
        let (window, used) = TEXT.read(&decode(state), |tokens| read(tokens))?;
        sequence.resume("state", [window], 0, used)
    }
}

/// The numbers of a saved state, after its tag: the window in pieces of 32 bits, the carry and the position.
const SAVED: usize = 20;

#[inline(always)]
fn saved(window: &Window, used: usize) -> [u64; SAVED] {
    let limbs = Residue::from_words(&window.words).0;
    let mut saved = [[window.carry.into(), 48 * used as u64]; SAVED / 2];
    saved.iter_mut().zip(limbs).for_each(|(pieces, limb)| *pieces = [limb & 0xffff_ffff, limb >> 32]);
    std::array::from_fn(|i| saved[i / 2][i % 2])
}

#[inline(always)]
fn read(fields: &mut impl Fields) -> Result<(Window, usize)> {
    let pieces = fields.halves::<18>("state", 1)?;
    let limbs = std::array::from_fn(|i| pieces[2 * i] | pieces[2 * i + 1] << 32);
    let window = Window { words: Residue(limbs).words(), carry: fields.unsigned("carry", 1)? == 1 };
    match fields.unsigned("position", 48 * WORDS as u64)? {
        bits if bits % 48 == 0 => Ok((window, bits as usize / 48)),
        bits => Err(Error::state("position", format!("found {bits}, expected a multiple of 48"))),
    }
}

/// CLHEP's `RanluxppEngine` and ROOT's, in the 80 bytes that they have. Each word is split so as to fit.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct RanluxppEngine {
    low: [u32; WORDS],
    high: [u16; WORDS],
    carry: u32,
    /// The words drawn from the block.
    cursor: u32,
}

impl RanluxppEngine {
    #[inline(always)]
    fn new(words: [u64; WORDS], carry: bool, used: usize) -> Self {
        let (low, high) = narrow::split(&words);
        Self { low, high, carry: carry.into(), cursor: used as u32 }
    }

    #[inline(always)]
    fn window(&self) -> Window {
        Window { words: narrow::join(&self.low, &self.high), carry: self.carry != 0 }
    }

    #[inline(always)]
    fn take(&mut self, (window, used): (Window, usize)) -> Result<()> {
        refuse_fixed_point("state", &window).map(|()| *self = Self::new(window.words, window.carry, used))
    }

    /// Replaces the block by the next one, and sets the cursor to 0.
    #[inline]
    pub fn next_block(&mut self) {
        self.cursor = 0;
        next_ranluxpp_block(self);
    }
}

impl Holder<Ranlux> for RanluxppEngine {
    #[inline(always)]
    fn lend(&mut self, change: impl FnOnce(&mut Ranlux) -> bool) -> bool {
        let Window { words, carry } = self.window();
        // These words need no mask.
        let mut block = Ranlux { words, ..Ranlux::new(words, carry) };
        let changed = change(&mut block);
        if changed {
            *self = Self::new(block.words, block.borrow != 0, self.cursor as usize);
        }
        changed
    }
}

impl StandIn for RanluxppEngine {
    fn seed(&mut self, _: SeedingCall, seeds: &[i64], _: i32) -> Degenerate {
        let block = Ranlux::ranluxpp(seeds[0] as u64);
        *self = Self::new(block.words, block.borrow != 0, 0);
        degenerate(&self.window())
    }

    /// Unlike a draw, CLHEP's `skip` goes on to the next block as soon as one is used up.
    fn skip(&mut self, n: u64) {
        let used = u128::from(self.cursor) + u128::from(n);
        match used / WORDS as u128 {
            0 => {}
            1 => self.next_block(),
            blocks => {
                self.lend(|block: &mut Ranlux| {
                    block.advance(blocks * u128::from(LUXURY));
                    true
                });
            }
        }
        self.cursor = (used % WORDS as u128) as u32;
    }

    /// CLHEP drops a zero and ROOT keeps it, so a piece that has one is left to single draws.
    fn fill(&mut self, out: &mut [u64]) -> usize {
        let cpu = Cpu::auto_or_portable();
        let mut sequence = native::sequence(cpu, LUXURY);
        sequence.start([self.window()], self.cursor as usize);
        fill_doubles(cpu, &Rounded::<true>, out, |piece| {
            let count = sequence.generate(piece);
            if Rounded::<true>.first_rejected(cpu, Kind::F64, &piece[..count]).is_some() {
                return 0;
            }
            *self = Self::new(sequence.window().words, sequence.window().carry, sequence.used);
            count
        })
    }

    fn put(&self, words: &mut [c_ulong]) {
        Words::write(TEXT.tag, saved(&self.window(), self.cursor as usize), words);
    }

    fn get(&mut self, words: &[c_ulong]) -> Result<()> {
        self.take(read(&mut Words::<SAVED>::after(TEXT.tag, words)?)?)
    }

    fn import(&mut self, text: &str) -> Result<()> {
        self.take(TEXT.read(text, |tokens| read(tokens))?)
    }
}

impl RootStandIn for RanluxppEngine {
    fn checkpoint(&self) -> String {
        let mut fields = Writer::new(&format!("{}:luxury={LUXURY}", ROOT.name));
        save_window(&mut fields, &self.window());
        fields.number("used", self.cursor.into());
        fields.finish()
    }

    fn restore(&mut self, checkpoint: &str) -> Result<()> {
        let (spec, mut fields) = open_checkpoint(checkpoint, ROOT.name)?;
        spec.integer("luxury", LUXURY.into()..=LUXURY.into())?;
        let window = read_window(&mut fields, false)?;
        let used = fields.number("used", 0..=WORDS as u64)?;
        fields.end().map(|()| *self = Self::new(window.words, window.carry, used as usize))
    }
}
