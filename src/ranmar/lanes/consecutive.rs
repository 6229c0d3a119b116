//! Consecutive steps in the lanes of one vector.
//!
//! A word depends on none of the 32 before it, so a vector of them is one subtraction of two earlier stretches
//! of the same array. The c of each step is that of the stretch's start, less an entry of a table.

use super::delivery::{Delivery, negative_if_zero};
use crate::kernel::{Job, Lanes, Words};
use crate::ranmar::window::{C_BITS, DECREMENT, Q, TAP, WORDS, Window};

/// The number of steps between two looks for a zero.
pub(super) const STRETCH: usize = 256;

/// How far c falls in 1 … [`STRETCH`] steps, modulo q.
static FALLS: Aligned<STRETCH> = {
    let mut falls = [0; STRETCH];
    let mut k = 0;
    while k < STRETCH {
        falls[k] = (k as u64 + 1) * DECREMENT as u64 % Q as u64;
        k += 1;
    }
    Aligned(falls)
};

#[repr(align(64))]
struct Aligned<const N: usize>([u64; N]);

/// The words that lie before the window, so that the new ones start a cache line.
const PADDING: usize = WORDS.next_multiple_of(8) - WORDS;

/// Fills `out`, a whole number of vectors, and returns the number of steps that it made. With `STOPS_AT_ZERO` it
/// goes no further than the start of the first stretch that holds a zero.
pub(super) struct Consecutive<'a, D, const STOPS_AT_ZERO: bool> {
    pub window: &'a mut Window,
    pub delivery: D,
    pub out: &'a mut [u64],
}

impl<D: Delivery, const STOPS_AT_ZERO: bool> Job for Consecutive<'_, D, STOPS_AT_ZERO> {
    type Output = usize;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> usize {
        let Self { window, delivery, out } = self;
        let mut room = Aligned([0; PADDING + WORDS + STRETCH]);
        let x = &mut room.0[PADDING..];
        let mut made = 0;
        x[..WORDS].copy_from_slice(&window.words);

        for stretch in out.chunks_mut(STRETCH) {
            let first_c = lanes.splat(window.c.into());
            let mut zeros = lanes.splat(0);
            for (i, to) in (0..STRETCH / L::COUNT).zip(stretch.chunks_exact_mut(L::COUNT)) {
                let n = i * L::COUNT;
                let word = lanes.load(&x[n..]) - lanes.load(&x[n + TAP..]);
                word.store(&mut x[n + WORDS..]);
                // A negative c needs q added. Its high half is all ones, which serves as the mask.
                let c = first_c - lanes.load(&FALLS.0[n..]);
                let r = word - ((c + (c >> 32 & lanes.splat(Q.into()))) << (64 - C_BITS));
                zeros = zeros | negative_if_zero(lanes, r);
                delivery.deliver(lanes, r, lanes.load(&x[n + 1..])).store(to);
            }
            if STOPS_AT_ZERO && zeros.any_negative() {
                break;
            }
            x.copy_within(stretch.len()..stretch.len() + WORDS, 0);
            window.count(stretch.len() as i32);
            made += stretch.len();
        }
        window.words.copy_from_slice(&x[..WORDS]);
        made
    }
}
