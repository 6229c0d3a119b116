//! The call into `asm/` for the carry-free steps of one RANLUX generator.

use super::{Cpu, Kernel};

type Words = [u64; 12];

#[cfg(all(luxrand_asm, target_arch = "x86_64"))]
unsafe extern "sysv64" {
    fn luxrand_free_steps(words: &mut Words, rounds: usize, runs: usize);
}

#[cfg(all(luxrand_asm, target_arch = "aarch64"))]
unsafe extern "C" {
    fn luxrand_free_steps(words: &mut Words, rounds: usize, runs: usize);
}

#[cfg(not(luxrand_asm))]
unsafe fn luxrand_free_steps(_: &mut Words, _: usize, _: usize) {
    unreachable!("this build has no assembly")
}

/// Proof that the assembly was built. Every CPU of its architecture runs it.
#[derive(Clone, Copy)]
pub(crate) struct Assembly(());

impl Assembly {
    /// The portable kernel stays in safe Rust, whatever the CPU.
    #[inline]
    pub fn new(cpu: Cpu) -> Option<Self> {
        (cfg!(luxrand_asm) && cpu.kernel() > Kernel::Portable).then_some(Self(()))
    }

    /// Makes `rounds` rounds of 24 word steps and then `runs` runs of five rounds, with the carries after each.
    #[inline]
    pub fn free_steps(self, words: &mut Words, rounds: usize, runs: usize) {
        // SAFETY: `self` proves that the code is linked, and it touches only these twelve words.
        unsafe { luxrand_free_steps(words, rounds, runs) }
    }
}
