//! Tables that engines share, built on first use.
//!
//! Nothing here waits for another thread, so neither a `fork` nor a signal during a build can hang. Threads that
//! want a new table at the same moment each build it, and all but one throw theirs away.

use std::convert::Infallible;
use std::ops::Deref;
use std::sync::Arc;

use once_cell::race::OnceBox;

const SLOTS: usize = 64;

/// Keeps the tables of the first [`SLOTS`] keys for the life of the program. A hit writes nothing, so threads
/// that make engines do not contend. Later keys get a table of their own.
pub(crate) struct Cache<K, T> {
    slots: [OnceBox<(K, T)>; SLOTS],
}

impl<K: PartialEq + Clone, T> Cache<K, T> {
    pub(crate) const fn new() -> Self {
        Self { slots: [const { OnceBox::new() }; SLOTS] }
    }

    pub(crate) fn get(&'static self, key: &K, build: impl FnOnce() -> T) -> Shared<T> {
        let Ok(table) = self.try_get(key, || Ok::<T, Infallible>(build()));
        table
    }

    /// [`Self::get`] for a table that may be refused, which then takes no slot.
    pub(crate) fn try_get<E>(
        &'static self,
        key: &K,
        build: impl FnOnce() -> Result<T, E>,
    ) -> Result<Shared<T>, E> {
        let held = |slot: &'static OnceBox<(K, T)>| {
            slot.get().filter(|(owner, _)| owner == key).map(|(_, table)| table)
        };
        if let Some(table) = self.slots.iter().find_map(held) {
            return Ok(Shared::Cached(table));
        }
        let mut built = Some(Box::new((key.clone(), build()?)));
        for slot in &self.slots {
            built = built.and_then(|built| slot.set(built).err());
            if let Some(table) = held(slot) {
                return Ok(Shared::Cached(table));
            }
        }
        Ok(Shared::Counted(Arc::new(built.expect("no slot took it").1)))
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

    #[test]
    fn a_refused_key_takes_no_slot() {
        static EVEN: Cache<usize, usize> = Cache::new();
        (0..2 * SLOTS).for_each(|key| assert!(EVEN.try_get(&(2 * key + 1), || Err(())).is_err()));
        assert!(matches!(EVEN.get(&2, || 2), Shared::Cached(2)));
    }

    /// A child of `fork`, or a signal handler, meets a build that will never finish.
    #[test]
    fn does_not_wait_for_a_build_under_way() {
        static TABLES: Cache<usize, usize> = Cache::new();
        assert_eq!(*TABLES.get(&1, || *TABLES.get(&1, || 5)), 5);
    }
}
