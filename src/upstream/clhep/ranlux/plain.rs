//! The plain state of `RanluxEngine` and `TRandom1`.

use std::ffi::c_ulong;

use super::signed::{SAVED, SignedWindow, byte_of, layout, stride};
use crate::error::Result;
use crate::generator::{Degenerate, Format};
use crate::kernel::Cpu;
use crate::ranlux::degeneracy::degenerate;
use crate::ranlux::plain::Ranlux;
use crate::ranlux::sequence::Sequence;
use crate::ranlux::window::{DIGITS, Window, digit};
use crate::upstream::clhep::classes::RANLUX;
use crate::upstream::clhep::stand_in::{SeedingCall, StandIn, fill_doubles};
use crate::upstream::clhep::words::{VectorReader, write_vector};
use crate::upstream::james::padded::Padded;
use crate::upstream::james::plain;

/// This bit of the cursor is set while the state holds upstream's window and no block. The bits below it count the
/// draws, and those from [`NEGATIVE_SHIFT`] up tell which digits are negative.
const HOLDS_WINDOW: u32 = 1 << 7;
const NEGATIVE_SHIFT: u32 = 8;

/// CLHEP's `RanluxEngine`, in as many bytes as the original has.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct RanluxEngine {
    /// Usually this is the current block, from which the C++ class draws without a call.
    ///
    /// To make seeding and loading cheap, it holds upstream's window instead until the next draw, and for as long as
    /// a seed's negative digits last. The cursor is then so large that the class takes the block for used up, and
    /// calls the library.
    block: Ranlux,
    p: u32,
    /// What `getLuxury()` returns, which need not be the level in force.
    luxury: i32,
}

impl RanluxEngine {
    /// The engine at the position of a sequence, with this value for `getLuxury()`.
    pub(crate) fn of(sequence: &Sequence<1>, luxury: i32) -> Self {
        let block = plain::at(sequence.window(), sequence.slot, sequence.used);
        Self { block, p: sequence.layout.p as u32, luxury }
    }

    /// The sequence at this position. No digit may be negative.
    pub(crate) fn sequence(&self) -> Sequence<1> {
        let SignedWindow { window, slot, used, .. } = self.signed();
        let mut sequence = Sequence::new(Cpu::auto_or_portable(), layout(self.p.into()));
        sequence.start([window], used);
        sequence.slot = slot;
        sequence
    }

    fn holds_window(&self) -> bool {
        self.block.cursor & HOLDS_WINDOW != 0
    }

    #[inline(always)]
    fn signed(&self) -> SignedWindow {
        let Ranlux { words, borrow, cursor, slot, .. } = self.block;
        let (window, slot, used) = if self.holds_window() {
            (Window { words, carry: borrow != 0 }, slot as usize, (cursor % HOLDS_WINDOW) as usize)
        } else {
            plain::running(&self.block, self.p.into())
        };
        SignedWindow { window, negative: cursor >> NEGATIVE_SHIFT, slot, used }
    }

    #[inline(always)]
    fn set(&mut self, SignedWindow { window, negative, slot, used }: SignedWindow) {
        let cursor = negative << NEGATIVE_SHIFT | HOLDS_WINDOW | used as u32;
        self.block = Ranlux { cursor, slot: slot as u32, ..Ranlux::new(window.words, window.carry) };
    }

    /// Replaces upstream's window by the block that it is in, unless it has negative digits. Returns whether there is one.
    #[inline(always)]
    fn has_block(&mut self) -> bool {
        #[inline(never)]
        fn from_window(engine: &mut RanluxEngine) -> bool {
            let SignedWindow { window, negative: 0, slot, used } = engine.signed() else { return false };
            engine.block = plain::at(&window, slot, used);
            true
        }
        !self.holds_window() || from_window(self)
    }

    /// The next value, which has single precision.
    #[inline]
    pub fn flat(&mut self) -> f32 {
        if self.has_block() {
            plain::next_value(&mut self.block, self.p.into())
        } else {
            self.flat_from_window()
        }
    }

    #[cold]
    fn flat_from_window(&mut self) -> f32 {
        let mut signed = self.signed();
        let output = signed.draw();
        self.set(signed);
        if signed.used == DIGITS {
            self.has_block();
        }
        Padded::<true>.f32(output)
    }

    #[inline(always)]
    fn take(&mut self, (signed, luxury, p): (SignedWindow, i32, u64)) {
        self.p = p as u32;
        self.luxury = luxury;
        self.set(signed);
    }

    /// What a draw of an `unsigned int` puts in its low byte, after it has called [`flat`](Self::flat).
    #[inline]
    pub fn low_byte(&mut self) -> u32 {
        if self.block.cursor as usize == DIGITS {
            self.block.next_block(self.p.into());
        }
        // Upstream's oldest digit is the one that the next step subtracts. Without the borrows, undoing that
        // step gives a digit that is too large by 2 at most, which seldom reaches the byte.
        let i = self.block.cursor as usize;
        let x = |k| digit(&self.block.words, k);
        let estimate = match i {
            ..10 => x(i + 4).wrapping_sub(x(i + 14) + x(i)),
            10..DIGITS => x(i - 10).wrapping_sub(x(i)),
            _ => 0,
        };
        byte_of(if estimate & 0xff >= 2 { estimate } else { self.signed().window.words[0] }) as u32
    }
}

impl StandIn for RanluxEngine {
    fn seed(&mut self, call: SeedingCall, seeds: &[i64], lux: i32) -> Degenerate {
        if matches!((call, lux), (SeedingCall::Constructor | SeedingCall::DefaultConstructor, _) | (_, 0..=4))
        {
            self.luxury = lux;
        }
        let signed = if call == SeedingCall::SetSeed {
            SignedWindow::of_seed(seeds[0])
        } else {
            SignedWindow::of_list(seeds)
        };
        self.p = stride(lux) as u32;
        self.set(signed);
        degenerate(&signed.window)
    }

    fn skip(&mut self, mut n: u64) {
        while n > 0 && !self.has_block() {
            self.flat_from_window();
            n -= 1;
        }
        if n > 0 {
            plain::skip(&mut self.block, self.p.into(), n);
        }
    }

    fn fill(&mut self, out: &mut [u64]) -> usize {
        if self.block.cursor >> NEGATIVE_SHIFT != 0 {
            return 0;
        }
        let mut sequence = self.sequence();
        let made =
            fill_doubles(Cpu::auto_or_portable(), &Padded::<true>, out, |piece| sequence.generate(piece));
        self.block = plain::at(sequence.window(), sequence.slot, sequence.used);
        made
    }

    fn put(&self, words: &mut [c_ulong]) {
        write_vector(&RANLUX, self.signed().saved(self.luxury, self.p.into()), words);
    }

    fn get(&mut self, words: &[c_ulong]) -> Result<()> {
        SignedWindow::read(&mut VectorReader::<SAVED>::new(&RANLUX, words)?).map(|saved| self.take(saved))
    }

    fn import(&mut self, text: &str) -> Result<()> {
        SignedWindow::read_text(text).map(|saved| self.take(saved))
    }
}
