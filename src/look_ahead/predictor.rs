//! What the look-ahead needs from a family of generators.

use std::thread::LocalKey;

/// Computes the next blocks of one stream in batches, and hands them out one at a time.
pub trait Predictor: Sized + 'static {
    /// What a request hands in.
    type State;
    /// What decides the next block besides the state, such as the luxury.
    type Parameters: Copy + PartialEq;
    /// What a request returns besides the changed state.
    type Output: Default;

    /// How many blocks a stream takes by scalar steps before its first batch, where streams have been long.
    const SCALAR_BLOCKS: usize;
    /// The blocks of a stream's first batch. Each later one is twice as long, up to [`Self::LONGEST_BATCH`].
    const FIRST_BATCH: usize;
    /// This is a multiple of 4.
    const LONGEST_BATCH: usize;

    /// The thread-local that frees this family's predictors.
    const FREE_AT_EXIT: &'static LocalKey<FreeAtExit>;

    /// One word of a state, which tells most streams apart.
    fn key(state: &Self::State) -> u64;

    /// The key of the next request, for a state that has just been served.
    #[inline(always)]
    fn next_key(state: &Self::State, _: Self::Parameters) -> u64 {
        Self::key(state)
    }

    /// Serves a request with no look-ahead. This must neither allocate nor lock.
    fn step(state: &mut Self::State, parameters: Self::Parameters) -> Self::Output;

    /// Returns `None` if there is no memory for a batch.
    fn new(parameters: Self::Parameters) -> Option<Self>;

    /// Turns to the stream of `state`, which [`Self::step`] has just served. Returns `None` if it cannot be predicted.
    fn follow(&mut self, state: &Self::State, parameters: Self::Parameters) -> Option<()>;

    /// Computes a batch of about `count` blocks, a multiple of 4, and returns their number. Every block of the batch
    /// before it has been taken.
    fn compute(&mut self, count: usize, parameters: Self::Parameters) -> usize;

    /// Does what [`Self::step`] would do, with block `index` of the batch. Blocks are taken in their order. For a
    /// state that it did not predict, this returns `None`, and leaves the request to [`Self::step`].
    fn take(
        &mut self,
        index: usize,
        state: &mut Self::State,
        parameters: Self::Parameters,
    ) -> Option<Self::Output>;
}

/// A thread-local whose destructor calls [`LookAhead::free`](super::LookAhead::free).
pub struct FreeAtExit(pub fn());

impl Drop for FreeAtExit {
    fn drop(&mut self) {
        self.0();
    }
}

/// An array on the heap, or `None` if there is no memory for it, where `Box::new` would abort.
pub fn try_boxed<T, const N: usize>(items: impl IntoIterator<Item = T>) -> Option<Box<[T; N]>> {
    let mut array = Vec::new();
    array.try_reserve_exact(N).ok()?;
    array.extend(items.into_iter().take(N));
    array.try_into().ok()
}
