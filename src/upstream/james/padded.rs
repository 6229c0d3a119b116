//! James's conversion, which CLHEP and ROOT have copied.

use crate::generator::{Bits, Format};
use crate::ranlux::window::DIGIT_MASK;

/// A digit below this has too few bits to fill a float, and is padded.
pub(crate) const SHORT: u64 = 1 << 12;

/// The values of padded digits: single precision, and never 0.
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
        let least = Bits::<48>.f64(1);
        let exact = Bits::<48>.f64((output & DIGIT_MASK) << 24 | output >> 24 & DIGIT_MASK);
        (if exact > least { exact } else { least }) as f32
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
