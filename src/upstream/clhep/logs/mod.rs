//! CLHEP's states as they appear amid the other lines of a program's log.

pub(crate) mod announced;
mod show;
