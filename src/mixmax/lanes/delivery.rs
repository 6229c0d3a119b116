//! How the words of the lanes reach the caller: checked, perhaps made doubles, and transposed.
//!
//! The lanes leave their words only partly reduced, and not in the way that upstream does. A folded word from 3
//! to p − 1 is nevertheless both the residue and upstream's word. So the delivery only has to notice the others,
//! and the caller then does the work again by the scalar step.

use crate::kernel::{Cpu, Kernel, Lanes, Words};
use crate::mixmax::matrix::AMBIGUOUS;
use crate::mixmax::residue::BITS;

/// The words this close to 2^61 round to 1.0. They are noticed too, since Boost throws such a double away.
const MARGIN: u64 = 1 << (BITS - 54);

/// A rule for doubles: some low bits of the word are dropped, and the rest is rounded to nearest, over 2^61.
#[derive(Clone, Copy)]
pub struct Doubles {
    /// The bits that are dropped from the first output of a block, and from the others.
    dropped: [u32; 2],
}

impl Doubles {
    pub const ROUNDED: Self = Self::truncated(BITS, BITS);

    /// Whether the lanes of `cpu` make doubles. Portable ones have no registers to spare, and leave that to a
    /// pass of its own.
    pub fn suit(cpu: Cpu) -> bool {
        cpu.kernel() > Kernel::Portable
    }

    /// Keeps that many top bits of the `first` output of each block, and of the `others`.
    pub const fn truncated(first: u32, others: u32) -> Self {
        Self { dropped: [(1 << (BITS - first)) - 1, (1 << (BITS - others)) - 1] }
    }
}

pub struct Delivery<L: Lanes> {
    lanes: L,
    /// With no rule, the words are delivered as they are.
    doubles: Option<Doubles>,
    seen: L::Words,
    /// Whether a word from scalar code was in doubt.
    doubted: bool,
}

impl<L: Lanes> Delivery<L> {
    #[inline(always)]
    pub fn new(lanes: L, doubles: Option<Doubles>) -> Self {
        Self { lanes, doubles, seen: lanes.splat(if L::MIN_HALVES { u64::MAX } else { 0 }), doubted: false }
    }

    /// Writes four successive words of lane l to `to[l * stride..]`.
    #[inline(always)]
    pub fn four(&mut self, mut words: [L::Words; 4], begins_block: bool, to: &mut [u64], stride: usize) {
        let lanes = self.lanes;
        for word in words {
            self.see(word);
        }
        if let Some(Doubles { dropped: [first, others] }) = self.doubles.filter(|_| !L::PORTABLE) {
            let [a, b, c, d] = words;
            let first = if begins_block { first } else { others };
            words = [
                double(lanes, a, first),
                double(lanes, b, others),
                double(lanes, c, others),
                double(lanes, d, others),
            ];
        }
        lanes.store_transposed(words, to, stride);
    }

    /// Writes the first words of a block, which scalar code has made, as they are.
    #[inline(always)]
    pub fn head(&mut self, words: &[u64], to: &mut [u64]) {
        for (to, &word) in to.iter_mut().zip(words) {
            self.doubted |= !(AMBIGUOUS..(1 << BITS) - MARGIN).contains(&word);
            *to = word;
        }
    }

    /// A word to be noticed, plus the margin, has a small low half. So has one other word in 2^25, which is a
    /// harmless false alarm. Where that minimum is dear, the bits above the 61st tell instead.
    #[inline(always)]
    fn see(&mut self, words: L::Words) {
        let raised = words + self.lanes.splat(MARGIN);
        self.seen = if L::MIN_HALVES {
            self.seen.min_halves(raised)
        } else {
            self.seen | raised | (words - self.lanes.splat(AMBIGUOUS))
        };
    }

    /// Whether every word so far is certain to be the one that the scalar step gives.
    #[inline(always)]
    pub fn is_exact(&self) -> bool {
        let Self { lanes, seen, .. } = *self;
        let alarms = if L::MIN_HALVES {
            // A folded word is at most 2^61 + 6.
            (seen & lanes.splat(u32::MAX.into())) - lanes.splat(MARGIN + 7)
        } else {
            lanes.splat(0) - (seen >> BITS)
        };
        !(alarms.any_negative() || self.doubted)
    }
}

#[inline(always)]
fn double<L: Lanes>(lanes: L, words: L::Words, dropped: u32) -> L::Words {
    lanes.as_words(lanes.fractions(words & lanes.splat(!u64::from(dropped)), BITS))
}
