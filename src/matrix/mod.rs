//! The matrix family.

pub(crate) static ENTRIES: &[crate::entry::Entry] = &[];
