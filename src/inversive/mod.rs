//! The inversive family.

pub(crate) static ENTRIES: &[crate::entry::Entry] = &[];
