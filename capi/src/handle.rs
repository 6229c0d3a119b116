//! What C holds: an engine, and the doubles that the header's inline `luxrand_f64` reads from its buffer.
//!
//! A call into the library costs more than a draw. So the handle peeks at the engine's next doubles, and the macro
//! reads them without a call. The engine does not notice that, and stays where the peek began. Every other use of it
//! therefore starts by skipping the doubles that were read.

use std::borrow::Cow;
use std::mem::MaybeUninit;
use std::ptr;

use luxrand::{DrawKind, Engine};

use crate::abi::PeekedDoubles;

const NOTHING_PEEKED: PeekedDoubles = PeekedDoubles { next: ptr::null(), end: ptr::null() };

/// An engine and its position. `cbindgen.toml` declares it for C, without its fields.
///
/// cbindgen:ignore
#[repr(C)]
pub struct Handle {
    /// Part of the engine's buffer, or nulls. Compiled programs rely on its layout and its place.
    peeked: PeekedDoubles,
    /// Where the peek began, which is where the engine still stands. It is null if nothing is peeked.
    first: *const f64,
    /// Whether the last thing asked of the engine was a single double. It always is during a peek.
    drawing_doubles: bool,
    engine: Engine,
    /// A cache line that keeps the engines of two threads from slowing each other. Aligning the handle would do that
    /// too, but an aligned allocation costs as much as 30 draws.
    padding: MaybeUninit<[u8; 64]>,
}

impl Handle {
    pub(crate) fn new(engine: Engine) -> Self {
        Self {
            peeked: NOTHING_PEEKED,
            first: ptr::null(),
            drawing_doubles: false,
            engine,
            padding: MaybeUninit::uninit(),
        }
    }

    /// The engine, for what does not depend on its position.
    pub(crate) fn engine(&self) -> &Engine {
        &self.engine
    }

    /// The engine at the caller's position. That takes a copy if some peeked doubles have been read.
    pub(crate) fn at_position(&self) -> Cow<'_, Engine> {
        let mut engine = Cow::Borrowed(&self.engine);
        if self.doubles_read() > 0 {
            engine.to_mut().use_outputs(self.doubles_read());
        }
        engine
    }

    /// The engine, moved to the caller's position.
    #[inline(always)]
    pub(crate) fn engine_mut(&mut self) -> &mut Engine {
        if !self.first.is_null() {
            self.end_peek();
        }
        self.drawing_doubles = false;
        &mut self.engine
    }

    /// The next double, if it can be had without starting a peek or filling the buffer.
    ///
    /// A peek costs more than a draw, and is wasted if a draw of another type comes next. So a double that follows
    /// another type is simply drawn, and only the second in a row starts a peek.
    #[inline(always)]
    pub(crate) fn ready_double(&mut self) -> Option<f64> {
        let next = self.peeked.next;
        if next != self.peeked.end {
            self.peeked.next = next.wrapping_add(1);
            // SAFETY: `next` lies within the engine's buffer, which cannot change before the peek has ended.
            return Some(unsafe { *next });
        }
        let (ready, _) = self.engine.ready_draws(DrawKind::F64);
        if self.drawing_doubles || ready.is_empty() {
            return None;
        }
        self.drawing_doubles = true;
        Some(self.engine.draw::<f64>())
    }

    /// Peeks at the next doubles, and takes the first.
    pub(crate) fn start_peek(&mut self) -> f64 {
        let doubles = self.engine_mut().peek_f64();
        let value = doubles[0];
        let range = doubles.as_ptr_range();
        self.first = range.start;
        self.peeked = PeekedDoubles { next: range.start.wrapping_add(1), end: range.end };
        self.drawing_doubles = true;
        value
    }

    #[cold]
    #[inline(never)]
    fn end_peek(&mut self) {
        self.engine.use_outputs(self.doubles_read());
        self.first = ptr::null();
        self.peeked = NOTHING_PEEKED;
    }

    fn doubles_read(&self) -> usize {
        let bytes = self.peeked.next.addr() - self.first.addr();
        bytes / size_of::<f64>()
    }
}
