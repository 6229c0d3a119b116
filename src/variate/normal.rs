//! The normal variate Φ⁻¹(u), from a table of polynomials.
//!
//! The distribution is symmetric, so only the tail's probability v = min(u, 1 − u) matters, and the sign is put on
//! at the end. The quantile bends ever more sharply as v goes to 0. So each octave of v is cut into 32 pieces, which
//! get narrower toward the tail. The exponent of v and the top five bits of its significand number these pieces, and
//! so a shift finds the right row of the table.
//!
//! A row is a polynomial of degree 7, and fills one cache line. Its variable t is the distance of v below the upper
//! end of its piece, which is exact. The last piece ends at ½, where the quantile is 0. So its polynomial has no
//! constant term, and small variates keep all their digits.
//!
//! The table has 104 KiB, but each octave is used half as often as the one above it. All but one draw in 128 read the
//! last 14 KiB.

use std::convert::Infallible;
use std::marker::PhantomData;

use super::elementary::{magnitude, times_sign_of};
use super::normal_table::{BITS_WITHIN_ROW, FIRST_ROW, TABLE};
use super::reference;
use crate::kernel::{Cpu, Job, Lanes, ONE_LANE, Words};

/// A draw from the normal distribution of mean 0 and standard deviation 1.
///
/// It is Φ⁻¹(u) of one [`Open`](crate::Open) draw u, within 4 ulp, and has the same bits on every machine.
/// `Normal<f32>` is that double, rounded. [`Generator::normal_tails`](crate::Generator::normal_tails) tells
/// where the tails end.
///
/// ```
/// use luxrand::{Normal, Ranluxpp};
///
/// let mut rng = Ranluxpp::new(7, 0);
/// let z = rng.draw::<Normal>();
/// let mut kicks = [0.0f32; 300];
/// rng.fill_as::<Normal<f32>>(&mut kicks);
/// let mass: f64 = rng.draw_from(Normal::<f64>::scaled(91.19, 1.06)?);
/// # Ok::<(), luxrand::Error>(())
/// ```
#[derive(Debug)]
pub struct Normal<T = f64>(Infallible, PhantomData<T>);

/// Replaces each `Open` draw by its normal variate. Both are the bits of doubles.
pub(crate) fn transform(cpu: Cpu, words: &mut [u64]) {
    if cpu.is_reference() {
        reference::replace_each(words, reference::normal);
    } else {
        cpu.run(Transform(words));
    }
}

/// The normal variate of one `Open` draw.
#[inline]
pub(crate) fn quantile(u: f64) -> f64 {
    let mut word = [u.to_bits()];
    Pieces::<1>::new().transform(ONE_LANE, &mut word);
    f64::from_bits(word[0])
}

struct Transform<'a>(&'a mut [u64]);

impl Job for Transform<'_> {
    type Output = ();
    const PREFERS_SSE2: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        const BATCH: usize = 64;
        let mut pieces = Pieces::<BATCH>::new();
        let (vectors, rest) = self.0.split_at_mut(self.0.len() / L::COUNT * L::COUNT);
        for batch in vectors.chunks_mut(BATCH) {
            pieces.transform(lanes, batch);
        }
        pieces.transform(ONE_LANE, rest);
    }
}

/// Where each of up to `N` draws lies in the table.
///
/// One pass over the draws finds this, and a second one evaluates the polynomials. The CPU then knows each row's
/// address early, and is not left waiting for it.
#[repr(align(64))]
struct Pieces<const N: usize> {
    rows: [u64; N],
    t: [u64; N],
    t4: [u64; N],
}

impl<const N: usize> Pieces<N> {
    #[inline(always)]
    fn new() -> Self {
        Self { rows: [0; N], t: [0; N], t4: [0; N] }
    }

    /// `words` has a whole number of vectors, and at most `N` draws.
    #[inline(always)]
    fn transform<L: Lanes>(&mut self, lanes: L, words: &mut [u64]) {
        let half = lanes.splat_float(0.5);
        for (vector, draws) in words.chunks_exact(L::COUNT).take(N / L::COUNT).enumerate() {
            let at = vector * L::COUNT;
            let tail = half - magnitude(lanes, lanes.load_floats(draws) - half);
            let bits = lanes.as_words(tail);
            let upper_end = (bits | lanes.splat((1 << BITS_WITHIN_ROW) - 1)) + lanes.splat(1);
            let t = lanes.as_floats(upper_end) - tail;
            let t2 = t * t;
            ((bits >> BITS_WITHIN_ROW) - lanes.splat(FIRST_ROW)).store(&mut self.rows[at..]);
            lanes.store_floats(t, &mut self.t[at..]);
            lanes.store_floats(t2 * t2, &mut self.t4[at..]);
        }
        for (vector, draws) in words.chunks_exact_mut(L::COUNT).take(N / L::COUNT).enumerate() {
            let at = vector * L::COUNT;
            // c₀ + c₁t + … + c₇t⁷ is a cubic in t, whose coefficients are cₖ + cₖ₊₄t⁴.
            let [c0, c1, c2, c3] = lanes.fold_rows(&TABLE, &self.rows[at..], &self.t4[at..]);
            let t = lanes.load_floats(&self.t[at..]);
            let z = c0 + (t * c1 + (t * t) * (c2 + t * c3));
            let signed = times_sign_of(lanes, z, lanes.load_floats(draws) - half);
            lanes.store_floats(signed, draws);
        }
    }
}
