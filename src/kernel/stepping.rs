//! The call into `asm/` for the carry-free steps of one RANLUX generator.

type Words = [u64; 12];

#[cfg(all(luxrand_asm, target_arch = "x86_64"))]
unsafe extern "sysv64" {
    fn luxrand_free_steps(words: &mut Words, carry: usize, digits: usize, rounds: usize, runs: usize) -> i32;
}

#[cfg(all(luxrand_asm, target_arch = "aarch64"))]
unsafe extern "C" {
    fn luxrand_free_steps(words: &mut Words, carry: usize, digits: usize, rounds: usize, runs: usize) -> i32;
}

#[cfg(not(luxrand_asm))]
unsafe fn luxrand_free_steps(_: &mut Words, _: usize, _: usize, _: usize, _: usize) -> i32 {
    unreachable!("this build has no assembly")
}

/// Proof that the assembly was built. Every CPU of its architecture runs it.
#[derive(Clone, Copy)]
pub(crate) struct Assembly(());

impl Assembly {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        cfg!(luxrand_asm).then_some(Self(()))
    }

    /// Steps through `digits`, which are under 48, then `rounds` of 48 and `runs` of 240. Returns the new carry, or
    /// `None` if the block is in doubt, and then the words are as they were.
    #[inline]
    pub fn free_steps(
        self,
        words: &mut Words,
        carry: bool,
        [digits, rounds, runs]: [usize; 3],
    ) -> Option<bool> {
        assert!(digits < 48);
        // SAFETY: `self` proves that the code is linked. With so few digits it touches only these twelve words and
        // its own frame.
        let carry = unsafe { luxrand_free_steps(words, carry.into(), digits, rounds, runs) };
        (carry >= 0).then_some(carry == 1)
    }
}
