//! The few streams that a thread follows, and the search for the one that makes a request.

use super::predictor::Predictor;
use super::stream::Stream;

struct Place<P: Predictor> {
    stream: Stream<P>,
    /// The place that was served after this one last time. A stream that is drawn alone names its own place, and
    /// streams that are drawn in turn name each other's, so neither habit needs a search.
    successor: usize,
    /// When it was last served, by [`Streams::clock`].
    served_at: u64,
}

pub(super) struct Streams<P: Predictor, const N: usize> {
    places: [Place<P>; N],
    /// The place that was served last.
    latest: usize,
    /// Its successor. Having that here shortens the chain of loads for which a request waits.
    likeliest: usize,
    /// The number of searches so far.
    clock: u64,
    /// The requests in a row that no stream has recognised.
    unrecognised: usize,
}

impl<P: Predictor, const N: usize> Streams<P, N> {
    pub const fn new() -> Self {
        let places = [const { Place { stream: Stream::new(), successor: 0, served_at: 0 } }; N];
        Self { places, latest: 0, likeliest: 0, clock: 0, unrecognised: 0 }
    }

    /// Serves the request if it comes from the stream whose turn it is, and that stream has a block ready.
    #[inline(always)]
    pub fn take_from_likeliest(
        &mut self,
        state: &mut P::State,
        parameters: P::Parameters,
    ) -> Option<P::Output> {
        let likeliest = self.likeliest;
        let place = &mut self.places[likeliest % N];
        let output = place.stream.take(state, parameters)?;
        place.served_at = self.clock;
        self.latest = likeliest;
        self.likeliest = place.successor;
        self.unrecognised = 0;
        Some(output)
    }

    /// Serves any request.
    #[inline(always)]
    pub fn search(&mut self, state: &mut P::State, parameters: P::Parameters) -> P::Output {
        // A program that turns to more streams than there are places is never recognised, and would pay for a search
        // in every request. After twice as many misses as places, we search in only one stretch of eight.
        self.unrecognised = self.unrecognised.wrapping_add(1);
        if self.unrecognised % (16 * N) > 2 * N {
            return P::step(state, parameters);
        }
        let found = self.find(P::key(state), parameters);
        self.places[self.latest % N].successor = found;
        self.latest = found;
        self.clock += 1;
        let place = &mut self.places[found];
        place.served_at = self.clock;
        self.likeliest = place.successor;
        place.stream.serve(state, parameters)
    }

    /// The place of the stream that makes this request. A new one takes that of the stream left alone longest.
    #[inline(always)]
    fn find(&mut self, key: u64, parameters: P::Parameters) -> usize {
        // Starting at the latest place tells apart two copies of one stream, and finds most streams at once.
        let mut in_turn = (0..N).map(|i| (self.latest + i) % N);
        if let Some(known) = in_turn.find(|&i| self.places[i].stream.recognises(key, parameters)) {
            self.unrecognised = 0;
            return known;
        }
        let oldest = (0..N).min_by_key(|&i| self.places[i].served_at).unwrap_or(0);
        self.places[oldest].stream.restart(parameters);
        oldest
    }
}
