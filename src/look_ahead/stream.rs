//! One stream that the thread follows, and the choice of when to compute ahead for it and how far.
//!
//! Blocks that are computed and never taken are wasted, so a stream has to earn its batches. It takes its first few
//! blocks by scalar steps. Its batches then double in length, so that it never wastes much more than it has used.
//!
//! A program's streams tend to be alike, as a lattice's sites or a mesh's rows are, so a new stream also learns from
//! those that had its place before. If the last was too short to repay a batch, the new one must first prove to be
//! longer. If the last two were equally long, the new one gets that many blocks at once.

use super::flag::unless_allocating;
use super::predictor::{Predictor, try_boxed};

/// A batch is a whole number of AVX2's vectors, so a forecast leaves no blocks over for scalar code.
const BATCH_MULTIPLE: usize = 4;

pub(super) struct Stream<P: Predictor> {
    /// The key and the parameters of the stream's next request.
    key: u64,
    parameters: Option<P::Parameters>,
    predictor: Option<Box<[P; 1]>>,
    /// Blocks `next..length` of the batch are still to come. A stream that has no batch has length 0.
    next: usize,
    length: usize,
    /// The blocks that the stream took before this batch.
    earlier: usize,
    /// How many blocks it must take by scalar steps to get its first batch.
    scalar_blocks: usize,
    /// How many blocks it is expected to take in all, or 0 if that is unknown.
    forecast: usize,
    /// How many blocks the stream before it took.
    previous_total: usize,
}

impl<P: Predictor> Stream<P> {
    /// A stream with fewer blocks uses less than half of its first batch, which then costs more than it saves.
    const BREAK_EVEN: usize = P::SCALAR_BLOCKS + P::FIRST_BATCH / 2;

    pub const fn new() -> Self {
        Self {
            key: 0,
            parameters: None,
            predictor: None,
            next: 0,
            length: 0,
            earlier: 0,
            scalar_blocks: 0,
            forecast: 0,
            previous_total: 0,
        }
    }

    /// Follows a new stream in place of this one.
    pub fn restart(&mut self, parameters: P::Parameters) {
        let total = self.earlier.saturating_add(self.next);
        self.drop_predictions();
        if total >= Self::BREAK_EVEN {
            self.scalar_blocks = P::SCALAR_BLOCKS;
            if total == self.previous_total {
                self.scalar_blocks = 1;
                self.forecast = total;
            }
        }
        self.previous_total = total;
        self.parameters = Some(parameters);
    }

    /// Goes back to scalar steps, until the stream has proved to be long.
    fn drop_predictions(&mut self) {
        self.next = 0;
        self.length = 0;
        self.earlier = 0;
        self.scalar_blocks = Self::BREAK_EVEN;
        self.forecast = 0;
    }

    #[inline(always)]
    pub fn recognises(&self, key: u64, parameters: P::Parameters) -> bool {
        self.key == key && self.parameters == Some(parameters)
    }

    /// Serves the request from the batch, if it is the predicted one and the batch has a block left.
    #[inline(always)]
    pub fn take(&mut self, state: &mut P::State, parameters: P::Parameters) -> Option<P::Output> {
        // The predictor compares all that decides the block, so the key needs no comparison of its own.
        if self.next >= self.length || self.parameters != Some(parameters) {
            return None;
        }
        let [predictor] = self.predictor.as_deref_mut()?;
        let output = predictor.take(self.next, state, parameters)?;
        self.key = P::next_key(state, parameters);
        self.next += 1;
        Some(output)
    }

    /// Serves a request that this stream recognises, or its first.
    #[inline(always)]
    pub fn serve(&mut self, state: &mut P::State, parameters: P::Parameters) -> P::Output {
        if self.length > 0 {
            if self.next == self.length {
                self.next_batch(parameters);
            }
            if let Some(output) = self.take(state, parameters) {
                return output;
            }
            self.drop_predictions();
        }
        let output = P::step(state, parameters);
        self.key = P::next_key(state, parameters);
        self.earlier += 1;
        if self.earlier >= self.scalar_blocks {
            self.first_batch(state, parameters);
        }
        output
    }

    #[inline(never)]
    fn first_batch(&mut self, state: &P::State, parameters: P::Parameters) {
        unless_allocating(|| {
            if self.predictor.is_none() {
                let predictor = try_boxed([P::new(parameters)?])?;
                // A thread that is ending can no longer have memory freed later, so it keeps none.
                P::FREE_AT_EXIT.try_with(|_| ()).ok()?;
                self.predictor = Some(predictor);
            }
            self.predictor.as_mut()?[0].follow(state, parameters)?;
            self.compute(parameters)
        });
        if self.length == 0 {
            self.drop_predictions();
        }
    }

    #[inline(never)]
    fn next_batch(&mut self, parameters: P::Parameters) {
        unless_allocating(|| self.compute(parameters));
    }

    fn compute(&mut self, parameters: P::Parameters) -> Option<()> {
        self.earlier = self.earlier.saturating_add(self.length);
        let wanted = if self.earlier < self.forecast {
            self.forecast - self.earlier
        } else {
            // A batch is as long as all those before it and the first once more, which makes the lengths double.
            let from_batches = self.earlier - self.forecast.max(self.scalar_blocks);
            from_batches.saturating_add(P::FIRST_BATCH)
        };
        let count = wanted.min(P::LONGEST_BATCH).next_multiple_of(BATCH_MULTIPLE);
        self.next = 0;
        self.length = self.predictor.as_mut()?[0].compute(count, parameters);
        Some(())
    }
}
