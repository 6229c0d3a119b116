//! The ranlux family.

pub(crate) static ENTRIES: &[crate::entry::Entry] = &[];
