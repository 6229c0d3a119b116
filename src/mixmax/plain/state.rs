//! The fields of MIXMAX's plain state, whose layout is fixed for good, and the sequence that it is a place in.

use crate::kernel::Cpu;
use crate::mixmax::jump::Jumps;
use crate::mixmax::matrix::Matrix;
use crate::mixmax::sequence::{Representative, Sequence};

pub(super) const N: usize = Matrix::N17.n;

/// MIXMAX (Savvidy, 2015) with N = 17, as CLHEP, Boost and ROOT run it, in 152 bytes and with no allocation.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Mixmax17 {
    /// The vector, modulo 2^61 − 1. All its words but the first are outputs.
    pub words: [u64; 17],
    /// The sum of the words, modulo 2^61 − 1.
    pub sum: u64,
    /// The index of the next output, from 1 to 17. At 17 the block is used up.
    pub cursor: u32,
}

pub(crate) fn sequence() -> Sequence {
    Sequence::new(Cpu::auto_or_portable(), Jumps::of(Matrix::N17), 0, Representative::Upstream)
}
