//! The decision whether we or the host compute a `RanMars`, which is made once for each vtable.
//!
//! The vtable tells apart the objects of two different builds of LAMMPS in one process.

use std::ffi::c_void;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicPtr, AtomicUsize};

use super::check::offset_of_members;
use super::host::Host;
use super::members::{Logarithm, Members};
use crate::chain::Chain;
use crate::loader::keep_loaded;
use crate::report::{RANMARS, Verdict, note};
use crate::scratch::This;

/// Stands for an offset while the host keeps the class. It does so during the check, in which its constructor and
/// its `gaussian` call our `uniform`, and which other threads therefore need not wait for.
const LEFT_TO_HOST: usize = usize::MAX;

static CLASSES: Chain<Class> = Chain::new();

pub struct Class {
    /// This is 0 for a class with no virtual function. Nothing tells such objects apart, so it then stands for all.
    vtable: usize,
    /// Where the generator's members start. They follow a base class whose size differs between releases.
    offset: AtomicUsize,
    pub host: Host,
}

impl Class {
    /// The class of an object, which is checked when it is first seen.
    ///
    /// # Safety
    /// `this` is an object of the host's class, here and below.
    #[inline(always)]
    pub unsafe fn of(this: This) -> &'static Self {
        // SAFETY: the object has a first word.
        let first_word = unsafe { this.cast::<usize>().read() };
        let known = CLASSES.iter().find(|class| class.vtable == first_word || class.vtable == 0);
        // SAFETY: the caller's promise.
        known.unwrap_or_else(|| unsafe { Self::check(this) })
    }

    /// The object's members, if we compute this class.
    #[inline(always)]
    pub unsafe fn members<'a>(&self, this: This) -> Option<&'a mut Members> {
        let offset = self.offset.load(Relaxed);
        // SAFETY: the check has found these members at this offset.
        (offset != LEFT_TO_HOST).then(|| unsafe { &mut *this.byte_add(offset).cast() })
    }

    #[cold]
    unsafe fn check(this: This) -> &'static Self {
        let words = this.cast::<*const c_void>();
        // SAFETY: the object has a first word, and one more after a vtable.
        let (vtable, lammps) = unsafe {
            // The base class's first member points to the `LAMMPS` instance.
            if Host::has_vtable(words.read()) && keep_loaded(words.read()) {
                (words.read(), words.add(1).read())
            } else {
                (std::ptr::null(), words.read())
            }
        };
        let host = Host::find(vtable);
        let class = CLASSES.push(Self { vtable: vtable as usize, offset: LEFT_TO_HOST.into(), host });
        let verdict = match offset_of_members(&class.host, lammps) {
            Some(offset) => {
                class.offset.store(offset, Relaxed);
                USUAL.offer(class, offset);
                Verdict::Replaced
            }
            None if class.host.constructor.is_none() => Verdict::NoConstructor,
            None => Verdict::Differs,
        };
        note(RANMARS.into(), class.host.library.path(), verdict);
        class
    }
}

/// What a draw needs of the first class that passed the check. Nearly every process has only that one, and finding
/// it in the list would take as many instructions as the draw itself.
pub struct Usual {
    /// This is written last. Until then it is all ones, which no object starts with.
    vtable: AtomicUsize,
    offset: AtomicUsize,
    log: AtomicPtr<c_void>,
}

pub static USUAL: Usual = Usual {
    vtable: AtomicUsize::new(usize::MAX),
    offset: AtomicUsize::new(LEFT_TO_HOST),
    log: AtomicPtr::new(std::ptr::null_mut()),
};

impl Usual {
    fn offer(&self, class: &Class, offset: usize) {
        if class.vtable != 0 && self.offset.compare_exchange(LEFT_TO_HOST, offset, Relaxed, Relaxed).is_ok() {
            self.log.store(class.host.log.0 as *mut c_void, Relaxed);
            self.vtable.store(class.vtable, Release);
        }
    }

    /// The object's members, if it is of this class.
    ///
    /// # Safety
    /// `this` is an object of some host's class.
    #[inline(always)]
    pub unsafe fn members<'a>(&self, this: This) -> Option<&'a mut Members> {
        // SAFETY: the object has a first word, and the check has found the members of this class at the offset.
        unsafe {
            let is_usual = this.cast::<usize>().read() == self.vtable.load(Acquire);
            is_usual.then(|| &mut *this.byte_add(self.offset.load(Relaxed)).cast())
        }
    }

    /// # Safety
    /// [`Self::members`] has recognised an object.
    #[inline(always)]
    pub unsafe fn log(&self) -> Logarithm {
        // SAFETY: the function was stored before the vtable.
        unsafe { std::mem::transmute::<*mut c_void, Logarithm>(self.log.load(Relaxed)) }
    }
}
