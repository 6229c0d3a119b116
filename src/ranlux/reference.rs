//! The reference: Marsaglia and Zaman's subtract-with-borrow generator, one 24-bit digit at a time.
//!
//! Seeds and far skips need the congruential state, which is multiplied here by doubling and adding.
//! No arithmetic in this file is shared with the fast code.

use super::multiplier::Stride;
use super::window::Window;

const BASE: i32 = 1 << 24;
/// Up to this many digits are really thrown away. For more, the reference multiplies.
const MOST_STEPS: u128 = 1 << 20;

/// The window after `steps` steps of x[n] = x[n − 10] − x[n − 24] − carry.
pub(crate) fn step(window: &Window, steps: u64) -> Window {
    let mut ring = window.digits().map(|digit| digit as i32);
    let mut carry = window.carry;
    let mut oldest = 0;
    for _ in 0..steps {
        let difference = ring[(oldest + 14) % 24] - ring[oldest] - i32::from(carry);
        carry = difference < 0;
        ring[oldest] = difference.rem_euclid(BASE);
        oldest = (oldest + 1) % 24;
    }
    ring.rotate_left(oldest);
    Window::from_digits(&ring.map(|digit| digit as u64), carry)
}

/// The window that comes `blocks` strides and `steps` digits after `from`.
pub(super) fn after(stride: Stride, from: &Window, blocks: u128, steps: u64) -> Window {
    let distance = stride.distance(blocks, steps);
    if distance <= MOST_STEPS {
        return step(from, distance as u64);
    }
    let jump = multiplier(stride).power(blocks).times(&Number::multiplier().power(steps.into()));
    jump.times(&Number::of(from)).window()
}

/// The window at X = A^(2^96 · n), for the index n = `seed` + 2^96 · `stream`.
pub(super) fn start(stride: Stride, seed: u128, stream: u64) -> Window {
    let base = multiplier(stride).power(1 << 96);
    let streams = if stream == 0 { Number::small(1) } else { base.power(1 << 96).power(stream.into()) };
    base.power(seed).times(&streams).window()
}

/// A, from one block to the next.
fn multiplier(stride: Stride) -> Number {
    match stride {
        Stride::Steps(p) => Number::multiplier().power(p.into()),
        Stride::Primitive => Number::multiplier().power(2048).plus(1, &Number::small(13)),
    }
}

/// A signed integer in base 2^24, lowest digit first. The last digit holds the sign.
#[derive(Clone, Copy)]
pub(super) struct Number([i32; 25]);

impl Number {
    /// The sum of `coefficient` · 2^(24 · `place`).
    fn of_terms(terms: &[(i32, usize)]) -> Self {
        let mut digits = [0; 25];
        terms.iter().for_each(|&(coefficient, place)| digits[place] += coefficient);
        Self([0; 25]).plus(1, &Self(digits))
    }

    /// m = b^24 − b^10 + 1
    fn modulus() -> Self {
        Self::of_terms(&[(1, 24), (-1, 10), (1, 0)])
    }

    /// a = m − (m − 1) / b
    pub fn multiplier() -> Self {
        Self::modulus().plus(-1, &Self::of_terms(&[(1, 23), (-1, 9)]))
    }

    pub fn small(value: i32) -> Self {
        Self::of_terms(&[(value, 0)])
    }

    /// `self` + `sign` · `other`
    pub fn plus(mut self, sign: i32, other: &Self) -> Self {
        let mut carry = 0;
        for place in 0..24 {
            let sum = self.0[place] + sign * other.0[place] + carry;
            self.0[place] = sum.rem_euclid(BASE);
            carry = sum.div_euclid(BASE);
        }
        self.0[24] += sign * other.0[24] + carry;
        self
    }

    /// Takes m away if that leaves no less than 0, and tells whether it did.
    fn reduce(&mut self, m: &Self) -> bool {
        let rest = self.plus(-1, m);
        let fits = rest.0[24] >= 0;
        if fits {
            *self = rest;
        }
        fits
    }

    pub fn times(&self, other: &Self) -> Self {
        let m = Self::modulus();
        let mut product = Self::small(0);
        for bit in (0..576).rev() {
            product = product.plus(1, &product);
            product.reduce(&m);
            if other.0[bit / 24] >> (bit % 24) & 1 == 1 {
                product = product.plus(1, self);
                product.reduce(&m);
            }
        }
        product
    }

    pub fn power(&self, exponent: u128) -> Self {
        (0..u128::BITS - exponent.leading_zeros()).rev().fold(Self::small(1), |power, bit| {
            let square = power.times(&power);
            if exponent >> bit & 1 == 1 { square.times(self) } else { square }
        })
    }

    /// X = W − ⌊W / b^14⌋ + carry
    pub fn of(window: &Window) -> Self {
        let mut terms = vec![(window.carry.into(), 0)];
        for (place, digit) in window.digits().into_iter().enumerate() {
            terms.push((digit as i32, place));
            terms.extend(place.checked_sub(14).map(|lower| (-(digit as i32), lower)));
        }
        Self::of_terms(&terms)
    }

    /// W = ⌊b^24 · X / m⌋ by long division, with the carry that gives X back.
    pub fn window(&self) -> Window {
        let m = Self::modulus();
        let mut rest = *self;
        let mut digits = [0; 24];
        for bit in (0..576).rev() {
            rest = rest.plus(1, &rest);
            digits[bit / 24] |= u64::from(rest.reduce(&m)) << (bit % 24);
        }
        let without_carry = Self::of(&Window::from_digits(&digits, false));
        Window::from_digits(&digits, without_carry.0 != self.0)
    }
}
