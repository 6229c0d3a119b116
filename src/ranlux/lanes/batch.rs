//! A window in each lane: in registers while a kernel runs, and in memory between its calls.

use crate::kernel::{Lanes, Words};
use crate::ranlux::window::{TAP, WORD_MASK, WORDS, Window};

pub(in crate::ranlux) const MAX_LANES: usize = 8;

/// A window in each lane of `W`.
#[derive(Clone, Copy)]
pub(crate) struct Windows<W> {
    pub words: [W; WORDS],
    /// 0 or 1.
    pub carry: W,
}

impl<W: Words> Windows<W> {
    /// [`Window::with_derived_carry`] in each lane, and a vector that is negative where the top words do not decide the carry.
    #[inline(always)]
    pub fn with_derived_carry<L: Lanes<Words = W>>(lanes: L, words: [W; WORDS]) -> (Self, W) {
        let below_tap = words[TAP - 1];
        let newest = words[WORDS - 1];
        (Self { words, carry: (below_tap - newest) >> 63 }, (below_tap ^ newest) - lanes.splat(1))
    }

    #[inline(always)]
    pub fn splat<L: Lanes<Words = W>>(lanes: L, window: &Window) -> Self {
        let carry = lanes.splat(window.carry.into());
        let mut words = [carry; WORDS];
        for (vector, &word) in words.iter_mut().zip(&window.words) {
            *vector = lanes.splat(word);
        }
        Self { words, carry }
    }

    /// [`Window::lcg`] in each lane, with `centre` added to every word. The last word holds all that is left.
    #[inline(always)]
    pub fn lcg<L: Lanes<Words = W>>(&self, lanes: L, centre: u64) -> [W; WORDS] {
        // Adding B − 1 to every word and 1 to the lowest keeps the sums positive. It adds B^12, which the last
        // word gives back.
        let w = &self.words;
        let mask = lanes.splat(WORD_MASK);
        let mut x = *w;
        let mut carry = self.carry + lanes.splat(1);
        for i in 0..WORDS {
            let sum = w[i] + lanes.splat(WORD_MASK + centre);
            let sum = if i + TAP < WORDS { sum - w[i + TAP] } else { sum } + carry;
            x[i] = if i < WORDS - 1 { sum & mask } else { sum - lanes.splat(1 << 48) };
            carry = sum >> 48;
        }
        x
    }
}

/// [`Windows`] in memory: a row for each word, and one for the carry.
#[derive(Clone)]
#[repr(align(64))]
pub(crate) struct Batch([[u64; MAX_LANES]; WORDS + 1]);

impl Batch {
    pub const EMPTY: Self = Self([[0; MAX_LANES]; WORDS + 1]);

    #[inline(always)]
    pub fn set(&mut self, lane: usize, window: &Window) {
        self.0.iter_mut().zip(window.words).for_each(|(row, word)| row[lane] = word);
        self.0[WORDS][lane] = window.carry.into();
    }

    #[inline(always)]
    pub fn window(&self, lane: usize) -> Window {
        Window { words: std::array::from_fn(|i| self.0[i][lane]), carry: self.0[WORDS][lane] == 1 }
    }

    #[inline(always)]
    pub(super) fn load<L: Lanes>(&self, lanes: L) -> Windows<L::Words> {
        let carry = lanes.load(&self.0[WORDS]);
        let mut words = [carry; WORDS];
        for (word, row) in words.iter_mut().zip(&self.0) {
            *word = lanes.load(row);
        }
        Windows { words, carry }
    }

    #[inline(always)]
    pub(super) fn store<W: Words>(&mut self, windows: Windows<W>) {
        for (word, row) in windows.words.into_iter().zip(&mut self.0) {
            word.store(row);
        }
        windows.carry.store(&mut self.0[WORDS]);
    }
}
