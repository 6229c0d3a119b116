//! James's conversion, which CLHEP and ROOT have copied.
//!
//! A value is a digit over 2^24. A small digit would leave most of a float's bits 0, so an older digit is appended
//! to it as *padding*. An output holds the digit in its low 24 bits, and the padding, if any, in the next 24.

use crate::generator::{Bits, Format, one_and};
use crate::ranlux::window::DIGIT_MASK;

/// A digit below this has too few bits to fill a float, and is padded.
pub(crate) const SHORT: u64 = 1 << 12;

/// The digit and its padding as a fraction of 48 bits, which is never 0.
#[inline(always)]
fn exact(output: u64) -> f64 {
    let least = Bits::<48>.f64(1);
    let bits = (output & DIGIT_MASK) << 24 | output >> 24 & DIGIT_MASK;
    // A zero is about to be replaced, so this spares the usual conversion's care for its sign.
    let value = one_and(bits << 16) - 1.0;
    if value > least { value } else { least }
}

/// The values of a routine that was compiled with 8-byte reals, which keep all their padding.
#[derive(Clone, Copy)]
pub(super) struct Unrounded;

impl Format for Unrounded {
    #[inline(always)]
    fn width(self) -> u32 {
        24
    }

    #[inline(always)]
    fn bits(self, output: u64) -> u64 {
        output & DIGIT_MASK
    }

    #[inline(always)]
    fn f32(self, output: u64) -> f32 {
        exact(output) as f32
    }

    #[inline(always)]
    fn f64(self, output: u64) -> f64 {
        exact(output)
    }

    #[inline(always)]
    fn u32(self, output: u64) -> u32 {
        Padded::<false>.u32(output)
    }
}

/// The usual values, which are rounded to single precision.
#[derive(Clone, Copy)]
pub(crate) struct Padded<const CLHEP: bool>;

impl<const CLHEP: bool> Format for Padded<CLHEP> {
    const OWN_U32: bool = CLHEP;

    #[inline(always)]
    fn width(self) -> u32 {
        24
    }

    #[inline(always)]
    fn bits(self, output: u64) -> u64 {
        output & DIGIT_MASK
    }

    #[inline(always)]
    fn f32(self, output: u64) -> f32 {
        exact(output) as f32
    }

    #[inline(always)]
    fn f64(self, output: u64) -> f64 {
        self.f32(output).into()
    }

    #[inline(always)]
    fn u32(self, output: u64) -> u32 {
        (self.f64(output) * 4_294_967_296.0) as u32 | (output >> 48) as u32
    }
}
