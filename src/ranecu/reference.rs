//! RANECU as in L'Ecuyer, "Efficient and portable combined random number generators" (1988), whose products
//! stay within 32 bits by Schrage's method.

use super::pair::Pair;

/// Moves the pair on, and returns 2z + (u mod 2).
pub(crate) fn draw(pair: &mut Pair) -> u32 {
    let [mut u, mut v] = pair.map(|x| x as i32);

    let k = u / 53668;
    u = 40014 * (u - k * 53668) - k * 12211;
    if u < 0 {
        u += 2147483563;
    }

    let k = v / 52774;
    v = 40692 * (v - k * 52774) - k * 3791;
    if v < 0 {
        v += 2147483399;
    }

    let mut z = u - v;
    if z < 1 {
        z += 2147483562;
    }

    *pair = [u as u32, v as u32];
    2 * z as u32 + u as u32 % 2
}
