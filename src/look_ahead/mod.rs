//! The look-ahead, which gives a state with no buffer the speed of the vector lanes.
//!
//! Such a state asks for one block at a time, and one block cannot fill a vector. The thread therefore follows the
//! last few streams that it has served. When one of them has come back several times, the lanes compute a batch of
//! its next blocks, and later requests are served from that batch.
//!
//! A stream is recognised by its content, never by its address. One word of the state, its *key*, finds the stream,
//! and a block is handed out only after everything that decides it has been compared. A wrong prediction therefore
//! costs time and never changes a number, so copying a state, restoring it, moving it to another thread or forking
//! the process needs no hook. A request that was not predicted takes one scalar step.
//!
//! A family, or a generator of the preloaded library, takes part by implementing [`Predictor`]. `stream` decides
//! when to compute ahead and how far, `streams` finds the stream that makes a request, and `flag` keeps signal
//! handlers out.

mod flag;
mod predictor;
mod stream;
mod streams;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::mem::ManuallyDrop;

use flag::{Flag, unless_allocating};
pub use predictor::{FreeAtExit, Predictor, try_boxed};
use streams::Streams;

use crate::kernel::Cpu;

/// Compiles a predictor's plain loop for this CPU's vectors. Mark the closure `#[inline(always)]`.
///
/// It takes 256 bits at most, since wider vectors slow down the scalar code around them on some CPUs.
#[inline]
pub fn vectorize<T>(work: impl FnOnce() -> T) -> T {
    Cpu::auto_or_portable().at_most_256_bits().vectorize(work)
}

/// What holds a state, perhaps in a layout of its own.
pub trait HoldsState<State> {
    /// Calls `change` with the state. `change` tells whether it has changed the state, and that is also the result.
    fn with_state(&mut self, change: impl FnOnce(&mut State) -> bool) -> bool;
}

impl<State> HoldsState<State> for State {
    #[inline(always)]
    fn with_state(&mut self, change: impl FnOnce(&mut State) -> bool) -> bool {
        change(self)
    }
}

/// A thread's look-ahead for one family, which follows up to `N` streams.
///
/// It has no destructor, so it costs no registration and still works while the thread or the program ends. Its
/// memory is freed by a [`FreeAtExit`], which is registered only once there is some.
pub struct LookAhead<P: Predictor, const N: usize> {
    /// Raised while `streams` is in use.
    busy: Flag,
    streams: ManuallyDrop<RefCell<Streams<P, N>>>,
}

impl<P: Predictor, const N: usize> LookAhead<P, N> {
    /// A look-ahead that follows no stream yet.
    #[allow(clippy::new_without_default, reason = "a thread-local needs a constant")]
    pub const fn new() -> Self {
        Self { busy: Flag::new(), streams: ManuallyDrop::new(RefCell::new(Streams::new())) }
    }

    /// Moves the state on by one block. Keeping this out of line lets the caller's `LocalKey::with` inline.
    ///
    /// Parameters that never change can come as a type of their own, and this is then compiled for their value.
    #[inline(never)]
    pub fn next_block(
        &self,
        holder: &mut impl HoldsState<P::State>,
        parameters: impl Into<P::Parameters>,
    ) -> P::Output {
        let parameters = parameters.into();
        let mut output = None;
        self.busy.unless_raised(
            #[inline(always)]
            || {
                let mut streams = self.streams.borrow_mut();
                holder.with_state(
                    #[inline(always)]
                    |state| {
                        output = streams.take_from_likeliest(state, parameters);
                        output.is_some()
                    },
                )
            },
        );
        output.unwrap_or_else(|| self.search_or_step(holder, parameters))
    }

    #[inline(never)]
    fn search_or_step(&self, holder: &mut impl HoldsState<P::State>, parameters: P::Parameters) -> P::Output {
        let mut output = P::Output::default();
        holder.with_state(|state| {
            let served = self.busy.unless_raised(|| self.streams.borrow_mut().search(state, parameters));
            output = served.unwrap_or_else(|| P::step(state, parameters));
            true
        });
        output
    }

    /// Frees all that was computed ahead.
    pub fn free(&self) {
        unless_allocating(|| self.busy.unless_raised(|| *self.streams.borrow_mut() = Streams::new()));
    }
}
