//! Timing, tables and charts, so that the `luxrand` command and the benchmarks measure and report in one way.
//!
//! This crate serves only those two, and its interface may change in any release.

#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "the interface is not for other programs")]

pub mod chart;
pub mod clock;
mod rounding;
pub mod table;
pub mod timing;

pub use rounding::rounded;
