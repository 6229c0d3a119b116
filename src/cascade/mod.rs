//! The cascade family.

pub(crate) static ENTRIES: &[crate::entry::Entry] = &[];
