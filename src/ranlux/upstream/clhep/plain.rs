//! The plain state of `RanluxEngine` and `TRandom1`.

use std::ffi::c_ulong;

use super::ring::{ROOT_NAME, Ring, SAVED, TEXT, byte_of, stride};
use crate::checkpoint::Writer;
use crate::clhep_words::{RootStandIn, Route, StandIn, Words, open_checkpoint};
use crate::error::Result;
use crate::generator::{Degenerate, Format};
use crate::ranlux::checkpoint::{read_window, save_window};
use crate::ranlux::plain::Ranlux;
use crate::ranlux::soundness::degenerate;
use crate::ranlux::upstream::INT;
use crate::ranlux::upstream::james::padded::Padded;
use crate::ranlux::upstream::james::{level, plain};
use crate::ranlux::window::{DIGITS, Window, digit};

/// The bits of the cursor that count draws.
const COUNT_BITS: u32 = 8;

/// CLHEP's `RanluxEngine`, in as many bytes as the original has.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct RanluxEngine {
    /// The current block. While a seed's negative digits last, it is upstream's window instead, and the cursor
    /// has their mask above its count. An inlined draw then takes the block for used up, and calls the library.
    block: Ranlux,
    p: u32,
    /// What `getLuxury()` returns, which need not be the level in force.
    luxury: i32,
}

impl RanluxEngine {
    fn has_negative_digits(&self) -> bool {
        self.block.cursor >> COUNT_BITS != 0
    }

    fn ring(&self) -> Ring {
        let Ranlux { words, borrow, cursor, slot, .. } = self.block;
        let (window, slot, used) = if self.has_negative_digits() {
            (Window { words, carry: borrow != 0 }, slot as usize, cursor as usize % (1 << COUNT_BITS))
        } else {
            plain::running(&self.block, self.p.into())
        };
        Ring { window, negative: cursor >> COUNT_BITS, slot, used }
    }

    fn set(&mut self, Ring { window, negative, slot, used }: Ring) {
        self.block = if negative == 0 {
            plain::at(&window, slot, used)
        } else {
            let cursor = negative << COUNT_BITS | used as u32;
            Ranlux { cursor, slot: slot as u32, ..Ranlux::new(window.words, window.carry) }
        };
    }

    /// The next value, which has single precision.
    #[inline]
    pub fn flat(&mut self) -> f32 {
        if self.has_negative_digits() {
            return self.flat_from_ring();
        }
        plain::next_value(&mut self.block, self.p.into())
    }

    #[cold]
    fn flat_from_ring(&mut self) -> f32 {
        let mut ring = self.ring();
        let output = ring.draw();
        self.set(ring);
        Padded::<true>.f32(output)
    }

    /// What a draw of an `unsigned int` puts in its low byte, after it has called [`flat`](Self::flat).
    #[inline]
    pub fn low_byte(&mut self) -> u32 {
        if self.block.cursor as usize == DIGITS {
            self.block.next_block(self.p.into());
        }
        // Upstream's oldest digit is the one that the next step subtracts. Without the borrows, undoing that
        // step gives a digit that is too large by 2 at most, which seldom reaches the byte.
        let (i, x) = (self.block.cursor as usize, |i| digit(&self.block.words, i));
        let estimate = match i {
            ..10 => x(i + 4).wrapping_sub(x(i + 14) + x(i)),
            10..DIGITS => x(i - 10).wrapping_sub(x(i)),
            _ => 0,
        };
        byte_of(if estimate & 0xff >= 2 { estimate } else { self.ring().window.words[0] }) as u32
    }
}

impl StandIn for RanluxEngine {
    fn seed(&mut self, route: Route, seeds: &[i64], lux: i32) -> Degenerate {
        if matches!((route, lux), (Route::Constructor | Route::DefaultConstructor, _) | (_, 0..=4)) {
            self.luxury = lux;
        }
        let ring = if route == Route::SetSeed { Ring::of_seed(seeds[0]) } else { Ring::of_list(seeds) };
        self.p = stride(lux) as u32;
        self.set(ring);
        degenerate(&ring.window)
    }

    fn skip(&mut self, mut n: u64) {
        while n > 0 && self.has_negative_digits() {
            self.flat_from_ring();
            n -= 1;
        }
        if n > 0 {
            plain::skip(&mut self.block, self.p.into(), n);
        }
    }

    fn put(&self, words: &mut [c_ulong]) {
        Words::write(TEXT.tag, self.ring().saved(self.luxury, self.p.into()), words);
    }

    fn get(&mut self, words: &[c_ulong]) -> Result<()> {
        let (ring, luxury, p) = Ring::read(&mut Words::<SAVED>::after(TEXT.tag, words)?)?;
        (self.p, self.luxury) = (p as u32, luxury);
        self.set(ring);
        Ok(())
    }
}

/// ROOT's seeds are unsigned, so its digits are never negative.
impl RootStandIn for RanluxEngine {
    fn checkpoint(&self) -> String {
        let (ring, mut fields) =
            (self.ring(), Writer::new(&format!("{ROOT_NAME}:luxury={}", level(self.p.into()))));
        save_window(&mut fields, &ring.window);
        fields.number("used", ring.used as u64);
        fields.finish()
    }

    fn restore(&mut self, checkpoint: &str) -> Result<()> {
        let (spec, mut fields) = open_checkpoint(checkpoint, ROOT_NAME)?;
        let lux = spec.integer("luxury", INT)?.unwrap_or(3) as i32;
        let (window, used) = (read_window(&mut fields, false)?, fields.number("used", 0..=DIGITS as u64)?);
        fields.end()?;
        (self.block, self.p, self.luxury) = (plain::at(&window, 0, used as usize), stride(lux) as u32, lux);
        Ok(())
    }
}
