//! Any number of draws at once: each component is multiplied by a power of its multiplier.

use super::pair::{Component, Pair, U, V};

/// The pair after `n` draws.
pub(crate) const fn jump(pair: Pair, n: u128) -> Pair {
    // Only a draw reduces a seed.
    if n == 0 {
        return pair;
    }
    [U.product(pair[0], multiplier(U, n)), V.product(pair[1], multiplier(V, n))]
}

/// a^n mod m. Tables are built from it at compile time.
pub(super) const fn multiplier(component: Component, n: u128) -> u32 {
    // By Fermat's little theorem, only n mod (m − 1) counts.
    let mut n = (n % (component.m as u128 - 1)) as u32;
    let mut power = 1;
    let mut square = component.a;
    while n > 0 {
        if n % 2 == 1 {
            power = component.product(power, square);
        }
        square = component.product(square, square);
        n /= 2;
    }
    power
}
