//! Twelve words of 48 bits in 72 bytes: the low 32 bits of each, and then the 16 above those.
//!
//! For x86-64 a compiler moves the pieces one by one, which takes longer than all else in handing out a block.

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(crate) use portable::{join, split};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use sse2::{join, split};

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable {
    #[inline(always)]
    pub fn split(words: &[u64; 12]) -> ([u32; 12], [u16; 12]) {
        (words.map(|word| word as u32), words.map(|word| (word >> 32) as u16))
    }

    #[inline(always)]
    pub fn join(low: &[u32; 12], high: &[u16; 12]) -> [u64; 12] {
        std::array::from_fn(|i| u64::from(high[i]) << 32 | u64::from(low[i]))
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    #[inline(always)]
    pub fn split(words: &[u64; 12]) -> ([u32; 12], [u16; 12]) {
        const EVEN: i32 = 0b10_00_10_00;
        const ODD: i32 = 0b11_01_11_01;
        // SAFETY: the target has SSE2, and any bits are valid in these arrays and vectors.
        unsafe {
            let fours: [[__m128; 2]; 3] = transmute(*words);
            let low = fours.map(|[a, b]| _mm_shuffle_ps::<EVEN>(a, b));
            // The pack saturates signed numbers, so each is first given the sign of its low 16 bits.
            let [a, b, c] = fours.map(|[a, b]| {
                _mm_srai_epi32::<16>(_mm_slli_epi32::<16>(_mm_castps_si128(_mm_shuffle_ps::<ODD>(a, b))))
            });
            let [first, second]: [u64; 2] = transmute(_mm_packs_epi32(a, b));
            let high = [first, second, _mm_cvtsi128_si64(_mm_packs_epi32(c, c)) as u64];
            (transmute::<[__m128; 3], [u32; 12]>(low), transmute::<[u64; 3], [u16; 12]>(high))
        }
    }

    #[inline(always)]
    pub fn join(low: &[u32; 12], high: &[u16; 12]) -> [u64; 12] {
        // SAFETY: as in `split`.
        unsafe {
            let low: [__m128i; 3] = transmute(*low);
            let high: [i64; 3] = transmute(*high);
            transmute(std::array::from_fn::<_, 3, _>(|i| {
                let high = _mm_unpacklo_epi16(_mm_cvtsi64_si128(high[i]), _mm_setzero_si128());
                [_mm_unpacklo_epi32(low[i], high), _mm_unpackhi_epi32(low[i], high)]
            }))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_bit_goes_to_its_place_and_back() {
        for (place, bit) in (0..12).flat_map(|place| (0..48).map(move |bit| (place, bit))) {
            for background in [0, (1 << 48) - 1] {
                let mut words = [background; 12];
                words[place] ^= 1 << bit;
                let (low, high) = split(&words);
                assert_eq!((low, high), portable::split(&words));
                assert_eq!([join(&low, &high), portable::join(&low, &high)], [words; 2]);
            }
        }
    }
}
