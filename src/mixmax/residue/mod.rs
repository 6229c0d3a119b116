//! Arithmetic modulo the Mersenne prime p = 2^61 − 1.
//!
//! A *residue* is below p. A *word* is any `u64` that stands for one.

pub mod lanes;

pub const BITS: u32 = 61;
pub const P: u64 = (1 << BITS) - 1;

/// How many products of two words up to p + 7 a `u128` can sum, with room left for one more word.
const PRODUCTS: usize = 63;

/// A congruent word of at most p + 7, since 2^61 ≡ 1.
#[inline(always)]
pub fn fold(word: u64) -> u64 {
    (word & P) + (word >> BITS)
}

/// A word congruent to `word` · 2^k, of at most p + `word` / 2^(61 − k).
#[inline(always)]
pub fn rotate(word: u64, k: u32) -> u64 {
    (word << k & P) + (word >> (BITS - k))
}

#[inline(always)]
pub fn reduce(word: u64) -> u64 {
    let folded = fold(word);
    folded.min(folded.wrapping_sub(P))
}

/// A congruent word of at most p + 7.
#[inline(always)]
pub fn narrow(wide: u128) -> u64 {
    fold((wide as u64 & P) + ((wide >> BITS) as u64 & P) + (wide >> (2 * BITS)) as u64)
}

#[inline(always)]
pub fn reduce_wide(wide: u128) -> u64 {
    let folded = narrow(wide);
    folded.min(folded.wrapping_sub(P))
}

#[inline(always)]
pub fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

#[inline(always)]
pub fn mul(a: u64, b: u64) -> u64 {
    reduce_wide(product(a, b))
}

/// The residue of `a` · `b` + `c`.
#[inline(always)]
pub fn mul_add(a: u64, b: u64, c: u64) -> u64 {
    reduce_wide(product(a, b) + u128::from(c))
}

/// The inverse of a nonzero residue, by Fermat's theorem.
pub fn inverse(a: u64) -> u64 {
    (0..BITS).rev().fold(1, |power, bit| mul(mul(power, power), if (P - 2) >> bit & 1 == 1 { a } else { 1 }))
}

/// The residue of a sum of products of words up to p + 7.
pub fn dot(a: &[u64], b: &[u64]) -> u64 {
    a.chunks(PRODUCTS).zip(b.chunks(PRODUCTS)).fold(0, |sum, (a, b)| {
        reduce_wide(a.iter().zip(b).map(|(&a, &b)| product(a, b)).sum::<u128>() + u128::from(sum))
    })
}

/// The sum of `words` as upstream keeps it: from 1 to p, with p for residue 0.
#[inline(always)]
pub fn positive_sum(words: &[u64]) -> u64 {
    positive(reduce_wide(words.iter().map(|&word| u128::from(word)).sum()))
}

#[inline(always)]
pub fn positive(residue: u64) -> u64 {
    if residue == 0 { P } else { residue }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn extreme_words_keep_their_residues() {
        let words = [0, 1, 7, P - 1, P, P + 1, P + 7, 2 * P, 8 * P, 1 << 63, u64::MAX - 1, u64::MAX];
        let modulo = |wide: u128| (wide % u128::from(P)) as u64;
        for a in words {
            assert_eq!(reduce(a), a % P);
            assert!((0..BITS).all(|k| rotate(a, k) % P == modulo(u128::from(a) << k)));
            assert!(words.iter().all(|&b| mul_add(a, b, a) == modulo(product(a, b) + u128::from(a))));
            assert_eq!(mul(inverse(a % P), a), u64::from(a % P != 0));
        }
        assert_eq!(dot(&[P + 7; 200], &[P + 7; 200]), 49 * 200);
    }
}
