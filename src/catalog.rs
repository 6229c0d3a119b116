//! The one list of engines that Rust, the command, C and Python all use.

use crate::error::{Error, Result, quoted};
use crate::generator::Entry;
use crate::spec::Spec;
use crate::text::join;
use crate::{cascade, inversive, matrix, mixmax, ranecu, ranlux, ranmar, textbook};

static FAMILIES: [&[Entry]; 8] = [
    ranlux::ENTRIES,
    mixmax::ENTRIES,
    cascade::ENTRIES,
    ranecu::ENTRIES,
    ranmar::ENTRIES,
    matrix::ENTRIES,
    inversive::ENTRIES,
    textbook::ENTRIES,
];

/// Every engine, family by family.
pub fn catalog() -> impl Iterator<Item = &'static Entry> + Clone {
    FAMILIES.iter().copied().flatten()
}

/// The engine that a spec names. Its parameters are not checked.
pub fn lookup(spec: &str) -> Result<&'static Entry> {
    named(Spec::parse(spec)?.name)
}

pub(crate) fn named(name: &str) -> Result<&'static Entry> {
    catalog().find(|entry| entry.name == name).ok_or_else(|| {
        let names = join(catalog().map(|entry| entry.name), ", ");
        Error::spec(format!("unknown engine {}; the engines are {names}", quoted(name)))
    })
}
