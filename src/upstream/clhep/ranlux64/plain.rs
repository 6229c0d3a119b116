//! `Ranlux64Engine`'s state, with its seeding and its saved words.

use std::ffi::c_ulong;

use super::overflow::{self, LIMIT, overflows};
use super::stepping;
use crate::error::{Error, Result};
use crate::generator::Degenerate;
use crate::ranlux::sequence::cursor_after;
use crate::ranlux::soundness::{degenerate, refuse_fixed_point};
use crate::ranlux::window::{Block, DIGITS, WORD_MASK, WORDS, Window};
use crate::upstream::clhep::seed_list::table_from_list;
use crate::upstream::clhep::text::ClhepText;
use crate::upstream::clhep::words::{Element, Fields, Route, StandIn, Words};
use crate::upstream::james::seeding::{congruential, table};
use crate::upstream::luscher::WORD_STEPS;
use crate::upstream::rings::fraction_bits;

pub(super) const TEXT: ClhepText = ClhepText { class: "Ranlux64Engine", tag: 4_010_409_557, uvec: true };

/// The numbers of a saved state, after its tag.
const SAVED: usize = 2 * (WORDS + 1) + 3;
const ONE: f64 = (1u64 << 48) as f64;

/// The q that a luxury argument selects.
pub(super) fn word_steps(lux: i32) -> u64 {
    match lux {
        0..=2 => WORD_STEPS[lux as usize],
        12.. => lux as u64 - 12,
        _ => WORD_STEPS[1],
    }
}

/// The seeded window, and the dozens that follow.
pub(super) fn seeded(route: Route, seeds: &[i64], lux: i32) -> (Window, u64) {
    let g = if route == Route::SetSeed {
        let seed = seeds[0] as u64;
        let mut g = table(congruential((seed as u32).into()));
        g[0] ^= seed >> 32 & 0xffff;
        g[2] ^= seed >> 48;
        g
    } else {
        table_from_list(seeds, |seed| (seed as u32).into())
    };
    let words: Block = std::array::from_fn(|k| (g[DIGITS - 2 - 2 * k] << 17) + (g[DIGITS - 1 - 2 * k] >> 15));
    let dozens = match route {
        Route::Constructor => (2 * i64::from(lux) + 1).max(0) as u64,
        Route::DefaultConstructor => 8,
        Route::SetSeed | Route::SetSeeds => 0,
    };
    (Window { words, carry: words[0] == 0 }, dozens)
}

/// Makes the `q` word steps of a block, on words of 48 bits that are held elsewhere, oldest first.
#[inline]
pub fn ranlux64_next_block(words: &mut [u64; 12], carry: &mut bool, q: u64) {
    let mut window = Window { words: *words, carry: *carry };
    stepping::next_block(&mut window, q);
    (*words, *carry) = (window.words, window.carry);
}

/// CLHEP's `Ranlux64Engine`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Ranlux64Engine {
    /// The block, oldest word first.
    pub(super) words: Block,
    pub(super) carry: u32,
    /// The newest words that are still to be drawn, or −1 before the first block.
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

    /// Replaces the block by the next one, all of which is unread.
    pub fn next_block(&mut self) {
        let (mut window, mut q) = (self.window(), self.q.into());
        if self.unread < 0 && overflows(&window) {
            q = overflow::settle(&mut window, q);
        }
        stepping::next_block(&mut window, q);
        (self.words, self.carry, self.unread) = (window.words, window.carry.into(), WORDS as i32);
    }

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

    /// `block` is how many of a window's newest words the release delivers.
    #[inline(always)]
    pub(super) fn read(fields: &mut impl Fields, block: usize) -> Result<Self> {
        let halves = fields.halves::<{ 2 * WORDS }>("randoms", 2)?;
        let randoms: [f64; WORDS] =
            std::array::from_fn(|i| f64::from_bits(halves[2 * i] << 32 | halves[2 * i + 1]));
        let carry = f64::from_bits(fields.half("carry")? << 32 | fields.half("carry")?);
        let unread = fields.int("index", -1..=block as i32)?;

        let mut words = [0; WORDS];
        for (i, (word, value)) in words.iter_mut().rev().zip(randoms).enumerate() {
            let (integer, may_overflow) = ((value * ONE) as i64, unread < 0 || i >= block);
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
    fn seed(&mut self, route: Route, seeds: &[i64], lux: i32) -> Degenerate {
        if matches!(route, Route::Constructor | Route::DefaultConstructor) {
            self.luxury = lux;
        }
        // In CLHEP, any of 0, 1 and 2 selects the level of the constructor.
        self.q = word_steps(if (0..=2).contains(&lux) { self.luxury } else { lux }) as u32;
        let (mut window, mut dozens) = seeded(route, seeds, lux);
        let warning = degenerate(&window);
        if overflows(&window) {
            dozens = overflow::dozens(&mut window, dozens);
        }
        if dozens > 0 {
            stepping::dozens(&mut window, dozens);
        }
        (self.words, self.carry, self.unread) = (window.words, window.carry.into(), -1);
        warning
    }

    fn skip(&mut self, n: u64) {
        if n > 0 {
            let (blocks, used) = cursor_after(WORDS - self.unread.max(0) as usize, WORDS, n.into());
            (0..blocks).for_each(|_| self.next_block());
            self.unread = (WORDS - used) as i32;
        }
    }

    fn put(&self, words: &mut [c_ulong]) {
        Words::write(TEXT.tag, self.saved(), words);
    }

    fn get(&mut self, words: &[c_ulong]) -> Result<()> {
        Self::read(&mut Words::<SAVED>::after(TEXT.tag, words)?, WORDS).map(|engine| *self = engine)
    }

    fn import(&mut self, text: &str) -> Result<()> {
        TEXT.read(text, |tokens| Self::read(tokens, WORDS)).map(|engine| *self = engine)
    }
}
