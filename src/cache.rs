//! Tables that engines share: built on first use, once, safely across threads.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

const SLOTS: usize = 64;

/// Keeps the tables of the first [`SLOTS`] keys for the life of the program. A hit takes no lock and
/// writes nothing, so threads that make engines do not contend. Later keys get a table of their own.
pub(crate) struct Cache<K, T> {
    slots: [Slot<K, T>; SLOTS],
}

/// A key claims its slot before its table is built, so that a slow table holds up no other key.
type Slot<K, T> = OnceLock<Box<(K, OnceLock<T>)>>;

impl<K: PartialEq + Clone, T> Cache<K, T> {
    pub(crate) const fn new() -> Self {
        Self { slots: [const { OnceLock::new() }; SLOTS] }
    }

    pub(crate) fn get(&'static self, key: &K, build: impl FnOnce() -> T) -> Shared<T> {
        for slot in &self.slots {
            let (owner, table) = &**slot.get_or_init(|| Box::new((key.clone(), OnceLock::new())));
            if owner == key {
                return Shared::Cached(table.get_or_init(build));
            }
        }
        Shared::Counted(Arc::new(build()))
    }
}

/// A table from a [`Cache`].
pub(crate) enum Shared<T: 'static> {
    Cached(&'static T),
    Counted(Arc<T>),
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        match self {
            Self::Cached(table) => Self::Cached(table),
            Self::Counted(table) => Self::Counted(Arc::clone(table)),
        }
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        match self {
            Self::Cached(table) => table,
            Self::Counted(table) => table,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn builds_once_and_serves_keys_past_its_slots() {
        static SQUARES: Cache<usize, usize> = Cache::new();
        for key in 0..2 * SLOTS {
            assert_eq!(*SQUARES.get(&key, || key * key), key * key);
        }
        assert_eq!(*SQUARES.get(&7, || unreachable!()), 49);
    }
}
