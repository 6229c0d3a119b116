//! The plain state of `RanluxEngine` and `TRandom1`.

use std::ffi::c_ulong;

use super::ring::{ROOT_NAME, SAVED, SignedWindow, TEXT, byte_of, layout, stride};
use crate::error::Result;
use crate::generator::{Degenerate, Format};
use crate::kernel::Cpu;
use crate::ranlux::checkpoint::{read_window, save_window};
use crate::ranlux::degeneracy::degenerate;
use crate::ranlux::plain::Ranlux;
use crate::ranlux::sequence::Sequence;
use crate::ranlux::window::{DIGITS, Window, digit};
use crate::seed::INT;
use crate::text::checkpoint::Writer;
use crate::upstream::clhep::words::{
    RootStandIn, SeedingCall, StandIn, Words, fill_doubles, open_checkpoint,
};
use crate::upstream::james::padded::Padded;
use crate::upstream::james::{level, plain};

/// Marks the cursor of a state that holds upstream's window. Below it is the count of draws, and from
/// [`NEGATIVE_SHIFT`] up are the marks of negative digits.
const AS_RING: u32 = 1 << 7;
const NEGATIVE_SHIFT: u32 = 8;

/// CLHEP's `RanluxEngine`, in as many bytes as the original has.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct RanluxEngine {
    /// The current block, or else upstream's window: from seeding or loading to the next draw, and while a seed's
    /// negative digits last. An inlined draw then takes the block for used up, and calls the library.
    block: Ranlux,
    p: u32,
    /// What `getLuxury()` returns, which need not be the level in force.
    luxury: i32,
}

impl RanluxEngine {
    fn holds_ring(&self) -> bool {
        self.block.cursor & AS_RING != 0
    }

    #[inline(always)]
    fn ring(&self) -> SignedWindow {
        let Ranlux { words, borrow, cursor, slot, .. } = self.block;
        let (window, slot, used) = if self.holds_ring() {
            (Window { words, carry: borrow != 0 }, slot as usize, (cursor % AS_RING) as usize)
        } else {
            plain::running(&self.block, self.p.into())
        };
        SignedWindow { window, negative: cursor >> NEGATIVE_SHIFT, slot, used }
    }

    #[inline(always)]
    fn set(&mut self, SignedWindow { window, negative, slot, used }: SignedWindow) {
        let cursor = negative << NEGATIVE_SHIFT | AS_RING | used as u32;
        self.block = Ranlux { cursor, slot: slot as u32, ..Ranlux::new(window.words, window.carry) };
    }

    /// Makes the block that the ring is in, unless the ring has negative digits. Returns whether there is one.
    #[inline(always)]
    fn has_block(&mut self) -> bool {
        #[inline(never)]
        fn from_ring(engine: &mut RanluxEngine) -> bool {
            let SignedWindow { window, negative: 0, slot, used } = engine.ring() else { return false };
            engine.block = plain::at(&window, slot, used);
            true
        }
        !self.holds_ring() || from_ring(self)
    }

    /// The next value, which has single precision.
    #[inline]
    pub fn flat(&mut self) -> f32 {
        if self.has_block() {
            plain::next_value(&mut self.block, self.p.into())
        } else {
            self.flat_from_ring()
        }
    }

    #[cold]
    fn flat_from_ring(&mut self) -> f32 {
        let mut ring = self.ring();
        let output = ring.draw();
        self.set(ring);
        if ring.used == DIGITS {
            self.has_block();
        }
        Padded::<true>.f32(output)
    }

    #[inline(always)]
    fn take(&mut self, (ring, luxury, p): (SignedWindow, i32, u64)) {
        self.p = p as u32;
        self.luxury = luxury;
        self.set(ring);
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
        byte_of(if estimate & 0xff >= 2 { estimate } else { self.ring().window.words[0] }) as u32
    }
}

impl StandIn for RanluxEngine {
    fn seed(&mut self, seeding: SeedingCall, seeds: &[i64], lux: i32) -> Degenerate {
        if matches!(
            (seeding, lux),
            (SeedingCall::Constructor | SeedingCall::DefaultConstructor, _) | (_, 0..=4)
        ) {
            self.luxury = lux;
        }
        let ring = if seeding == SeedingCall::SetSeed {
            SignedWindow::of_seed(seeds[0])
        } else {
            SignedWindow::of_list(seeds)
        };
        self.p = stride(lux) as u32;
        self.set(ring);
        degenerate(&ring.window)
    }

    fn skip(&mut self, mut n: u64) {
        while n > 0 && !self.has_block() {
            self.flat_from_ring();
            n -= 1;
        }
        if n > 0 {
            plain::skip(&mut self.block, self.p.into(), n);
        }
    }

    fn fill(&mut self, out: &mut [u64]) -> usize {
        let SignedWindow { window, negative: 0, slot, used } = self.ring() else { return 0 };
        let cpu = Cpu::auto_or_portable();
        let mut sequence = Sequence::<1>::new(cpu, layout(self.p.into()));
        sequence.start([window], used);
        sequence.slot = slot;
        let made = fill_doubles(cpu, &Padded::<true>, out, |piece| sequence.generate(piece));
        self.block = plain::at(sequence.window(), sequence.slot, sequence.used);
        made
    }

    fn put(&self, words: &mut [c_ulong]) {
        Words::write(TEXT.tag, self.ring().saved(self.luxury, self.p.into()), words);
    }

    fn get(&mut self, words: &[c_ulong]) -> Result<()> {
        SignedWindow::read(&mut Words::<SAVED>::after(TEXT.tag, words)?).map(|saved| self.take(saved))
    }

    fn import(&mut self, text: &str) -> Result<()> {
        TEXT.read(text, |tokens| SignedWindow::read(tokens)).map(|saved| self.take(saved))
    }
}

/// ROOT's seeds are unsigned, so its digits are never negative.
impl RootStandIn for RanluxEngine {
    fn checkpoint(&self) -> String {
        let ring = self.ring();
        let mut fields = Writer::new(&format!("{ROOT_NAME}:luxury={}", level(self.p.into())));
        save_window(&mut fields, &ring.window);
        fields.number("used", ring.used as u64);
        fields.finish()
    }

    fn restore(&mut self, checkpoint: &str) -> Result<()> {
        let (spec, mut fields) = open_checkpoint(checkpoint, ROOT_NAME)?;
        let lux = spec.integer("luxury", INT)?.unwrap_or(3) as i32;
        let window = read_window(&mut fields, false)?;
        let used = fields.number("used", 0..=DIGITS as u64)?;
        fields.end()?;
        self.block = plain::at(&window, 0, used as usize);
        self.p = stride(lux) as u32;
        self.luxury = lux;
        Ok(())
    }
}
