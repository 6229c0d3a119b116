//! What the classes of CLHEP that we replace have in common.

use std::ffi::{CStr, c_void};

/// An object of a class: the members of `HepRandomEngine`, and then its own.
#[repr(C)]
pub struct Object<E> {
    pub vtable: *const c_void,
    pub seed: i64,
    pub seeds: *const i64,
    pub members: E,
}

/// CLHEP changed the stream of `Ranlux64Engine` in July 2021, and kept its layout.
#[derive(Clone, Copy, PartialEq)]
pub enum Release {
    Current,
    Legacy,
}

/// A class's name, and the linker's names of its functions. We replace `flat` and those that are optional.
pub struct Names {
    pub class: &'static str,
    /// It takes a seed, and a luxury if the class has one. Unlike the default constructor, it counts no engines.
    pub constructor: &'static CStr,
    pub destructor: &'static CStr,
    pub flat: &'static CStr,
    pub flat_array: Option<&'static CStr>,
    pub set_seed: Option<&'static CStr>,
}

/// The private members of a class. A function that returns `None` has changed nothing.
pub trait Engine: Sized + 'static {
    const NAMES: Names;
    /// The arguments of the constructor at which the host's class is compared with ours.
    const LUXURIES: &[i32] = &[0];
    /// The single draws of each comparison. They cross several blocks, but too few to start the look-ahead.
    const SINGLE_DRAWS: usize = 40;
    const RELEASES: &[Release] = &[Release::Current];

    /// The next value, if no block has to be made or thrown away for it.
    fn within_block(&mut self) -> Option<f64>;

    /// The next value, where `within_block` has none. An engine without blocks leaves that to the host.
    fn across_blocks(&mut self, _: Release) -> Option<f64> {
        None
    }

    /// The members after `setSeed`, if we replace that.
    fn seeded(_seed: i64) -> Option<Self> {
        None
    }
}

impl<E: Engine> Object<E> {
    #[inline(always)]
    pub fn flat(&mut self, release: Release) -> Option<f64> {
        self.members.within_block().or_else(|| self.members.across_blocks(release))
    }

    pub fn set_seed(&mut self, seed: i64) -> Option<()> {
        self.members = E::seeded(seed)?;
        self.seed = seed;
        Some(())
    }
}
