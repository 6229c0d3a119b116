//! The costly part of the Gaussian pairs, computed ahead.
//!
//! A pair is slow for two reasons: the logarithm, the division and the root wait for each other, and the CPU cannot
//! predict whether a point is rejected. The look-ahead therefore runs a copy of the generator on the lanes, and notes
//! its outputs, which of the points are accepted, and their factors.
//!
//! A request still makes every step on the object's own members, which are thus always true. It uses what was noted
//! only as long as its own outputs equal the noted ones. A pair depends on nothing but those, so the result is right
//! whatever has happened to the object meanwhile.

use std::iter::repeat;
use std::thread::LocalKey;

use luxrand::stand_ins::look_ahead::{FreeAtExit, LookAhead, Predictor, try_boxed, vectorize};
use luxrand::stand_ins::ranecu_ranmar::RanmarAhead;

use super::members::{Logarithm, Members, factor, is_rejected, squared_radius};
use crate::ranmar::Arithmetic;
use crate::two::Two;

/// Their batches take 180 KiB.
const STREAMS: usize = 8;

thread_local! {
    static LOOK_AHEAD: LookAhead<Pairs, STREAMS> = const { LookAhead::new() };
    static FREE_AT_EXIT: FreeAtExit = const { FreeAtExit(|| LOOK_AHEAD.with(LookAhead::free)) };
}

/// Does what [`Members::new_pair`] does.
#[inline(always)]
pub fn new_pair(members: &mut Members, log: Logarithm) -> Option<f64> {
    LOOK_AHEAD.with(|look_ahead| look_ahead.next_block(members, log))
}

/// The points that a batch draws to get about this many pairs. A share of π / 4 is accepted.
const fn points_for(pairs: usize) -> usize {
    (pairs + pairs / 3).next_multiple_of(4)
}

/// The rejected points that end a batch start the next one. More than this many come once in 10^21 batches, and
/// then the stream goes back to scalar steps.
const MOST_LEFT_OVER: usize = 32;
const MOST_POINTS: usize = MOST_LEFT_OVER + points_for(Pairs::LONGEST_BATCH);

/// The pairs to come. To the look-ahead, each is a block.
struct Pairs {
    /// The generator after the batch's last point.
    ahead: Option<RanmarAhead>,
    /// The two outputs of each point. Those at `next_point..points` are still to come.
    outputs: Box<[[f64; 2]; MOST_POINTS]>,
    next_point: usize,
    points: usize,
    /// For each pair, its accepted point, that point's s, and its factor.
    accepted: Box<[u16; MOST_POINTS + 1]>,
    squares: Box<[f64; MOST_POINTS]>,
    factors: Box<[f64; MOST_POINTS]>,
    /// The accepted point of the next pair. It is fetched early, since that pair's loop waits for it.
    next_accepted: usize,
}

impl Pairs {
    /// Finds the accepted points, and returns their number.
    #[inline(always)]
    fn select(&mut self) -> usize {
        let all_squares = &mut self.factors[..self.points];
        for (s, &outputs) in all_squares.iter_mut().zip(&*self.outputs) {
            *s = squared_radius(outputs);
        }
        // Every point is written, and the next overwrites it if it is rejected. That needs no branch.
        let mut count = 0;
        for (point, &s) in all_squares.iter().enumerate() {
            self.squares[count] = s;
            self.accepted[count] = point as u16;
            count += usize::from(!is_rejected(s));
        }
        count
    }
}

impl Predictor for Pairs {
    type State = Members;
    type Parameters = Logarithm;
    type Output = Option<f64>;

    const SCALAR_BLOCKS: usize = 32;
    const FIRST_BATCH: usize = 64;
    const LONGEST_BATCH: usize = 480;
    const FREE_AT_EXIT: &'static LocalKey<FreeAtExit> = &FREE_AT_EXIT;

    /// All generators have the same c after as many steps, so the last pair's number is mixed in.
    #[inline(always)]
    fn key(state: &Members) -> u64 {
        state.second.to_bits() ^ state.arithmetic.c.to_bits()
    }

    #[inline(always)]
    fn step(state: &mut Members, log: Logarithm) -> Option<f64> {
        state.new_pair(log)
    }

    fn new(_: Logarithm) -> Option<Self> {
        Some(Self {
            ahead: None,
            outputs: try_boxed(repeat([0.0; 2]))?,
            next_point: 0,
            points: 0,
            accepted: try_boxed(repeat(0))?,
            squares: try_boxed(repeat(0.0))?,
            factors: try_boxed(repeat(0.0))?,
            next_accepted: 0,
        })
    }

    fn follow(&mut self, state: &Members, _: Logarithm) -> Option<()> {
        let [_, ring @ ..] = *state.ring;
        let Arithmetic { c, decrement, modulus } = state.arithmetic;
        self.ahead =
            Some(RanmarAhead::new(ring, [c, decrement, modulus], (state.tap as usize).wrapping_sub(1))?);
        self.next_point = 0;
        self.points = 0;
        Some(())
    }

    fn compute(&mut self, count: usize, log: Logarithm) -> usize {
        let left_over = self.points - self.next_point;
        let Some(ahead) = self.ahead.as_mut().filter(|_| left_over <= MOST_LEFT_OVER) else { return 0 };
        self.outputs.copy_within(self.next_point..self.points, 0);
        self.next_point = 0;
        self.points = left_over + points_for(count);
        ahead.fill(self.outputs[left_over..self.points].as_flattened_mut());
        let pairs = vectorize(
            #[inline(always)]
            || self.select(),
        );
        self.next_accepted = self.accepted[0].into();
        let squares = &self.squares[..pairs];
        // The logarithms do not depend on each other, so the CPU overlaps them.
        for (log_s, &s) in self.factors.iter_mut().zip(squares) {
            *log_s = log.0(s);
        }
        vectorize(
            #[inline(always)]
            || {
                for (place, &s) in self.factors.iter_mut().zip(squares) {
                    *place = factor(s, *place);
                }
            },
        );
        pairs
    }

    /// The loop ends at the point that was noted as accepted. The CPU mispredicts that as often as a rejection, but
    /// it finds out much sooner, since it need not wait for the outputs.
    ///
    /// Where a prediction fails, the state may be past some rejected points. The scalar step then goes on from there,
    /// as the polar method would.
    #[inline(always)]
    fn take(&mut self, index: usize, state: &mut Members, _: Logarithm) -> Option<Option<f64>> {
        let factor = *self.factors.get(index)?;
        let mut point = self.next_point;
        loop {
            let [earlier, later] = *self.outputs.get(point)?;
            let noted = Two::from([later, earlier]);
            state.two_outputs(|outputs| outputs.equals(noted))?;
            if point == self.next_accepted {
                self.next_point = point + 1;
                self.next_accepted = self.accepted[index + 1].into();
                return Some(Some(state.finish_pair(noted, factor)));
            }
            point += 1;
        }
    }
}
