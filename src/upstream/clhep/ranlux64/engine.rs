//! `Ranlux64Engine`'s state, with its seeding, its skip and its saved words. The stand-in holds nothing else, and
//! the catalog's stream wraps it.

use std::ffi::c_ulong;

use super::overflow::{self, LIMIT, overflows};
use super::stepping;
use crate::error::{Error, Result};
use crate::generator::Degenerate;
use crate::kernel::Cpu;
use crate::ranlux::degeneracy::{degenerate, refuse_fixed_point};
use crate::ranlux::sequence::cursor_after;
use crate::ranlux::window::{Block, DIGITS, WORD_MASK, WORDS, Window};
use crate::upstream::clhep::classes::RANLUX64;
use crate::upstream::clhep::seed_list::table_from_list;
use crate::upstream::clhep::stand_in::{SeedingCall, StandIn};
use crate::upstream::clhep::words::{Element, Fields, VectorReader, write_vector};
use crate::upstream::james::seeding::{congruential, table};
use crate::upstream::luscher::saved::WORD_STEPS;
use crate::upstream::rings::fraction_bits;

/// The numbers of a saved state, after its tag.
const SAVED: usize = RANLUX64.numbers;
const ONE: f64 = (1u64 << 48) as f64;

/// The q that a luxury argument selects.
pub(super) fn word_steps(lux: i32) -> u64 {
    match lux {
        0..=2 => WORD_STEPS[lux as usize],
        12.. => lux as u64 - 12,
        _ => WORD_STEPS[1],
    }
}

/// The seeded window, and the dozens that CLHEP makes to warm it up.
fn seeded(call: SeedingCall, seeds: &[i64], lux: i32) -> (Window, u64) {
    let g = if call == SeedingCall::SetSeed {
        let seed = seeds[0] as u64;
        let mut g = table(congruential((seed as u32).into()));
        g[0] ^= seed >> 32 & 0xffff;
        g[2] ^= seed >> 48;
        g
    } else {
        table_from_list(seeds, |seed| (seed as u32).into())
    };
    let words: Block = std::array::from_fn(|k| (g[DIGITS - 2 - 2 * k] << 17) + (g[DIGITS - 1 - 2 * k] >> 15));
    let dozens = match call {
        SeedingCall::Constructor => (2 * i64::from(lux) + 1).max(0) as u64,
        SeedingCall::DefaultConstructor => 8,
        SeedingCall::SetSeed | SeedingCall::SetSeeds => 0,
    };
    (Window { words, carry: words[0] == 0 }, dozens)
}

/// Makes the `q` word steps of a block, on words of 48 bits that are held elsewhere, oldest first.
#[inline]
pub fn ranlux64_next_block(words: &mut [u64; 12], carry: &mut bool, q: u64) {
    *carry = stepping::next_block(Cpu::auto_or_portable(), words, *carry, q);
}

/// What the catalog's stream can choose, and the stand-in cannot.
#[derive(Clone, Copy)]
pub(super) struct Options {
    /// How many of a window's newest words are delivered: all twelve, or eleven in the legacy release.
    pub block: usize,
    pub cpu: Cpu,
}

impl Options {
    #[inline(always)]
    fn stand_in() -> Self {
        Self { block: WORDS, cpu: Cpu::auto_or_portable() }
    }

    #[inline(always)]
    pub fn is_legacy(self) -> bool {
        self.block < WORDS
    }
}

/// The count of unread words in an engine that has made no block yet. CLHEP tells that from a used-up block.
pub(super) const FRESH: i32 = -1;

/// CLHEP's `Ranlux64Engine`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Ranlux64Engine {
    /// The block, oldest word first.
    pub(super) words: Block,
    pub(super) carry: u32,
    /// The newest words that are still to be drawn, or [`FRESH`].
    pub(super) unread: i32,
    /// The word steps from one block to the next.
    pub(super) q: u32,
    /// What `getLuxury()` returns, which need not be the level in force.
    pub(super) luxury: i32,
}

impl Ranlux64Engine {
    #[inline(always)]
    pub(super) fn window(&self) -> Window {
        Window { words: self.words, carry: self.carry != 0 }
    }

    #[inline(always)]
    pub(super) fn set_window(&mut self, window: Window) {
        self.words = window.words;
        self.carry = window.carry.into();
    }

    /// Starts afresh from the seeds. The level in force stays, and `lux` only decides how long the warm-up is.
    #[inline(always)]
    pub(super) fn start(
        &mut self,
        options: Options,
        call: SeedingCall,
        seeds: &[i64],
        lux: i32,
    ) -> Degenerate {
        let (mut window, mut dozens) = seeded(call, seeds, lux);
        let warning = degenerate(&window);
        if overflows(&window) {
            dozens = overflow::dozens(&mut window, dozens);
        }
        if dozens > 0 {
            window.carry =
                stepping::next_block(options.cpu, &mut window.words, window.carry, dozens * WORDS as u64);
        }
        self.set_window(window);
        self.unread = FRESH;
        if options.is_legacy() {
            // That release delivers the seeded window as its first block, so those words must be in range.
            self.words[WORDS - options.block..].iter_mut().for_each(|word| *word &= WORD_MASK);
            self.unread = options.block as i32;
        }
        warning
    }

