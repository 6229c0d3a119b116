//! The classic family.

pub(crate) static ENTRIES: &[crate::entry::Entry] = &[];
