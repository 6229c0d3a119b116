//! The two components, and the output that their values make.

/// The values u and v of the two components. Each is under 2^31, but a seed need not be under its modulus.
pub(crate) type Pair = [u32; 2];

/// The greatest value that a [`Pair`] may hold.
pub(crate) const MOST: u32 = i32::MAX as u32;

/// The generator x ← a · x mod m, where m is prime.
#[derive(Clone, Copy)]
pub(crate) struct Component {
    pub a: u32,
    pub m: u32,
}

pub(crate) const U: Component = Component { a: 40_014, m: 2_147_483_563 };
pub(crate) const V: Component = Component { a: 40_692, m: 2_147_483_399 };

/// What CLHEP multiplies z by. It is neither 1 / m nor 2^−31.
pub(super) const SCALE: f64 = 4.656_612_8e-10;

impl Component {
    #[inline(always)]
    pub(super) const fn product(self, x: u32, y: u32) -> u32 {
        (x as u64 * y as u64 % self.m as u64) as u32
    }
}

/// The output 2z + (u mod 2), where z is u − v brought into 1 … m − 1. This is CLHEP's `unsigned int`.
#[inline(always)]
pub(super) fn output([u, v]: Pair) -> u32 {
    let z = u.wrapping_sub(v).wrapping_add(std::hint::select_unpredictable(u > v, 0, U.m - 1));
    2 * z + u % 2
}

/// The double that CLHEP's `flat` makes of an output.
#[inline(always)]
pub fn flat(output: u32) -> f64 {
    f64::from((output >> 1) as i32) * SCALE
}
