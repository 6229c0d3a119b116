//! Consecutive steps in the lanes of one vector.
//!
//! A word depends on none of the 32 before it, so a vector of them is one subtraction of two earlier stretches
//! of the same array. The c of each step is that of the stretch's start, less an entry of a table.

use crate::kernel::{Job, Lanes, Words};
use crate::ranmar::window::{BYTE_SHIFT, C_BITS, DECREMENT, Q, TAP, WORDS, Window};

/// The number of steps between two looks for a zero.
pub(super) const STRETCH: usize = 256;

/// How far c falls in 1 … [`STRETCH`] steps, modulo q.
static FALLS: Aligned<STRETCH> = {
    let (mut falls, mut k) = ([0; STRETCH], 0);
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

/// What is written for each draw.
pub(crate) trait Delivery: Copy {
    /// `oldest` is the oldest word of the window after the draw.
    fn deliver<L: Lanes>(self, lanes: L, r: L::Words, oldest: L::Words) -> L::Words;
}

/// r, with the oldest word's middle byte in the `spare` bits below it, if there are any.
#[derive(Clone, Copy)]
pub(crate) struct Outputs {
    pub spare: u64,
}

/// The bits of r as a double.
#[derive(Clone, Copy)]
pub(crate) struct Fractions;

impl Delivery for Outputs {
    #[inline(always)]
    fn deliver<L: Lanes>(self, lanes: L, r: L::Words, oldest: L::Words) -> L::Words {
        r | (oldest >> BYTE_SHIFT & lanes.splat(self.spare))
    }
}

impl Delivery for Fractions {
    #[inline(always)]
    fn deliver<L: Lanes>(self, lanes: L, r: L::Words, _: L::Words) -> L::Words {
        lanes.as_words(lanes.as_floats(r >> 12 | lanes.splat(1f64.to_bits())) - lanes.splat_float(1.0))
    }
}

/// Fills `out`, a whole number of vectors, up to the first stretch that holds a zero, and returns how far that is.
pub(super) struct Consecutive<'a, D> {
    pub window: &'a mut Window,
    pub delivery: D,
    pub out: &'a mut [u64],
}

impl<D: Delivery> Job for Consecutive<'_, D> {
    type Output = usize;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> usize {
        let Self { window, delivery, out } = self;
        let mut room = Aligned([0; PADDING + WORDS + STRETCH]);
        let (x, mut made) = (&mut room.0[PADDING..], 0);
        x[..WORDS].copy_from_slice(&window.words);

        for stretch in out.chunks_mut(STRETCH) {
            let (first_c, mut zeros) = (lanes.splat(window.c.into()), lanes.splat(0));
            for (i, to) in (0..STRETCH / L::COUNT).zip(stretch.chunks_exact_mut(L::COUNT)) {
                let n = i * L::COUNT;
                let word = lanes.load(&x[n..]) - lanes.load(&x[n + TAP..]);
                word.store(&mut x[n + WORDS..]);
                // The high half of a negative word is a mask of 32 bits.
                let c = first_c - lanes.load(&FALLS.0[n..]);
                let r = word - ((c + (c >> 32 & lanes.splat(Q.into()))) << (64 - C_BITS));
                // No word has bits this low, so only 0 turns negative.
                zeros = zeros | ((r >> 12) - lanes.splat(1));
                delivery.deliver(lanes, r, lanes.load(&x[n + 1..])).store(to);
            }
            if zeros.any_negative() {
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
