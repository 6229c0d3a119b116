//! Views of the caller's memory.

/// Lets a source write its outputs where the doubles made from them will stand.
pub(crate) fn floats_as_words(floats: &mut [f64]) -> &mut [u64] {
    const { assert!(align_of::<f64>() >= align_of::<u64>()) };
    // SAFETY: the types have one size, the alignment suffices, every bit pattern is valid for both, and the
    // result borrows `floats` exclusively.
    unsafe { std::slice::from_raw_parts_mut(floats.as_mut_ptr().cast(), floats.len()) }
}

/// Shows converted draws as the doubles whose bit patterns they are.
pub(crate) fn words_as_floats(words: &[u64]) -> &[f64] {
    const { assert!(align_of::<u64>() >= align_of::<f64>()) };
    // SAFETY: the types have one size, the alignment suffices, and every bit pattern is valid for both.
    unsafe { std::slice::from_raw_parts(words.as_ptr().cast(), words.len()) }
}
