//! The state of CLHEP's `RanecuEngine`, and nothing more.
//!
//! `getSeeds()` gives programs a pointer to the pair in use, through which they watch it change. So no draw is made
//! ahead, and the pairs are C's `long`.

use std::ffi::{c_long, c_ulong};
use std::mem::MaybeUninit;

use super::seeding;
use super::{from_fields, read_state};
use crate::error::Result;
use crate::kernel::{Cpu, cast};
use crate::ranecu::jump::jump;
use crate::ranecu::lanes::fill_flats;
use crate::ranecu::pair::{Pair, flat};
use crate::ranecu::step::draw;
use crate::text::decode;
use crate::upstream::clhep::classes::RANECU;
use crate::upstream::clhep::seed_table::{self, ROWS, TABLE};
use crate::upstream::clhep::words::{Fields, VectorReader, write_vector};

/// All of an engine's pairs, and the index of the one in use.
#[repr(C)]
pub struct Ranecu {
    pairs: [[c_long; 2]; ROWS],
    index: u32,
}

impl Ranecu {
    /// The length of the vector that `put()` gives.
    pub const WORDS: usize = 1 + RANECU.numbers;

    /// `RanecuEngine(n)`.
    #[inline]
    pub fn new(n: i32) -> Self {
        let mut engine = Self::flipped([seed_table::flips_of_seed(n); 2], seed_table::row(n.into()));
        engine.set_pair(seeding::constructed(n));
        engine
    }

    /// The default-constructed engine that has `n` before it.
    #[inline]
    pub fn nth(n: u32) -> Self {
        Self::flipped([0, seed_table::flips_of_count(n)], seed_table::row(n.into()))
    }

    /// The whole table with these bits flipped in every pair, as a constructor leaves it.
    #[inline]
    fn flipped(flips: Pair, row: usize) -> Self {
        let pairs = std::array::from_fn(|k| [0, 1].map(|i| (TABLE[k][i] ^ flips[i]) as c_long));
        Self { pairs, index: row as u32 }
    }

    #[inline(always)]
    fn pair(&self) -> Pair {
        self.pairs[self.index as usize].map(|x| x as u32)
    }

    #[inline(always)]
    fn set_pair(&mut self, pair: Pair) {
        self.pairs[self.index as usize] = pair.map(|x| x as c_long);
    }

    /// `setIndex`.
    #[inline]
    pub fn set_index(&mut self, n: i64) {
        self.index = seed_table::row(n) as u32;
    }

    /// `setSeed`.
    #[inline]
    pub fn set_seed(&mut self, n: i64, k: i32) {
        self.set_index(n);
        self.set_pair(seeding::set_seed(n, k));
    }

    /// `setSeeds`, where the index −1 means the one in use.
    #[inline]
    pub fn set_seeds(&mut self, seeds: [i64; 2], index: i32) {
        if index != -1 {
            self.set_index(index.into());
        }
        self.set_pair(seeding::set_seeds(seeds));
    }

    /// The conversion to `unsigned int`.
    #[inline(always)]
    pub fn unsigned(&mut self) -> u32 {
        let mut pair = self.pair();
        let output = draw(&mut pair);
        self.set_pair(pair);
        output
    }

    /// `flat`.
    #[inline(always)]
    pub fn flat(&mut self) -> f64 {
        flat(self.unsigned())
    }

    /// `flatArray`.
    #[inline]
    pub fn fill(&mut self, out: &mut [MaybeUninit<f64>]) {
        /// Below this length single steps are done before the lanes have begun.
        const SHORT: usize = 8;
        let mut pair = self.pair();
        if out.len() < SHORT {
            out.fill_with(|| MaybeUninit::new(flat(draw(&mut pair))));
        } else {
            fill_flats(Cpu::auto_or_portable(), &mut pair, cast::floats_as_words(cast::initialised(out)));
        }
        self.set_pair(pair);
    }

    /// Goes where `n` draws would lead.
    pub fn skip(&mut self, n: u64) {
        self.set_pair(jump(self.pair(), n.into()));
    }

    /// `put()`.
    #[inline]
    pub fn put(&self) -> [c_ulong; Self::WORDS] {
        let [u, v] = self.pair();
        let mut vector = [0; Self::WORDS];
        write_vector(&RANECU, [self.index, u, v].map(u64::from), &mut vector);
        vector
    }

    /// `getState` of a vector, whose tag it does not read. A refused one changes nothing.
    #[inline]
    pub fn get(&mut self, words: &[c_ulong]) -> Result<()> {
        let mut vector = VectorReader::<{ RANECU.numbers }>::with_any_tag(words)?;
        let state = from_fields(|field, most| vector.unsigned(field, most))?;
        self.resume(state);
        Ok(())
    }

    /// `restoreStatus` of a file's content, or a state from a stream. A refused one changes nothing.
    pub fn restore(&mut self, state: &[u8]) -> Result<()> {
        read_state(&decode(state)).map(|state| self.resume(state))
    }

    #[inline(always)]
    fn resume(&mut self, (row, pair): (usize, Pair)) {
        self.index = row as u32;
        self.set_pair(pair);
    }
}
