//! The calls into `asm/` for the carry-free steps of one RANLUX generator.

type Words = [u64; 12];

#[cfg(all(luxrand_asm, target_arch = "x86_64"))]
unsafe extern "sysv64" {
    fn luxrand_free_steps(words: &mut Words, carry: usize, digits: usize, rounds: usize, runs: usize) -> i32;
    fn luxrand_sticky_steps(words: &mut Words, carry: usize, dozens: usize, singles: usize) -> i32;
}

#[cfg(all(luxrand_asm, target_arch = "aarch64"))]
unsafe extern "C" {
    fn luxrand_free_steps(words: &mut Words, carry: usize, digits: usize, rounds: usize, runs: usize) -> i32;
}

#[cfg(not(luxrand_asm))]
unsafe fn luxrand_free_steps(_: &mut Words, _: usize, _: usize, _: usize, _: usize) -> i32 {
    unreachable!("this build has no assembly")
}

#[cfg(not(all(luxrand_asm, target_arch = "x86_64")))]
unsafe fn luxrand_sticky_steps(_: &mut Words, _: usize, _: usize, _: usize) -> i32 {
    unreachable!("this build has no such routine")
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

    /// Makes `q` word steps with a carry that sticks at 1 from one dozen of words to the next. Returns the new carry.
    ///
    /// The result is `None`, and the words are as they were, if the block is in doubt or there is no routine for it.
    /// Only x86-64 has one, for the shapes of block that `Ranlux64Engine`'s luxury levels have.
    #[inline]
    pub fn sticky_steps(self, words: &mut Words, carry: bool, q: u64) -> Option<bool> {
        let dozens = q / 12;
        let singles = q % 12;
        if !(cfg!(target_arch = "x86_64") && (8..=33).contains(&dozens) && matches!(singles, 1 | 10)) {
            return None;
        }
        // SAFETY: `self` proves that the code is linked. With so many dozens it touches only these twelve words and
        // its own frame.
        let carry = unsafe { luxrand_sticky_steps(words, carry.into(), dozens as usize, singles as usize) };
        (carry >= 0).then_some(carry == 1)
    }
}
