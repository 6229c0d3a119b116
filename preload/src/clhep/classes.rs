//! The calls to one of CLHEP's classes, each sent to us or to the host.
//!
//! The decision is made once for each vtable. That tells apart the objects of two different copies of CLHEP in
//! one process. A subclass has a vtable of its own, and is simply checked again.

use std::ffi::{c_int, c_void};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8};

use super::check::release_of;
use super::engine::{Engine, Object, Release};
use super::host::Host;
use crate::chain::Chain;
use crate::loader::keep_loaded;
use crate::report::{Verdict, missing, note};
use crate::scratch::This;

/// `flat` follows the two destructors in a vtable.
const FLAT_SLOT: usize = 2;

struct Class {
    vtable: usize,
    /// One more than the host's place in [`Engine::RELEASES`], or 0 while the host keeps the class. It does so
    /// during the check, which can call us again, and which other threads therefore need not wait for.
    release: AtomicU8,
    /// Whether `flat` is not overridden. If it is, only the host knows whether `flatArray` should call it.
    inherits_flat: AtomicBool,
    host: Host,
}

/// The vtables that objects of a class and of its subclasses have had.
pub struct Classes<E> {
    seen: Chain<Class>,
    our_flat: unsafe extern "C" fn(*mut Object<E>) -> f64,
}

impl<E: Engine> Classes<E> {
    pub const fn new(our_flat: unsafe extern "C" fn(*mut Object<E>) -> f64) -> Self {
        Self { seen: Chain::new(), our_flat }
    }

    #[inline(always)]
    fn known(&self, vtable: *const c_void) -> Option<&Class> {
        self.seen.iter().find(|class| class.vtable == vtable as usize)
    }

    /// The class of an object, with its release if we compute it.
    #[inline(always)]
    unsafe fn of(&self, this: *mut Object<E>) -> (&Class, Option<Release>) {
        // SAFETY: every object of a class with virtual functions starts with its vtable.
        let vtable = unsafe { (*this).vtable };
        let class = self.known(vtable).unwrap_or_else(|| self.check(vtable));
        (class, E::RELEASES.get(usize::from(class.release.load(Relaxed)).wrapping_sub(1)).copied())
    }

    #[cold]
    fn check(&self, vtable: *const c_void) -> &Class {
        keep_loaded(vtable);
        let host = Host::find(&E::NAMES, vtable);
        let class = self.seen.push(Class {
            vtable: vtable as usize,
            release: 0.into(),
            inherits_flat: false.into(),
            host,
        });
        let verdict = match release_of::<E>(&class.host) {
            Some(release) => {
                // SAFETY: the class behaves as CLHEP's does, whose vtable has this slot.
                let flat = unsafe { *vtable.cast::<usize>().add(FLAT_SLOT) };
                class.inherits_flat.store(flat == self.our_flat as usize, Relaxed);
                class.release.store(release as u8 + 1, Relaxed);
                Verdict::Replaced
            }
            None if class.host.constructor.is_none() => Verdict::NoConstructor,
            None => Verdict::Differs,
        };
        note(format!("CLHEP::{}", E::NAMES.class), class.host.library.path(), verdict);
        class
    }

    /// # Safety
    /// `this` is an object of the host's class, here and below.
    #[inline(always)]
    pub unsafe fn flat(&self, this: *mut Object<E>) -> f64 {
        // SAFETY: the members are touched only if the class has passed the check.
        unsafe {
            if self.known((*this).vtable).is_some_and(|class| class.release.load(Relaxed) != 0)
                && let Some(value) = (*this).members.within_block()
            {
                return value;
            }
            Self::any_flat(this, self)
        }
    }

    /// This is apart, and ends the call, so that most draws need no stack frame.
    #[inline(never)]
    unsafe extern "C" fn any_flat(this: *mut Object<E>, classes: &Self) -> f64 {
        // SAFETY: as for `flat`.
        unsafe {
            let (class, release) = classes.of(this);
            release
                .and_then(|release| (*this).flat(release))
                .unwrap_or_else(|| (class.host.flat)(this as This))
        }
    }

    /// # Safety
    /// `values` has room for `size` doubles.
    #[inline(always)]
    pub unsafe fn flat_array(&self, this: *mut Object<E>, size: c_int, values: *mut f64) {
        // SAFETY: as for `flat`.
        unsafe {
            let (class, release) = self.of(this);
            if release.is_none() || !class.inherits_flat.load(Relaxed) {
                let theirs =
                    class.host.flat_array.unwrap_or_else(|| missing(E::NAMES.flat_array.unwrap_or_default()));
                return theirs(this as This, size, values);
            }
            for n in 0..usize::try_from(size).unwrap_or(0) {
                values
                    .add(n)
                    .write((*this).members.within_block().unwrap_or_else(|| Self::any_flat(this, self)));
            }
        }
    }

    pub unsafe fn set_seed(&self, this: *mut Object<E>, seed: i64, luxury: c_int) {
        // SAFETY: as for `flat`.
        unsafe {
            let (class, release) = self.of(this);
            if release.and_then(|_| (*this).set_seed(seed)).is_none() {
                let theirs =
                    class.host.set_seed.unwrap_or_else(|| missing(E::NAMES.set_seed.unwrap_or_default()));
                theirs(this as This, seed, luxury);
            }
        }
    }
}
