//! The state of CLHEP's `HepJamesRandom`, with a block of draws made ahead, in less room than upstream's doubles.
//!
//! The window stands at the end of the block, so saving has to take back one step for each unread draw. That would
//! go wrong if a dropped zero lay among those steps. So near a zero, a block has only one draw.

use std::ffi::c_ulong;
use std::mem::MaybeUninit;

use super::{NUMBERS, WIDTH, default_seed, from_numbers, read_state, table_seed, to_numbers};
use crate::error::Result;
use crate::kernel::{Cpu, cast};
use crate::ranmar::jump::{rewind, skip};
use crate::ranmar::lanes::{self, Fractions, GRAIN, Outputs, until_a_zero};
use crate::ranmar::ring::Ring;
use crate::ranmar::seeding::seeded;
use crate::ranmar::window::{SPARE_BYTE, WORDS, Window};
use crate::text::decode;
use crate::upstream::clhep::classes::JAMES;
use crate::upstream::clhep::words::{VectorReader, write_vector};

const BLOCK: usize = 96;
const UNSIGNED: Outputs = Outputs { spare: SPARE_BYTE };

/// An engine whose caller reads `draws[cursor]`, after [`Ranmar::next_block`] if the cursor is at the end.
#[repr(C)]
pub struct Ranmar {
    /// Each is the `unsigned int`, whose top 24 bits are those of `flat`.
    draws: [u32; BLOCK],
    cursor: u32,
    /// The top halves of the window's words.
    words: [u32; WORDS],
    c: u32,
    j: u32,
}

impl Ranmar {
    /// The length of the vector that `put()` gives.
    pub const WORDS: usize = 1 + NUMBERS;

    /// `setSeed`.
    pub fn new(seed: i64) -> Self {
        Self::at(&seeded(seed.unsigned_abs(), WIDTH))
    }

    /// The seed of `HepJamesRandom(row, column)`.
    pub fn table_seed(row: i32, column: i32) -> u32 {
        table_seed(row, column)
    }

    /// The seed of the default-constructed engine that has `n` before it.
    pub fn default_seed(n: u32) -> u32 {
        default_seed(n)
    }

    fn at(window: &Window) -> Self {
        let mut engine = Self { draws: [0; BLOCK], cursor: BLOCK as u32, words: [0; WORDS], c: 0, j: 0 };
        engine.set_window(window);
        // With a block ready, the first draw costs no more in each copy of this state than in upstream's.
        engine.try_whole_block();
        engine
    }

    #[inline(always)]
    fn window(&self) -> Window {
        Window { words: std::array::from_fn(|k| u64::from(self.words[k]) << 32), c: self.c, j: self.j }
    }

    #[inline(always)]
    fn set_window(&mut self, window: &Window) {
        top_halves(&window.words, &mut self.words);
        self.c = window.c;
        self.j = window.j;
    }

    fn window_at_cursor(&self) -> Window {
        let mut window = self.window();
        rewind(&mut window, BLOCK - self.cursor as usize);
        window
    }

    /// Makes more draws, once all have been read. The caller then reads at least one.
    pub fn next_block(&mut self) {
        if !self.try_whole_block() {
            // A block has one draw, until the zero is behind.
            let mut window = self.window();
            self.draws[BLOCK - 1] = (lanes::draw(&mut window, UNSIGNED) >> 32) as u32;
            self.cursor = BLOCK as u32 - 1;
            self.set_window(&window);
        }
    }

    /// This changes nothing if one of the steps gives a zero.
    fn try_whole_block(&mut self) -> bool {
        let mut window = self.window();
        let mut outputs = [0; BLOCK];
        let whole = until_a_zero(Cpu::auto_or_portable(), &mut window, UNSIGNED, &mut outputs) == BLOCK;
        if whole {
            top_halves(&outputs, &mut self.draws);
            self.cursor = 0;
            self.set_window(&window);
        }
        whole
    }

    /// `flatArray`.
    pub fn fill(&mut self, mut out: &mut [MaybeUninit<f64>]) {
        loop {
            let unread = &self.draws[self.cursor as usize..];
            let (front, rest) = out.split_at_mut(unread.len().min(out.len()));
            for (value, draw) in front.iter_mut().zip(unread) {
                value.write(f64::from((draw >> (32 - WIDTH)) as i32) / f64::from(1 << WIDTH));
            }
            self.cursor += front.len() as u32;
            let direct = if rest.len() < BLOCK { 0 } else { rest.len() - rest.len() % GRAIN };
            let (direct, rest) = rest.split_at_mut(direct);
            if !direct.is_empty() {
                let mut window = self.window();
                let words = cast::floats_as_words(cast::initialised(direct));
                lanes::fill(Cpu::auto_or_portable(), &mut window, Fractions, words);
                self.set_window(&window);
            }
            if rest.is_empty() {
                return;
            }
            self.next_block();
            out = rest;
        }
    }

    /// Goes where `n` draws would lead.
    pub fn skip(&mut self, n: u64) {
        let mut window = self.window_at_cursor();
        skip(Cpu::auto_or_portable(), &mut window, n.into());
        *self = Self::at(&window);
    }

    /// `put()`.
    pub fn put(&self) -> [c_ulong; Self::WORDS] {
        let numbers = to_numbers(&Ring::of(&self.window_at_cursor()));
        let mut vector = [0; Self::WORDS];
        write_vector(&JAMES, numbers, &mut vector);
        vector
    }

    /// `getState` of a vector, whose tag it does not read. A refused one changes nothing.
    pub fn get(&mut self, words: &[c_ulong]) -> Result<()> {
        let numbers = VectorReader::<NUMBERS>::with_any_tag(words)?.all();
        *self = Self::at(&from_numbers(&numbers).window(WIDTH)?);
        Ok(())
    }

    /// `restoreStatus` of a file's content, or a state from a stream. It returns the seed that an old one holds.
    /// A refused one changes nothing.
    pub fn restore(&mut self, state: &[u8]) -> Result<Option<i64>> {
        let (ring, seed) = read_state(&decode(state))?;
        *self = Self::at(&ring.window(WIDTH)?);
        Ok(seed)
    }
}

#[inline(always)]
fn top_halves<const N: usize>(words: &[u64; N], halves: &mut [u32; N]) {
    halves.iter_mut().zip(words).for_each(|(half, word)| *half = (word >> 32) as u32);
}
