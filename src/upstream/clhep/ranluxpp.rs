//! CLHEP's `RanluxppEngine`. Its stream differs from Luxrand's own only in its seeds and its conversions.

use std::ffi::c_ulong;

use super::classes::RANLUXPP;
use super::stand_in::{SeedingCall, StandIn, fill_doubles};
use super::words::{Fields, VectorReader, write_vector};
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Format, Kind, Purpose};
use crate::kernel::{Cpu, narrow};
use crate::look_ahead::HoldsState;
use crate::ranlux::degeneracy::{degenerate, refuse_fixed_point};
use crate::ranlux::native::{self, LUXURY};
use crate::ranlux::plain::{Ranlux, next_ranluxpp_block};
use crate::ranlux::residue::Residue;
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{Variant, source};
use crate::ranlux::window::{WORDS, Window};
use crate::seed::Seed;
use crate::text::decode;

pub(crate) const ENTRY: Entry = Entry {
    name: "clhep-ranluxpp",
    summary: "CLHEP's and Geant4's RanluxppEngine",
    purpose: Purpose::Upstream,
    origin: "CLHEP 2.4.7, as in Geant4 11.4.0",
    parameters: &[],
    seeds: "any 64-bit seed, signed or not, default 1; of a list only the first counts",
    flaws: &["seed 0 begins with the words 1, 0, 0, …", "an f32 is rounded, and can be 1.0"],
    formats: &["status", "put"],
    examples: &["clhep-ranluxpp"],
    build: |_, cpu| source(Clhep, native::sequence(cpu, LUXURY)),
};

#[derive(Clone, Copy)]
struct Clhep;

/// An `f32` is the `f64`, rounded. Both draw again for a zero, and a `u32` is the low bits.
impl Format for Clhep {
    const REJECTS: bool = true;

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
        word as u32
    }

    #[inline(always)]
    fn rejects(self, kind: Kind, word: u64) -> bool {
        matches!(kind, Kind::F64 | Kind::F32) && word == 0
    }
}

impl Variant for Clhep {
    const RINGED: bool = false;

    fn format(&self) -> &dyn Convert {
        self
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        let seed = seed.values(Seed::ANY_64_BITS)?.first().map_or(1, |&seed| seed as u64);
        Ok(sequence.start([sequence.generator().start(seed.into(), 0)], 0))
    }

    fn export(&self, sequence: &Sequence<1>, format: &str) -> Result<Vec<u8>> {
        Ok(RANLUXPP.write(format, saved(sequence.window(), sequence.used)).into())
    }

    fn import(&mut self, sequence: &mut Sequence<1>, state: &[u8]) -> Result<()> {
        let (window, used) = read_text(&decode(state))?;
        sequence.resume("state", [window], 0, used)
    }
}

/// The numbers of a saved state, after its tag: the window in pieces of 32 bits, the carry and the position in bits.
const SAVED: usize = RANLUXPP.numbers;

/// [`read`] from a file.
fn read_text(text: &str) -> Result<(Window, usize)> {
    RANLUXPP.read(text, |tokens, _| read(tokens))
}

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

    /// The engine at the position of a sequence.
    pub(crate) fn of(sequence: &Sequence<1>) -> Self {
        Self::new(sequence.window().words, sequence.window().carry, sequence.used)
    }

    /// The sequence at this position.
    pub(crate) fn sequence(&self) -> Sequence<1> {
        let mut sequence = native::sequence(Cpu::auto_or_portable(), LUXURY);
        sequence.start([self.window()], self.cursor as usize);
        sequence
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

impl HoldsState<Ranlux> for RanluxppEngine {
    #[inline(always)]
    fn with_state(&mut self, change: impl FnOnce(&mut Ranlux) -> bool) -> bool {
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
                self.with_state(|block: &mut Ranlux| {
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
        let mut sequence = self.sequence();
        fill_doubles(cpu, &Clhep, out, |piece| {
            let count = sequence.generate(piece);
            if Clhep.first_rejected(cpu, Kind::F64, &piece[..count]).is_some() {
                return 0;
            }
            *self = Self::of(&sequence);
            count
        })
    }

    fn put(&self, words: &mut [c_ulong]) {
        write_vector(&RANLUXPP, saved(&self.window(), self.cursor as usize), words);
    }

    fn get(&mut self, words: &[c_ulong]) -> Result<()> {
        self.take(read(&mut VectorReader::<SAVED>::new(&RANLUXPP, words)?)?)
    }

    fn import(&mut self, text: &str) -> Result<()> {
        self.take(read_text(text)?)
    }
}
