//! Engines that are nothing but their state, for a program that keeps one for each lattice site or particle.
//!
//! A [`Generator`](crate::Generator) owns a buffer of up to 64 KiB. A plain state has about 100 bytes and no
//! pointer, so it is `Copy`, and can be stored or sent as it is. A draw reads the next word of the current block.
//!
//! The speed of the vector lanes comes from a look-ahead that belongs to the thread. When one stream has asked
//! for several blocks, the thread computes more of them at once, and hands them to whichever state is bit for bit
//! the one that they follow. It does so for the last eight RANLUX and four MIXMAX streams; any other state takes
//! a scalar step, with the same result. The look-ahead takes at most 256 KiB, which is freed when the thread ends.
//!
//! A state can be drawn from after `fork`, in a destructor that runs at exit, and in a signal handler. A handler
//! that interrupts the look-ahead takes scalar steps. Otherwise it may allocate like any other caller, from the
//! seventh block of a stream on, so it must not draw that many if it can interrupt `malloc`.

pub use crate::mixmax::plain::Mixmax17;
pub use crate::ranlux::plain::Ranlux;
