//! What C holds: an engine, and the doubles that it has lent to the header's inline `luxrand_f64`.

use std::borrow::Cow;
use std::ptr;

use luxrand::Engine;

/// The doubles that come next. Every engine starts with this, for the macro luxrand_f64() alone.
#[repr(C)]
pub struct Lent {
    next: *const f64,
    end: *const f64,
}

/// An engine and its position.
// Its own cache lines, so that the engines of two threads do not slow each other.
#[repr(C, align(64))]
pub struct Handle {
    /// Part of the engine's buffer, or nulls. Compiled programs rely on its layout and its place.
    lent: Lent,
    /// Where the loan began, which is where the engine still stands.
    first: *const f64,
    engine: Engine,
}

impl Handle {
    pub(crate) fn new(engine: Engine) -> Self {
        Self { lent: Lent { next: ptr::null(), end: ptr::null() }, first: ptr::null(), engine }
    }

    /// The engine, for what does not depend on its position.
    pub(crate) fn engine(&self) -> &Engine {
        &self.engine
    }

    fn taken(&self) -> u128 {
        ((self.lent.next.addr() - self.first.addr()) / size_of::<f64>()) as u128
    }

    pub(crate) fn at_position(&self) -> Cow<'_, Engine> {
        let mut engine = Cow::Borrowed(&self.engine);
        if self.taken() > 0 {
            engine.to_mut().skip(self.taken());
        }
        engine
    }

    /// Ends the loan, and moves the engine past what was taken.
    #[inline(always)]
    pub(crate) fn engine_mut(&mut self) -> &mut Engine {
        if !self.first.is_null() {
            self.engine.skip(self.taken());
            (self.first, self.lent.next, self.lent.end) = (ptr::null(), ptr::null(), ptr::null());
        }
        &mut self.engine
    }

    /// Lends at least one double.
    pub(crate) fn lend(&mut self) {
        let doubles = self.engine_mut().peek_f64().as_ptr_range();
        (self.first, self.lent) = (doubles.start, Lent { next: doubles.start, end: doubles.end });
    }

    /// The next double, if it is lent.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> Option<f64> {
        let next = self.lent.next;
        (next != self.lent.end).then(|| {
            self.lent.next = next.wrapping_add(1);
            // SAFETY: `next` lies within the engine's buffer, which only `engine_mut` can change.
            unsafe { *next }
        })
    }
}