    /// Replaces the block by the next one, all of which is unread.
    pub fn next_block(&mut self) {
        self.advance(Options::stand_in());
    }

    /// [`Self::next_block`] for either release.
    #[inline(always)]
    pub(super) fn advance(&mut self, options: Options) {
        let mut q = self.q.into();
        if (self.unread == FRESH || options.is_legacy()) && overflows(&self.window()) {
            let mut window = self.window();
            q = overflow::step_into_range(&mut window, q);
            self.set_window(window);
        }
        self.carry = stepping::next_block(options.cpu, &mut self.words, self.carry != 0, q).into();
        self.unread = options.block as i32;
    }

    /// Goes where `n` outputs would lead, block by block.
    #[inline(always)]
    pub(super) fn skip_outputs(&mut self, options: Options, n: u128) {
        if n > 0 {
            let (blocks, used) = cursor_after(options.block - self.unread.max(0) as usize, options.block, n);
            (0..blocks).for_each(|_| self.advance(options));
            self.unread = (options.block - used) as i32;
        }
    }

    /// The numbers that follow the tag: the words from the newest and then the carry, each as the two halves of a
    /// double, and three integers.
    pub(super) fn saved(&self) -> [u64; SAVED] {
        let mut saved = [0; SAVED];
        let (halves, rest) = saved.split_at_mut(2 * (WORDS + 1));
        let values = self.words.into_iter().rev().chain([self.carry.into()]);
        for (to, value) in halves.as_chunks_mut().0.iter_mut().zip(values) {
            let bits = (value as i64 as f64 / ONE).to_bits();
            *to = [bits >> 32, bits & 0xffff_ffff];
        }
        rest.copy_from_slice(&[self.unread as u64, self.luxury as u64, self.q.into()]);
        saved
    }

    /// [`Self::read`] from a file. Its last number is q, which is hardly cut short if the luxury field or the
    /// default level explains it.
    pub(super) fn read_text(text: &str, block: usize) -> Result<Self> {
        let is_unexplained = |engine: &Self| ![engine.luxury, 1].map(word_steps).contains(&engine.q.into());
        RANLUX64.read_unless_cut(text, |tokens, _| Self::read(tokens, block), is_unexplained)
    }

    /// `block` is how many of a window's newest words the release delivers.
    #[inline(always)]
    fn read(fields: &mut impl Fields, block: usize) -> Result<Self> {
        let halves = fields.halves::<{ 2 * WORDS }>("randoms", 2)?;
        let randoms: [f64; WORDS] =
            std::array::from_fn(|i| f64::from_bits(halves[2 * i] << 32 | halves[2 * i + 1]));
        let carry = f64::from_bits(fields.half("carry")? << 32 | fields.half("carry")?);
        let unread = fields.int("index", FRESH..=block as i32)?;

        let mut words = [0; WORDS];
        for (i, (word, value)) in words.iter_mut().rev().zip(randoms).enumerate() {
            let integer = (value * ONE) as i64;
            let may_overflow = unread == FRESH || i >= block;
            let fits =
                if may_overflow { integer.unsigned_abs() < LIMIT } else { integer as u64 <= WORD_MASK };
            if !fits || integer as f64 != value * ONE {
                let problem = format!("found {:e}, expected k / 2^48 for an integer k below 2^48", { value });
                return Err(Error::state(&Element("randoms", i).to_string(), problem));
            }
            *word = integer as u64;
        }
        let engine = Self {
            words,
            carry: fraction_bits("carry", carry, 48, 2)? as u32,
            unread,
            luxury: fields.int("luxury", i32::MIN..=i32::MAX)?,
            q: fields.unsigned("pDiscard", i32::MAX as u64 - 12)? as u32,
        };
        refuse_fixed_point("randoms", &engine.window()).map(|()| engine)
    }
}

impl StandIn for Ranlux64Engine {
    fn seed(&mut self, call: SeedingCall, seeds: &[i64], lux: i32) -> Degenerate {
        if matches!(call, SeedingCall::Constructor | SeedingCall::DefaultConstructor) {
            self.luxury = lux;
        }
        // In CLHEP, any of 0, 1 and 2 selects the level of the constructor.
        self.q = word_steps(if (0..=2).contains(&lux) { self.luxury } else { lux }) as u32;
        self.start(Options::stand_in(), call, seeds, lux)
    }

    fn skip(&mut self, n: u64) {
        self.skip_outputs(Options::stand_in(), n.into());
    }

    fn put(&self, words: &mut [c_ulong]) {
        write_vector(&RANLUX64, self.saved(), words);
    }

    fn get(&mut self, words: &[c_ulong]) -> Result<()> {
        Self::read(&mut VectorReader::<SAVED>::new(&RANLUX64, words)?, WORDS).map(|engine| *self = engine)
    }

    fn import(&mut self, text: &str) -> Result<()> {
        Self::read_text(text, WORDS).map(|engine| *self = engine)
    }
}
