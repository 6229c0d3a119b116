//! The mixmax family.

pub(crate) static ENTRIES: &[crate::entry::Entry] = &[];
