//! The known answers in this folder, and the one Rust program that replays them.
//!
//! Each line of a `.jsonl` file is an answer. It names an `engine`, perhaps a `luxury`, and a `type` of draw. Then:
//!
//! - A seeded stream has a `seed`, a `stream` and a `skip`, each of which may be missing. Of the `count` values that
//!   follow, `first` has the bits of the first few, and `sha256` is the digest of all, little-endian.
//! - If it also names a `variate`, its `skip` and `count` are of those. A direction is three values.
//! - A saved state has the `file` beside the list that holds it, and the bits of the `next` values.
//!
//! The crate serves `luxrand verify` and the tests, and its interface may change in any release.

#![forbid(unsafe_code)]

mod answer;
mod files;
mod values;

pub use answer::{Answer, answers};
