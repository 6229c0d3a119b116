//! Draws from a table of the multipliers' powers.
//!
//! The k-th value after x is x · a^k mod m. With a table of those powers, a whole span of values comes from the
//! one x before it: no lane waits for another, none needs starting, and the values come out in their order.
//!
//! The products are made in doubles, which every vector unit multiplies. x is split into halves of 16 bits, and
//! the table holds a^k and 2^16 · a^k, both reduced. The sum of the two products is then under 2^48, and so exact
//! whether the operations are fused or not. Only its quotient by m is inexact, and that is cut off by a mask and
//! not by rounding, so the values are the same in every rounding mode.

use crate::kernel::{Floats, Job, Lanes, Words};
use crate::ranecu::jump::multiplier;
use crate::ranecu::pair::{Component, Pair, SCALE, U, V};

/// The number of powers in the table.
const SPAN: usize = 64;
/// Adding this to an integer under 2^51 in size leaves that integer in the low bits of the sum.
const SHIFTER: f64 = (3u64 << 51) as f64;
/// Every quotient is under this. Adding it puts a quotient's binary point at a known place in the double.
const QUOTIENT_LIMIT: f64 = (1 << 17) as f64;
/// The bits of that sum which lie above the point.
const WHOLE_PART: u64 = u64::MAX << (52 - 17);
/// A computed quotient is within 2^−33 of the exact one, whose fraction is from 0 to 1 − 1 / m. With this added,
/// which is about half of 1 / m, it has the same whole part.
const QUOTIENT_BIAS: f64 = 1.0 / (1u64 << 32) as f64;

/// The bits of the doubles a^k mod m and 2^16 · a^k mod m, for k = 1 … [`SPAN`].
#[repr(align(64))]
struct Table {
    low: [u64; SPAN],
    high: [u64; SPAN],
}

static TABLES: [Table; 2] = [Table::new(U), Table::new(V)];

impl Table {
    const fn new(component: Component) -> Self {
        let mut table = Self { low: [0; SPAN], high: [0; SPAN] };
        let mut k = 0;
        while k < SPAN {
            let power = multiplier(component, k as u128 + 1);
            table.low[k] = (power as f64).to_bits();
            table.high[k] = (component.product(power, 1 << 16) as f64).to_bits();
            k += 1;
        }
        table
    }

    /// The value `count` draws after `x`.
    #[inline(always)]
    fn leap(&self, component: Component, x: u32, count: usize) -> u32 {
        component.product(x, f64::from_bits(self.low[count - 1]) as u32)
    }

    /// A vector of the values after `x`, from the (k + 1)-th on. Each is added to the bits of [`SHIFTER`].
    #[inline(always)]
    fn values<L: Lanes>(&self, lanes: L, Component { m, .. }: Component, x: u32, k: usize) -> L::Words {
        let m = f64::from(m);
        let low = lanes.as_floats(lanes.load(&self.low[k..]));
        let high = lanes.as_floats(lanes.load(&self.high[k..]));
        let sum = low * lanes.splat_float(f64::from(x & 0xffff));
        let sum = high.mul_add(lanes.splat_float(f64::from(x >> 16)), sum);
        let quotient =
            sum.mul_add(lanes.splat_float(1.0 / m), lanes.splat_float(QUOTIENT_LIMIT + QUOTIENT_BIAS));
        let quotient = lanes.as_floats(lanes.as_words(quotient) & lanes.splat(WHOLE_PART));
        // The quotient is still too great by the limit, and the last sum makes up for that.
        let remainder = quotient.mul_add(lanes.splat_float(-m), sum);
        lanes.as_words(remainder + lanes.splat_float(SHIFTER + QUOTIENT_LIMIT * m))
    }
}

/// Fills `out`, a whole number of vectors, with outputs or the bits of their doubles. It returns the last pair.
pub(super) struct Powers<'a, const FLAT: bool> {
    pub pair: Pair,
    pub out: &'a mut [u64],
}

impl<const FLAT: bool> Job for Powers<'_, FLAT> {
    type Output = Pair;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Pair {
        let [mut u, mut v] = self.pair;
        let [of_u, of_v] = &TABLES;
        let one = lanes.splat(1);
        let wrap = lanes.splat(u64::from(U.m - 1));
        for span in self.out.chunks_mut(SPAN) {
            for (i, to) in (0..SPAN / L::COUNT).zip(span.chunks_exact_mut(L::COUNT)) {
                let us = of_u.values(lanes, U, u, i * L::COUNT);
                let difference = us - of_v.values(lanes, V, v, i * L::COUNT);
                // A difference under 1 needs m − 1 added. The high half of a negative word serves as the mask.
                let z = difference + ((difference - one) >> 32 & wrap);
                if FLAT {
                    let z = lanes.as_floats(z | lanes.splat(SHIFTER.to_bits())) - lanes.splat_float(SHIFTER);
                    lanes.as_words(z * lanes.splat_float(SCALE)).store(to);
                } else {
                    ((z + z) | (us & one)).store(to);
                }
            }
            u = of_u.leap(U, u, span.len());
            v = of_v.leap(V, v, span.len());
        }
        [u, v]
    }
}
