//! The call into `asm/`: the 576-bit modular product of RANLUX++.

type Limbs = [u64; 9];

#[cfg(all(luxrand_asm, target_arch = "x86_64"))]
mod linked {
    cpufeatures::new!(features, "bmi2", "adx");
    pub use features::get as usable;

    unsafe extern "sysv64" {
        pub fn luxrand_product576(r: *mut super::Limbs, a: *const super::Limbs, b: &super::Limbs) -> i64;
    }
}

#[cfg(all(luxrand_asm, target_arch = "aarch64"))]
mod linked {
    pub fn usable() -> bool {
        true
    }

    unsafe extern "C" {
        pub fn luxrand_product576(r: *mut super::Limbs, a: *const super::Limbs, b: &super::Limbs) -> i64;
    }
}

#[cfg(not(luxrand_asm))]
mod linked {
    pub fn usable() -> bool {
        false
    }

    pub unsafe fn luxrand_product576(_: *mut super::Limbs, _: *const super::Limbs, _: &super::Limbs) -> i64 {
        unreachable!("this build has no assembly")
    }
}

/// Proof that the assembly was built and that this CPU runs it.
#[derive(Clone, Copy)]
pub(crate) struct Assembly(());

impl Assembly {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        linked::usable().then_some(Self(()))
    }

    /// Leaves r in `a` and returns `top`, with r + top · 2^576 ≡ a · b modulo 2^576 − 2^240 + 1.
    #[inline]
    pub fn multiply(self, a: &mut Limbs, b: &Limbs) -> i64 {
        let a = std::ptr::from_mut(a);
        // SAFETY: `self` proves the instructions. The code touches only these nine limbs of each argument. It has
        // read `a` before it writes the result, and the borrows keep that apart from `b`.
        unsafe { linked::luxrand_product576(a, a, b) }
    }
}
